#!/bin/bash
# Cross-build for Windows with clang-cl, then check the digests and run the tests under Wine.
# Arguments go to pytest.
#
# The headers and import libraries are Wine's. The C runtime that runs is Microsoft's.
# shellcheck source=tools/platforms/common.sh
. "$(dirname "$0")/common.sh"

headers=/usr/include/wine/wine
libraries=/usr/lib/x86_64-linux-gnu/wine/x86_64-windows
need "Debian's clang-19, clang-tools-19, lld-19 and llvm-19" clang-cl lld-link llvm-lib
need "Debian's wine, wine64 and libwine-dev" wine $headers $libraries

foreign_python win-64 3.12
foreign_packages win_amd64 3.12 --group "$root/pyproject.toml:test" numpy scipy \
    colorama tzdata  # pip picks what a package needs by this machine's system
# Wine 8 cannot load polars, and keeps 125 MB for each of its many attempts.
rm -rf packages/_polars_runtime_*

# Without these three, Wine offers to install things, and SciPy's query of the system aborts.
export WINEPREFIX="$work/wine" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,wbemprox,winedbg.exe='
test -d wine || wine winecfg -v win10
WINEDLLOVERRIDES+=';ucrtbase=n'  # Wine's own lacks functions that NumPy calls

# What Wine's headers lack for Python and NumPy, and the library's name that Meson expects.
mkdir -p patches
cp python/libs/python312.lib patches/python3.12.lib
sed 's/defined(_MSC_VER) && !defined(__clang__)/defined(_MSC_VER)/' $headers/windows/winnt.h \
    > patches/winnt.new
cmp -s patches/winnt.new patches/winnt.h || mv patches/winnt.new patches/winnt.h
cp -p "$root/tools/platforms/wine_complex.h" patches/complex.h

# Meson asks this Python for its paths, and must get Unix ones.
cat > python.sh <<SCRIPT
#!/bin/bash
set -o pipefail
PYTHONPATH="$work/packages" wine "$work/python/python.exe" "\$@" | tr -d '\r' | tr -s '\\\\' / | sed 's/Z://g'
SCRIPT
chmod +x python.sh

# clang-cl would take a path such as /opt/a.c for an option. It leaves //opt/a.c alone.
cat > clang-cl <<'SCRIPT'
#!/bin/bash
for each; do
    if [[ $each = /*.c ]]; then each=/$each; fi
    arguments+=("$each")
done
exec clang-cl "${arguments[@]}"
SCRIPT
chmod +x clang-cl

cat > cross.ini <<INI
[binaries]
c = '$work/clang-cl'
c_ld = 'lld-link'
ar = 'llvm-lib'
cython = 'cython'
python = '$work/python.sh'
[built-in options]
c_args = ['/GS-', '-I$work/python/include', '-imsvc$work/patches', '-imsvc$headers/msvcrt', '-imsvc$headers/windows']
c_link_args = ['/nodefaultlib', '/entry:DllMainCRTStartup', '/libpath:$work/patches', '$libraries/libucrtbase.a', '$libraries/libkernel32.a', '$libraries/libwinecrt0.a']
c_winlibs = []
[host_machine]
system = 'windows'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
INI
cross_build
cp -r "$root"/.venv/lib/python*/site-packages/rvgen_core-*.dist-info site  # Numba's entry point

# Python under Wine cannot write straight to a file, hence the pipe.
windows_python() { wine "$work/python/python.exe" "$@" < /dev/null 2>&1 | cat; }

export PYTHONPATH="Z:$work/site;Z:$work/packages"
cd "$root/tests"
windows_python -m support.digests --every-level

# Some settings of OpenBLAS in the environment, which suit Linux, crash its build for Windows.
lists=("$root/tools/platforms/wine-leaves-out.txt")
if ! windows_python -c 'import numpy as np; np.linalg.svd(np.random.rand(400, 400))'; then
    echo "NumPy's own LAPACK crashes here, so the tests of large matrices are left out."
    lists+=("$root/tools/platforms/wine-needs-lapack.txt")
fi
mapfile -t left_out < <(grep -hvE '^(#|$)' "${lists[@]}")

# From the root, Python would import the unbuilt source, were it not for -P.
cd "$root"
windows_python -P -m pytest -q -n auto --dist worksteal -p no:cacheprovider "${left_out[@]}" "$@"
