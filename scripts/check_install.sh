#!/bin/sh
# Installs the product in a clean environment outside the checkout, and uses it there.
# Usage: sh scripts/check_install.sh wheel|git      (git installs the last commit)
set -eu
root=$(pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if [ "$1" = wheel ]; then
    .venv/bin/python -m build --outdir "$work/dist" >"$work/build.log" 2>&1 || { cat "$work/build.log"; exit 1; }
    source=$(ls "$work"/dist/*.whl)
else
    source="git+file://$root"
fi
"${PYTHON:-$root/.venv/bin/python}" -m venv "$work/env"
cd "$work"
env/bin/python -m pip install --quiet --disable-pip-version-check "$source"
env/bin/exhibit-gen init fm site.yaml
env/bin/exhibit-gen theme new firm
env/bin/exhibit-gen build site.yaml --theme firm
env/bin/exhibit-gen build site.yaml --theme modern
test -s output/site.pdf

# Without the extra, an AM tower must get the install command.
env/bin/exhibit-gen init am am.yaml
env/bin/exhibit-gen check am.yaml 2>&1 | grep -F 'exhibit-gen[am]'
echo "The $1 install works."
