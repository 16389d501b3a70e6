#!/bin/sh
# The go command as GoNB sees it. In the folder where GoNB keeps the cells it
# makes specnb importable and cells quick. Anywhere else it changes nothing.
go=$SPECNB_GO
[ . -ef "${GONB_TMP_DIR-}" ] || exec "$go" "$@"

# A go.work in some folder above has nothing to do with the cells.
[ -e go.work ] || export GOWORK="${GOWORK:-off}"

case "$1 ${2-}" in
"mod init")
	# Start from the library's own requirements and checksums: then no cell
	# has to ask the network about them.
	specnb=github.com/specnb/specnb
	cat "$SPECNB_LIBRARY/go.mod" >go.mod &&
		cat "$SPECNB_LIBRARY/go.sum" >go.sum &&
		exec "$go" mod edit -module="$3" -require=$specnb@v0.0.0 -replace=$specnb="$SPECNB_LIBRARY"
	exit
	;;
esac

# A workspace is the user's own arrangement, and -mod=mod is not allowed in it.
[ "${GOWORK-}" = off ] || exec "$go" "$@"

# user_flags sets flags to what "go env GOFLAGS" prints, without starting Go.
user_flags() {
	flags=${GOFLAGS-}
	[ -z "$flags" ] && [ -r "$SPECNB_GOENV" ] || return 0
	while read -r line || [ -n "$line" ]; do
		case $line in GOFLAGS=*) flags=${line#*=} ;; esac
	done <"$SPECNB_GOENV"
}

case "$*" in
get | "get -t")
	# GoNB runs this before every build. With -mod=mod the build itself fetches
	# a module that is missing, at no cost when none is.
	;;
"build "* | "test "*)
	# A cell's program needs no debugging data; flags from %goflags come later,
	# and so win. Collecting garbage only when memory runs high shortens the build.
	# The tags keep cgo out of the packages that GoNB's display code imports,
	# which shortens the link by a third.
	[ -n "${GOGC-}${GOMEMLIMIT-}" ] || export GOGC=off GOMEMLIMIT=600MiB
	ldflags='-s -w' ours=netgo,osusergo
	tags=$ours
	# Our flags would replace those in GOFLAGS. So the user's tags join ours, and
	# ours give way where they cannot: to a quoted list, and to netgo's opposite.
	user_flags
	set -f
	for flag in $flags; do
		case $flag in
		[\'\"]-tags=* | [\'\"]--tags=* | *-tags=*netcgo*) tags= ;;
		-tags=* | --tags=*) tags=$ours,${flag#*=} ;;
		*-ldflags=*) ldflags= ;;
		esac
	done
	# The linker reads debugging data even to drop it, so none is made.
	lean=-gcflags=all=-dwarf=false
	case "$flags $*" in *-gcflags* | *-ldflags*) lean= ;; esac
	verb=$1
	shift
	exec "$go" "$verb" -mod=mod -buildvcs=false $lean ${ldflags:+"-ldflags=$ldflags"} ${tags:+"-tags=$tags"} "$@"
	;;
*)
	exec "$go" "$@"
	;;
esac
