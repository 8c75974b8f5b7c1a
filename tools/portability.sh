#!/bin/sh
# Check the pinned digests in another build or on another CPU. The Makefile calls this.
#
#   clang        needs clang
#   old-cpu      x86-64 without AVX; needs qemu-user
#   other-arch   aarch64 from x86-64, or the reverse; needs Debian, qemu-user and its cross gcc
#   sanitizers   also runs the kernels' and the driver's tests; needs gcc's libasan and libubsan
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work="$root/build/$1"
mkdir -p "$work"
python="$root/.venv/bin/python"

# Import the build under test, not the editable one.
export MESONPY_EDITABLE_SKIP="$root/build/dev" PYTHONPATH="$work/site"

build() {
    rm -rf "$work/site"
    "$python" -m pip install -q --no-build-isolation --no-deps --target "$work/site" "$root" "$@"
}

levels=--every-level

digests() {
    cd "$root/tests"
    "$@" -c "import rvgen_core; assert rvgen_core.__file__.startswith('$work/site')"
    "$@" -m support.digests $levels
}

# Unpack Debian's Python for another architecture, without installing anything on this machine.
foreign_python() {
    mkdir -p "$work/apt/lists/partial" "$work/apt/archives/partial" "$work/root"
    : > "$work/apt/status"
    set -- -qq -o APT::Architecture="$1" -o APT::Architectures="$1" -o Debug::NoLocking=1 \
        -o Dir::State="$work/apt" -o Dir::State::status="$work/apt/status" -o Dir::Cache="$work/apt"
    apt-get "$@" update
    apt-get "$@" install --download-only --no-install-recommends -y python3 libpython3-dev libstdc++6
    for package in "$work"/apt/archives/*.deb; do dpkg-deb -x "$package" "$work/root"; done
}

case $1 in
clang)
    CC=clang build -Cbuild-dir="$work/meson"
    digests "$python"
    ;;
old-cpu)
    levels=  # a new process would leave the emulator
    build -Cbuild-dir="$root/build/dev"  # a wheel of what is already compiled
    digests qemu-x86_64 -cpu Nehalem "$python"
    ;;
other-arch)
    levels=
    if test "$(uname -m)" = x86_64; then arch=aarch64 debian=arm64; else arch=x86_64 debian=amd64; fi
    foreign_python $debian
    printf '#!/bin/sh\nexec qemu-%s -L %s %s/usr/bin/python3 "$@"\n' \
        $arch "$work/root" "$work/root" > "$work/python"
    chmod +x "$work/python"
    "$python" -m pip install -q --upgrade --target "$work/site" --only-binary :all: \
        --python-version "$("$work/python" -c 'import sys; print("%d.%d" % sys.version_info[:2])')" \
        --platform manylinux_2_28_$arch --platform manylinux2014_$arch numpy scipy hypothesis
    cat > "$work/cross.ini" <<INI
[binaries]
c = '$arch-linux-gnu-gcc'
cython = ['env', '-u', 'PYTHONPATH', '$root/.venv/bin/cython']
python = '$work/python'
[built-in options]
c_args = ['-idirafter', '$work/root/usr/include']
[host_machine]
system = 'linux'
cpu_family = '$arch'
cpu = '$arch'
endian = 'little'
INI
    meson setup --reconfigure --cross-file "$work/cross.ini" -Dpython.platlibdir="$work/site" \
        -Dpython.purelibdir="$work/site" -Dpython.bytecompile=-1 "$work/meson" "$root"
    meson install --quiet -C "$work/meson"
    digests "$work/python"
    ;;
sanitizers)
    # Casting NaN or a huge double to an integer is undefined too, and not in gcc's default set.
    checks=address,undefined,float-cast-overflow
    CC=gcc CFLAGS="-fsanitize=$checks -fno-sanitize-recover=all" LDFLAGS="-fsanitize=$checks" \
        build -Cbuild-dir="$work/meson" -Csetup-args=-Doptimization=1 -Csetup-args=-Ddebug=true
    LD_PRELOAD="$(gcc -print-file-name=libasan.so) $(gcc -print-file-name=libstdc++.so)"
    export LD_PRELOAD
    export ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1  # Python keeps memory at exit
    digests "$python"
    # The sanitizers' own memory, time and wider stack frames would fail these three kinds.
    "$python" -m pytest -q -n auto --capture=sys \
        -k "not memory and not ctrl_c and not deepest_nest" \
        core generator general multivariate compose dependence laws/test_domains.py \
        laws/test_hard_cases.py laws/test_functions.py laws/test_integral_functions.py \
        interfaces/test_capi.py
    ;;
*)
    echo "unknown check: $1" >&2
    exit 2
    ;;
esac
