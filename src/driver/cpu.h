/* The best level that both the processor and the operating system support. */
#ifndef RVGEN_CPU_H
#define RVGEN_CPU_H

#if defined(__x86_64__)
#define rv_cpuid(leaf, r)                                                                         \
    __asm__ volatile("cpuid" : "=a"((r)[0]), "=b"((r)[1]), "=c"((r)[2]), "=d"((r)[3])              \
                     : "a"(leaf), "c"(0))

static unsigned rv_saved_registers(void)
{
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}

#define RV_ALL(bits, wanted) (((bits) & (wanted)) == (wanted))

static int rv_best_level(void)
{
    const unsigned fma_popcnt_osxsave_avx = 1u << 12 | 1u << 23 | 1u << 27 | 1u << 28;
    const unsigned bmi_avx2_bmi2 = 1u << 3 | 1u << 5 | 1u << 8;
    const unsigned avx512_f_dq_cd_bw_vl = 1u << 16 | 1u << 17 | 1u << 28 | 1u << 30 | 1u << 31;
    const unsigned ymm = 0x06, zmm = 0xE6;
    unsigned r[4];
    rv_cpuid(0, r);
    if (r[0] < 7)
        return 0;
    rv_cpuid(1, r);
    if (!RV_ALL(r[2], fma_popcnt_osxsave_avx) || !RV_ALL(rv_saved_registers(), ymm))
        return 0;
    rv_cpuid(7, r);
    if (!RV_ALL(r[1], bmi_avx2_bmi2))
        return 0;
    return RV_ALL(r[1], avx512_f_dq_cd_bw_vl) && RV_ALL(rv_saved_registers(), zmm) ? 2 : 1;
}

#else
#define rv_best_level() 0
#endif

#endif
