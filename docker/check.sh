#!/usr/bin/env bash
# Builds docker/Dockerfile and runs the image with the network cut, using no
# Docker engine and no image registry: buildah, on a base made by debootstrap.
#
# Usage, as root on Debian: docker/check.sh [FOLDER]
# It needs the packages buildah, debootstrap, iproute2, curl, git and jq. A FOLDER
# that you name is kept, and the base and layers in it make the next run quick.
#
# It is not part of go test. Its steps say what it checks, with every capability
# dropped. It leaves out compose.yaml, which is known to work under rootless
# Podman 4.3 with podman-compose 1.6, on the host's network. Nothing has checked
# a Docker engine, the published port, SELinux, the official base image or arm64.
set -euo pipefail
cd "$(dirname "$0")/.."

for tool in buildah debootstrap ip curl jq unshare git go; do
	command -v "$tool" >/dev/null || { echo "$tool is not installed" >&2; exit 1; }
done
if (($#)); then
	scratch=$(realpath "$1")
else
	scratch=$(mktemp -d)
	trap 'rm -rf --one-file-system "$scratch"' EXIT
fi
mkdir -p "$scratch"
export BUILDAH_ISOLATION=chroot
buildah=(buildah --root "$scratch/storage" --runroot "$scratch/state")
work=$scratch/work plain=$scratch/plain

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
replied() { jq -es "$1" "$scratch/replies" >/dev/null; }
status() { curl --noproxy '*' -s -o /dev/null -w '%{http_code}' "http://127.0.0.1:8888$1"; }

start_lab() {
	: >"$scratch/lab.log"
	"${inside[@]}" "${entry[@]}" "${default[@]}" >"$scratch/lab.log" 2>&1 &
	lab=$!
	for _ in $(seq 240); do
		token=$(sed -n 's/.*token=//p' "$scratch/lab.log")
		[ -z "$token" ] || return 0
		kill -0 "$lab" 2>/dev/null || break
		sleep 0.5
	done
	fail "no link was printed: $(cat "$scratch/lab.log")"
}

stop_lab() {
	curl --noproxy '*' -sf -X POST "http://127.0.0.1:8888/api/shutdown?token=$token"
	wait "$lab"
}

renew_container() {
	"${buildah[@]}" rm "$container" >/dev/null
	container=$("${buildah[@]}" from --pull-never localhost/specnb)
}

# enter makes "inside" run commands in the container as compose.yaml does: with
# a folder mounted and no capabilities. Further arguments go to buildah.
enter() { inside=("${buildah[@]}" run --cap-drop ALL --volume "$1:/work" "${@:2}" "$container" --); }

# works_as checks that a user of the container can start the lab and run a cell
# in a folder of the host's user 1234, who then owns every file.
works_as() {
	local folder=$scratch/work-1234
	rm -rf "$folder"
	install -d -o 1234 -g 1234 "$folder"
	enter "$folder"
	! "${inside[@]}" touch /work/file 2>/dev/null || fail "the default user can write there, so this shows nothing"
	enter "$folder" --user "$1:$1"
	start_lab
	stop_lab
	"${inside[@]}" "${entry[@]}" run specnb-examples/lynx.ipynb -o lynx.html
	[ "$(find "$folder" -printf '%U:%G\n' | sort -u)" = 1234:1234 ] || fail "the files are not the host user's"
}

# This half runs in a network namespace of its own, which has only loopback.
offline_checks() {
	ip link set lo up
	container=$("${buildah[@]}" from --pull-never localhost/specnb)
	trap 'kill $(jobs -p) 2>/dev/null || true; "${buildah[@]}" rm "$container" >/dev/null; rm -rf --one-file-system "$plain"' EXIT
	enter "$work"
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

	step "Go in the lab's terminal"
	"${inside[@]}" /bin/sh -c 'exec "$SPECNB_HOME"/python-*/bin/python -c "$@"' - \
		"$(cat docker/terminal.py)" "$token" "go version" >"$scratch/terminal"
	grep -o 'go version go1[^ ]*' "$scratch/terminal" || fail "the terminal says: $(cat "$scratch/terminal")"
	stop_lab

	step "The bundled examples, and no other notebook"
	diff <(go list -f '{{join .EmbedFiles "\n"}}' . | grep ^notebooks/ | sort) \
		<("${inside[@]}" find /opt/specnb/notebooks -type f -printf 'notebooks/%P\n' | sort) || fail "the examples differ"

	step "A restart keeps the user's work"
	echo edited >"$work/specnb-examples/beveridge.ipynb"
	start_lab
	stop_lab
	[ "$(cat "$work/specnb-examples/beveridge.ipynb")" = edited ] || fail "an edited example was overwritten"

	step "First cell, Parquet and completion"
	cp nb/parquet/testdata/index.parquet "$work"
	{
		cat <<-'END'
			{"Complete": false, "InterruptOn": "", "Code": "import \"github.com/specnb/specnb/nb\"\n%%\nnb.Beveridge().Periodogram().Show()"}
			{"Complete": false, "InterruptOn": "", "Code": "import _ \"github.com/specnb/specnb/nb/parquet\"\n%%\nfmt.Println(nb.Load(\"index.parquet\").Series().Values())"}
		END
		# GoNB waits 8 s for gopls and then answers with nothing. On a slow machine
		# the first reading of the library takes longer, and goes on meanwhile.
		for _ in $(seq 15); do printf '%s\n' '{"Complete": true, "Code": "%%\nnb.Beveridge().Perio"}'; done
	} | "${inside[@]}" /bin/sh -c '
		export JUPYTER_PATH=$(echo "$SPECNB_HOME"/kernelspec-*/)
		exec "$SPECNB_HOME"/python-*/bin/python -c "$0" gonb' "$(cat tests/internal/kerneltest/driver.py)" >"$scratch/replies"
	replied '.[0].OK' || fail "the first cell does not work: $(sed -n 1p "$scratch/replies")"
	replied '.[1].Text | contains("[1.5 -2.25 NaN 4]")' || fail "a cell cannot read Parquet: $(sed -n 2p "$scratch/replies")"
	replied '.[-1].Matches | index("Periodogram")' || fail "completion does not work"
	jq -rs '"The first cell took \(.[0].Elapsed / 1e6 | round) ms. Empty completions: \(map(select(.Matches == [])) | length)."' "$scratch/replies"

	step "Every notebook, and the same numbers as outside"
	"${inside[@]}" "${entry[@]}" run /opt/specnb/notebooks -o html --in-place
	for name in beveridge lynx; do
		"${inside[@]}" cat "/opt/specnb/notebooks/$name.ipynb" >"$scratch/$name-inside.ipynb"
		numbers "$scratch/$name-inside.ipynb" | grep '[0-9]' >/dev/null || fail "$name gave no numbers"
		diff <(numbers "$scratch/$name-outside.ipynb") <(numbers "$scratch/$name-inside.ipynb") || fail "$name differs"
		grep -q specnbEcharts "$work/html/$name.html" || fail "$name was not exported"
	done

	step "A host user who is not 1000"
	renew_container
	works_as 1234

	step "A rootless engine's IDs, where the host user is the container's root"
	# buildah 1.28 cannot map IDs over overlay storage, so the image moves to plain folders.
	renew_container
	"${buildah[@]}" commit --quiet --squash --rm "$container" "containers-storage:[vfs@$plain/storage+$plain/state]localhost/specnb" >/dev/null
	buildah=(buildah --storage-driver vfs --root "$plain/storage" --runroot "$plain/state")
	container=$("${buildah[@]}" from --pull-never --userns-{uid,gid}-map={0:1234:1,1:100000:65536} localhost/specnb)
	works_as 0
}

if [ "${SPECNB_CHECK_OFFLINE-}" ]; then
	offline_checks
	exit
fi

step "Base image"
"${buildah[@]}" inspect --type image localhost/specnb-base >/dev/null 2>&1 || make_base

step "Image, from a checkout in which a user has saved files"
context=$scratch/context private=private-$RANDOM$RANDOM
rm -rf "$context"
mkdir -p "$context/notebooks/$private"
git ls-files -z --cached --others --exclude-standard | tar -c --null --ignore-failed-read -T - | tar -x -C "$context"
touch "$context"/{.,docker/work,notebooks,notebooks/data,"notebooks/$private"}/"$private".{ipynb,csv}
"${buildah[@]}" build --layers --pull-never --format docker --build-arg BASE_IMAGE=localhost/specnb-base \
	--file docker/Dockerfile --tag localhost/specnb "$context"
leaked=$(find "$scratch/storage" -name "$private*")
[ -z "$leaked" ] || fail "a layer holds files of the user: $leaked"
"${buildah[@]}" images localhost/specnb

step "The notebooks outside the image"
for name in beveridge lynx; do
	go run . run "notebooks/$name.ipynb" -o "$scratch/$name-outside.ipynb"
done

rm -rf "$work"
install -d -o 1000 -g 1000 "$work"
SPECNB_CHECK_OFFLINE=1 unshare --net docker/check.sh "$scratch"
step "Passed"
