#!/usr/bin/env bash
# Builds docker/Dockerfile and runs the image with the network cut, using no
# Docker engine and no image registry: buildah, on a base made by debootstrap.
#
# Usage, as root on Debian: docker/check.sh [FOLDER]
# It needs the packages buildah, debootstrap, iproute2, curl and jq. A FOLDER
# that you name is kept, and the base and layers in it make the next run quick.
set -euo pipefail
cd "$(dirname "$0")/.."

for tool in buildah debootstrap ip curl jq unshare go; do
	command -v "$tool" >/dev/null || { echo "$tool is not installed" >&2; exit 1; }
done
if (($#)); then
	scratch=$(realpath "$1")
else
	scratch=$(mktemp -d)
	trap 'rm -rf --one-file-system "$scratch"' EXIT
fi
mkdir -p "$scratch"
export BUILDAH_ISOLATION=chroot STORAGE_DRIVER=vfs
buildah=(buildah --root "$scratch/storage" --runroot "$scratch/state")
work=$scratch/work

step() { printf '\n== %s\n' "$1"; }
fail() { echo "FAILED: $1" >&2; exit 1; }

# What the official image has: Debian 12, certificates and Go. The mirror and
# the certificates are this machine's, so that it works behind a proxy.
make_base() {
	local container root mirror bundle=/etc/ssl/certs/ca-certificates.crt
	container=$("${buildah[@]}" from scratch)
	root=$("${buildah[@]}" mount "$container")
	mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)
	debootstrap --variant=minbase --include=ca-certificates bookworm "$root" ${mirror:+"$mirror"} >/dev/null
	cp -rL "$(go env GOROOT)" "$root/usr/local/go"
	cp "$bundle" "$root$bundle"
	"${buildah[@]}" config --env PATH=/usr/local/go/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin \
		--env PIP_CERT=$bundle --env NODE_EXTRA_CA_CERTS=$bundle "$container"
	"${buildah[@]}" commit --quiet --rm "$container" localhost/specnb-base
}

setting() { "${buildah[@]}" inspect --type image localhost/specnb | jq -r ".Docker.config | $1"; }
numbers() { jq -r '.cells[].outputs[]? | .data["text/plain"] // .text | [.] | flatten | add' "$1"; }
status() { curl --noproxy '*' -s -o /dev/null -w '%{http_code}' "http://127.0.0.1:8888$1"; }

start_lab() {
	"${inside[@]}" "${entry[@]}" "${default[@]}" >"$scratch/lab.log" 2>&1 &
	lab=$!
	for _ in $(seq 120); do
		token=$(sed -n 's/.*token=//p' "$scratch/lab.log")
		[ -z "$token" ] || return 0
		sleep 0.5
	done
	fail "no link was printed: $(cat "$scratch/lab.log")"
}

stop_lab() {
	curl --noproxy '*' -sf -X POST "http://127.0.0.1:8888/api/shutdown?token=$token"
	wait "$lab"
}

# This half runs in a network namespace of its own, which has only loopback.
offline_checks() {
	ip link set lo up
	container=$("${buildah[@]}" from --pull-never localhost/specnb)
	trap 'kill $(jobs -p) 2>/dev/null || true; "${buildah[@]}" rm "$container" >/dev/null' EXIT
	inside=("${buildah[@]}" run --volume "$work:/work" "$container" --)
	mapfile -t entry < <(setting '.Entrypoint[]')
	mapfile -t default < <(setting '.Cmd[]')
	mapfile -t health < <(setting '.Healthcheck.Test[1:][]')

	step "User, token, health check"
	[ "$("${inside[@]}" id -u)" = 1000 ] || fail "it does not run as the user 1000"
	! "${inside[@]}" "${health[@]}" 2>/dev/null || fail "it is healthy with no server"
	start_lab
	"${inside[@]}" "${health[@]}" || fail "it is not healthy"
	[ "$(status /api/contents)" = 403 ] || fail "it needs no token"
	[ "$(status "/api/contents/specnb-examples/beveridge.ipynb?token=$token")" = 200 ] || fail "the examples are not there"
	[ "$(status /static/echarts.min.js)" = 200 ] || fail "ECharts is not served"
	! grep 'First use' "$scratch/lab.log" || fail "the set-up was not complete"
	stop_lab

	step "A restart keeps the user's work"
	echo edited >"$work/specnb-examples/beveridge.ipynb"
	start_lab
	stop_lab
	[ "$(cat "$work/specnb-examples/beveridge.ipynb")" = edited ] || fail "an edited example was overwritten"

	step "First cell and completion"
	"${inside[@]}" /bin/sh -c '
		export JUPYTER_PATH=$(echo "$SPECNB_HOME"/kernelspec-*/)
		exec "$SPECNB_HOME"/python-*/bin/python -c "$0" gonb' "$(cat internal/launcher/kerneltest/driver.py)" \
		>"$scratch/replies" <<-'END'
			{"Complete": false, "InterruptOn": "", "Code": "import \"github.com/specnb/specnb/nb\"\n%%\nnb.Beveridge().Periodogram().Show()"}
			{"Complete": true, "Code": "%%\nnb.Beveridge().Perio"}
		END
	jq -rs '"The first cell took \(.[0].Elapsed / 1e6 | round) ms."' "$scratch/replies"
	jq -es '.[0].OK and (.[1].Matches | index("Periodogram"))' "$scratch/replies" >/dev/null || fail "a cell or completion does not work"

	step "Every notebook, and the same numbers as outside"
	"${inside[@]}" "${entry[@]}" run /opt/specnb/notebooks -o html --in-place
	for name in beveridge lynx; do
		"${inside[@]}" cat "/opt/specnb/notebooks/$name.ipynb" >"$scratch/$name-inside.ipynb"
		numbers "$scratch/$name-inside.ipynb" | grep '[0-9]' >/dev/null || fail "$name gave no numbers"
		diff <(numbers "$scratch/$name-outside.ipynb") <(numbers "$scratch/$name-inside.ipynb") || fail "$name differs"
		grep -q specnbEcharts "$work/html/$name.html" || fail "$name was not exported"
	done
}

if [ "${SPECNB_CHECK_OFFLINE-}" ]; then
	offline_checks
	exit
fi

step "Base image"
"${buildah[@]}" inspect --type image localhost/specnb-base >/dev/null 2>&1 || make_base

step "Image"
"${buildah[@]}" build --layers --pull-never --format docker --build-arg BASE_IMAGE=localhost/specnb-base \
	--file docker/Dockerfile --tag localhost/specnb .
"${buildah[@]}" images localhost/specnb

step "The notebooks outside the image"
for name in beveridge lynx; do
	go run . run "notebooks/$name.ipynb" -o "$scratch/$name-outside.ipynb"
done

rm -rf "$work"
install -d -o 1000 -g 1000 "$work"
SPECNB_CHECK_OFFLINE=1 unshare --net docker/check.sh "$scratch"
step "Passed"
