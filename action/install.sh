#!/usr/bin/env bash
# Installs insep in an environment of its own, once for all uses of the action in a job.
set -euo pipefail

home=$RUNNER_TEMP/insep-environment
package=${PACKAGE:-$GITHUB_ACTION_PATH}
python=$home/bin/python
[ "${RUNNER_OS:-}" != Windows ] || python=$home/Scripts/python.exe

if [ "$(cat "$home/package" 2> /dev/null)" != "$package" ]; then
  "$PYTHON" -I -m venv --clear "$home"
  "$python" -I -m pip install --quiet --disable-pip-version-check -- "$package"
  echo "$package" > "$home/package"
fi
echo "python=$python" >> "$GITHUB_OUTPUT"
