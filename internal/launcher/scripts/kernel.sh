#!/bin/sh
# Usage: kernel.sh GO[:GO...] LIBRARY TOOLS PROGRAM [ARGUMENT...]
#
# Runs PROGRAM, usually GoNB, with the pinned tools and our wrapper of the go
# command first on the PATH. Kernels that earlier releases installed call it too,
# so the arguments stay as they are.
#
# GoNB answers any trouble at its start with a stack trace that lacks the cause.
# So what it needs is checked here.
fail() {
	printf '%s\n' "The Go kernel cannot start: $1" >&2
	exit 1
}

# An editor that starts a kernel may have no Go on its own PATH, so the go
# commands are passed by name. An upgrade may have removed them since: take the
# first that accepts the library, of those, the PATH's and the usual ones.
find_go() {
	set -f
	IFS=:
	for dir in $PATH /usr/local/go/bin /opt/homebrew/bin /usr/local/bin /snap/bin; do
		candidates=$candidates:$dir/go
	done
	refusal=
	for go in $candidates; do
		case $go in /*) ;; *) continue ;; esac
		[ -f "$go" ] && [ -x "$go" ] || continue
		[ ! -e "${go%/*}/../kernel.sh" ] || continue # a wrapper of ours
		if said=$(cd "$SPECNB_LIBRARY" && GOWORK=off "$go" list -m -mod=readonly 2>&1); then
			printf '%s' "$go"
			return
		fi
		refusal=${refusal:-"$go says:
$said"}
	done
	fail "${refusal:-"no go command was found. Install Go, and run \"specnb install\" again."}"
}

candidates=$1
SPECNB_LIBRARY=$2
[ -f "$SPECNB_LIBRARY/go.mod" ] ||
	fail "the library in $SPECNB_LIBRARY is gone. Run \"specnb install\" again."
[ -d "${TMPDIR:-/tmp}" ] && [ -w "${TMPDIR:-/tmp}" ] ||
	fail "it cannot write in ${TMPDIR:-/tmp}. Set TMPDIR to a folder for temporary files."
SPECNB_GO=$(find_go) || exit
SPECNB_GOENV=$("$SPECNB_GO" env GOENV)
PATH=${0%/*}/bin:$3:$PATH
export SPECNB_GO SPECNB_GOENV SPECNB_LIBRARY PATH
shift 3

# Cells are modules of their own, whatever workspace the user works in.
unset GOWORK
exec "$@"
