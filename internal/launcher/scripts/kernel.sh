#!/bin/sh
# Usage: kernel.sh GO LIBRARY TOOLS PROGRAM [ARGUMENT...]
#
# Runs PROGRAM, usually GoNB, with the pinned tools and our wrapper of the go
# command first on the PATH. An editor that starts a kernel may have no Go on
# its own PATH, so the real go command is passed by name.
SPECNB_GO=$1
SPECNB_LIBRARY=$2
PATH=${0%/*}/bin:$3:$PATH
export SPECNB_GO SPECNB_LIBRARY PATH
shift 3

# Cells are modules of their own, whatever workspace the user works in.
unset GOWORK
exec "$@"
