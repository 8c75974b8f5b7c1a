#!/bin/sh
# Install the package as users do, outside the checkout, and run the README and the digests.
# Arguments: the Pythons to try. `make dist` must have run.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$root/tests" "$work/"
cd "$work/tests"

install() { "$work/env/bin/python" -m pip --disable-pip-version-check install -q "$@"; }

check() {
    "$work/env/bin/python" - "$root/README.md" <<'PYTHON'
import pathlib, platform, re, sys
import numpy, scipy

blocks = re.findall(r"```python\n(.*?)```", pathlib.Path(sys.argv[1]).read_text(), re.DOTALL)
assert blocks
exec("\n".join(blocks))
print("README: Python", platform.python_version(), "NumPy", numpy.__version__, "SciPy", scipy.__version__)
PYTHON
    install hypothesis  # the catalogue of laws states their domains with it
    "$work/env/bin/python" -m support.digests --every-level
}

for python in "$@"; do
    "$python" -m venv --clear "$work/env"
    tag=$("$python" -c 'import sys; print("cp%d%d" % sys.version_info[:2])')
    package=$(ls "$root"/dist/*"$tag"*.whl 2> /dev/null || ls "$root"/dist/*.tar.gz)
    install "$package"
    check
    if test "$tag" = cp311 || test "$tag" = cp312; then
        install numpy==2.0.0 scipy==1.13.0
    else
        install numpy==2.1.0 scipy==1.14.1  # the first with wheels for Python 3.13
    fi
    check
done

"$1" -m venv --clear "$work/env"
install "git+file://$root"
check
