# shellcheck shell=bash
# What the checks of other platforms share. Each works in a folder of its own under build/.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
work="$root/build/$(basename "$0" .sh)"
python="$root/.venv/bin/python"
mkdir -p "$work"
cd "$work"

# Debian keeps the unversioned names of LLVM's tools, which Meson looks for, in a folder of theirs.
llvm=$(find /usr/lib -maxdepth 1 -name 'llvm-*' | sort -V | tail -n 1)
export PATH="$root/.venv/bin:$llvm/bin:$PATH"

# need "what to install" program-or-file...
need() {
    local advice=$1 each
    shift
    for each; do
        if ! command -v "$each" > /dev/null && ! test -e "$each"; then
            echo "$each is missing. Install $advice." >&2
            exit 1
        fi
    done
}

# foreign_python conda-platform version: puts another system's Python in python/
foreign_python() {
    test -d python && return
    need "micromamba, which fetches Python for $1" micromamba
    micromamba create --quiet --yes --prefix "$work/python" --platform "$1" \
        --channel conda-forge "python=$2"
}

# foreign_packages wheel-platform version requirement...: puts its packages in packages/
foreign_packages() {
    test -d packages && return
    "$python" -m pip install --quiet --disable-pip-version-check --only-binary :all: \
        --target packages.part --platform "$1" --python-version "$2" "${@:3}"
    mv packages.part packages
}

# Builds with cross.ini, and installs in site/.
cross_build() {
    rm -rf site
    meson setup --reconfigure --cross-file cross.ini -Dpython.bytecompile=-1 \
        -Dpython.platlibdir="$work/site" -Dpython.purelibdir="$work/site" meson "$root" > setup.log \
        || { cat setup.log; exit 1; }
    meson install --quiet -C meson
}
