#!/bin/sh
# Compares FILE with its version at a git REVISION. Further options go to `insep diff`.
if [ $# -lt 2 ]; then
    echo "usage: $0 REVISION FILE [OPTION...]" >&2
    exit 2
fi
exec insep diff --rev "$@"
