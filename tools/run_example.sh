#!/bin/sh
# Build and run the Cython example against a wheel, outside the checkout.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

python -m venv "$work/env"
PATH="$work/env/bin:$PATH"
python -m pip --disable-pip-version-check install -q --no-compile "$1" meson-python ninja Cython
cp -r "$root/examples/gibbs_cython" "$work/"
cd "$work/gibbs_cython"
python -m pip --disable-pip-version-check install -q --no-build-isolation .
python run.py
