#!/bin/sh
# Compares FILE with its version at a git REVISION. Further options go to `insep diff`.
# The whole revision is unpacked, so that the old version gets the imports that it had.
set -u
if [ $# -lt 2 ]; then
    echo "usage: $0 REVISION FILE [OPTION...]" >&2
    exit 2
fi
revision=$1 file=$2
shift 2

top=$(git rev-parse --show-toplevel) || exit 2
path=$(git ls-files --full-name --error-unmatch -z -- "$file" | tr -d '\0')
[ -n "$path" ] || exit 2
old=$(mktemp -d) || exit 2
trap 'rm -rf "$old"' EXIT
# A private index leaves the repository's own untouched.
export GIT_INDEX_FILE="$old/index"
git -C "$top" read-tree "$revision" || exit 2
git -C "$top" checkout-index --all --prefix="$old/old/" || exit 2

insep diff "$old/old/$path" "$file" "$@"
