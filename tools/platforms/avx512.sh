#!/bin/bash
# Check the digests of draws and functions with the AVX-512 kernels: on this CPU if it can run them,
# and else under Bochs. The argument --emulate asks for Bochs in any case.
# shellcheck source=tools/platforms/common.sh
. "$(dirname "$0")/common.sh"

supported=$("$python" -c 'from rvgen_core._compiled._cpu import SUPPORTED; print(*SUPPORTED)')
if [[ $supported = *avx512* && ${1:-} != --emulate ]]; then
    cd "$root/tests"
    RVGEN_CPU=avx512 exec "$python" -m support.digests
fi

need "Debian's bochs, bochs-term, bochsbios and vgabios" bochs /usr/share/vgabios
need "Debian's isolinux, syslinux-common, genisoimage and cpio" \
    /usr/lib/ISOLINUX/isolinux.bin /usr/lib/syslinux/modules/bios genisoimage cpio

# A kernel and a shell, which are unpacked and not installed.
if ! test -d debian; then
    kernel=$(apt-cache depends linux-image-cloud-amd64 | awk '/Depends/ { print $2 }')
    apt-get -qq download busybox-static "$kernel"
    for package in *.deb; do dpkg-deb --extract "$package" debian.part; done
    mv debian.part debian
fi

# The guest's files: this Python, NumPy, a wheel of what is already compiled, and the digests.
rm -rf guest disc
mkdir -p guest/{bin,dev,proc,tmp,site} disc
cp debian/bin/busybox guest/bin
"$python" -m pip install -q --disable-pip-version-check --no-build-isolation --no-deps \
    --target guest/site "$root" -Cbuild-dir="$root/build/dev"
cp -a "$root"/.venv/lib/python*/site-packages/{numpy,numpy.libs,scipy,scipy.libs} guest/site
cp -a "$root/tests/support" "$root/tests/stored" guest/site
(cd "$root/tests" && "$python" -m support.plain_catalogue) > guest/site/support/catalogue.py
interpreter=$(readlink -f "$python")
library=$("$python" -c 'import sysconfig; print(sysconfig.get_path("stdlib"))')
find "$library" \( -name site-packages -o -name test -o -name 'config-*' \) -prune -o -type f \
    -not -name '*.opt-?.pyc' -print0 | xargs -0 cp -p --parents -t guest
find guest -name '*.so' -print0 | { xargs -0 ldd "$interpreter" 2> /dev/null || true; } \
    | grep -oP '\s\K/\S+(?= \()' | grep -v "^$work" | sort -u \
    | xargs cp --dereference --parents -t guest "$interpreter"
find guest/site -name tests -prune -exec rm -r {} +
"$python" -m compileall -q -j0 guest/site > /dev/null

# Bochs gets some of NumPy's AVX-512 code wrong, and its fused multiply-add is not always exact.
cat > guest/init <<SCRIPT
#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t proc proc /proc
mount -t devtmpfs dev /dev
export NPY_DISABLE_CPU_FEATURES="X86_V4 AVX512_ICL AVX512_SPR" OPENBLAS_CORETYPE=Haswell
export GLIBC_TUNABLES=glibc.cpu.hwcaps=-FMA,-FMA4 RVGEN_CPU=avx512
cd /site
$interpreter -m support.digests
sleep 1
poweroff -f
SCRIPT
chmod +x guest/init

(cd guest && find . | cpio --create --format=newc --quiet) > disc/initrd
cp debian/boot/vmlinuz-* disc/vmlinuz
cp /usr/lib/ISOLINUX/isolinux.bin /usr/lib/syslinux/modules/bios/ldlinux.c32 disc
# Linux finds fault with Bochs's XSAVES. The other options save time.
echo "default /vmlinuz initrd=/initrd console=ttyS0,115200 clearcpuid=xsaves,xsavec" \
    "quiet mitigations=off nokaslr cryptomgr.notests" > disc/isolinux.cfg
genisoimage -quiet -R -b isolinux.bin -no-emul-boot -boot-load-size 4 -boot-info-table -o disc.iso disc

cat > bochsrc <<SETTINGS
cpu: model=corei7_skylake_x, ips=200000000
megs: 2048
ata0-master: type=cdrom, path=disc.iso, status=inserted
boot: cdrom
com1: enabled=1, mode=file, dev=console.txt
display_library: term
sound: driver=dummy
panic: action=fatal
log: bochs.log
SETTINGS
echo continue > commands  # Debian's Bochs starts in its debugger
: > console.txt

# It exits with 1 even after a clean power-off, so the console has the result.
echo "Bochs takes about ten minutes."
TERM=vt100 timeout --foreground --signal KILL 3600 bochs -f bochsrc -rc commands \
    < /dev/null > bochs.out 2>&1 || true
tail -n 12 console.txt
grep -q '^CPU level in use: avx512' console.txt
grep -q '^Every digest holds' console.txt
