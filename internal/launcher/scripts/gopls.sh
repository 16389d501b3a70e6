#!/bin/sh
# GoNB starts gopls in a process group of its own, where it would outlive a
# kernel that is killed. With this flag it leaves a minute after its client.
exec "${0%/*}/bin/gopls" -listen.timeout=1m "$@"
