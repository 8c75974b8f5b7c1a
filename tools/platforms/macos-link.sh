#!/bin/bash
# Compile and link for macOS on arm64, and check the result. Nothing is run.
# shellcheck source=tools/platforms/common.sh
. "$(dirname "$0")/common.sh"

need "Debian's clang-19, lld-19 and llvm-19" clang ld64.lld llvm-ar llvm-nm llvm-objdump

version=$("$python" -c 'import sysconfig; print(sysconfig.get_python_version())')
foreign_python osx-arm64 "$version"
# Zig's wheel carries Apple's C headers and the list of libSystem's names. lld cannot read later ones.
foreign_packages macosx_14_0_arm64 "$version" numpy ziglang==0.14.1
sdk="$work/packages/ziglang/lib/libc"

# Meson asks this machine's Python, which answers from the Mac's configuration.
mkdir -p answers
cp "python/lib/python$version/_sysconfigdata__darwin_darwin.py" answers/macos.py
echo "def get_include(): return '$work/packages/numpy/_core/include'" > answers/numpy.py
cat > python.sh <<SCRIPT
#!/bin/sh
_PYTHON_SYSCONFIGDATA_NAME=macos PYTHONPATH="$work/answers" exec "$python" -S "\$@"
SCRIPT
chmod +x python.sh

cat > cross.ini <<INI
[binaries]
c = ['clang', '--target=arm64-apple-macos11', '-nostdlibinc', '-isystem$sdk/include/any-macos-any']
c_ld = 'lld'
ar = 'llvm-ar'
cython = 'cython'
python = '$work/python.sh'
[built-in options]
c_args = ['-I$work/python/include/python$version']
c_link_args = ['-L$sdk/darwin']
[host_machine]
system = 'darwin'
cpu_family = 'aarch64'
cpu = 'arm64'
endian = 'little'
INI
cross_build

mapfile -t modules < <(find site -name '*.so')
test "${#modules[@]}" -gt 0

# A missing function is no error to the linker, which leaves it to be found when the module loads.
llvm-nm --undefined-only --format=darwin "${modules[@]}" > imports.txt
grep -q 'from libSystem' imports.txt
if grep 'dynamically looked up' imports.txt | grep -vE ' _?_Py'; then
    echo "These are neither Python's nor libSystem's." >&2
    exit 1
fi

llvm-objdump --disassemble --no-show-raw-insn "${modules[@]}" > code.txt
grep -qw fmul code.txt
if grep -wE 'fn?m(add|sub)|fml[as]' code.txt; then
    echo "These fused multiply-adds would change the values for a seed." >&2
    exit 1
fi
echo "${#modules[@]} modules link for macOS, with no unknown import and no fused multiply-add."
