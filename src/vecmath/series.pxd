# Written by tools/series.py. Do not edit.

cdef extern from *:
    """
    #define RV_LN2_HEAD (0.6931471806019545)
    #define RV_LN2_TAIL (-4.2009150726810846e-11)
    #define RV_PI_HEAD (3.141592653589793)
    #define RV_PI_TAIL (1.2246467991473532e-16)
    #define RV_LOG2_E (1.4426950408889634)
    static const double RV_STIRLING_ERRORS[] = {
        0.08106146679532726,
        0.0413406959554093,
        0.02767792568499834,
        0.020790672103765093,
        0.016644691189821193,
        0.013876128823070748,
        0.01189670994589177,
        0.010411265261972096,
        0.009255462182712733,
        0.00833056343336287,
        0.007573675487951841,
        0.00694284010720953,
        0.006408994188004207,
        0.0059513701127588475,
        0.005554733551962801,
        0.0052076559196096404,
    };
    """
    const double LN2_HEAD "RV_LN2_HEAD"
    const double LN2_TAIL "RV_LN2_TAIL"
    const double PI_HEAD "RV_PI_HEAD"
    const double PI_TAIL "RV_PI_TAIL"
    const double LOG2_E "RV_LOG2_E"
    const double* STIRLING_ERRORS "RV_STIRLING_ERRORS"


cdef inline double exp_series(double x) noexcept nogil:
    """(e^x - 1 - x) / x^2 for |x| <= log(2) / 2."""
    cdef double p1_0 = 0.5000000000000001 + x * 0.16666666666666669
    cdef double p1_1 = 0.041666666666624136 + x * 0.008333333333330063
    cdef double p1_2 = 0.001388888891720967 + x * 0.00019841269863050506
    cdef double p1_3 = 2.4801521302241082e-05 + x * 2.7557268464831627e-06
    cdef double p1_4 = 2.7620085455018414e-07 + x * 2.510038319586702e-08
    cdef double x2 = x * x
    cdef double p2_0 = p1_0 + x2 * p1_1
    cdef double p2_1 = p1_2 + x2 * p1_3
    cdef double x4 = x2 * x2
    cdef double p4_0 = p2_0 + x4 * p2_1
    cdef double x8 = x4 * x4
    return p4_0 + x8 * p1_4


cdef inline double log_series(double x) noexcept nogil:
    """(2 atanh(s) / s - 2) / x for x = s^2 <= (3 - 2 sqrt(2))^2."""
    cdef double p1_0 = 0.666666666666667 + x * 0.3999999999989945
    cdef double p1_1 = 0.28571428626001427 + x * 0.22222211130560726
    cdef double p1_2 = 0.18182889433757515 + x * 0.15331711346672997
    cdef double x2 = x * x
    cdef double p2_0 = p1_0 + x2 * p1_1
    cdef double p2_1 = p1_2 + x2 * 0.14616576421644387
    cdef double x4 = x2 * x2
    return p2_0 + x4 * p2_1


cdef inline double sin_series(double x) noexcept nogil:
    """(sin(pi v) / v - pi) / x for x = v^2 <= 1/16."""
    cdef double p1_0 = -5.16771278004997 + x * 2.550164039877345
    cdef double p1_1 = -0.5992645293206478 + x * 0.08214588659727676
    cdef double p1_2 = -0.0073704303122948235 + x * 0.0004662879326147481
    cdef double x2 = x * x
    cdef double p2_0 = p1_0 + x2 * p1_1
    cdef double p2_1 = p1_2 + x2 * -2.1742067342478005e-05
    cdef double x4 = x2 * x2
    return p2_0 + x4 * p2_1


cdef inline double cos_series(double x) noexcept nogil:
    """(cos(pi v) - 1) / x for x = v^2 <= 1/16."""
    cdef double p1_0 = -4.934802200544679 + x * 4.058712126416765
    cdef double p1_1 = -1.3352627688538095 + x * 0.23533063028399223
    cdef double p1_2 = -0.025806887964701878 + x * 0.001929493874894941
    cdef double x2 = x * x
    cdef double p2_0 = p1_0 + x2 * p1_1
    cdef double p2_1 = p1_2 + x2 * -0.00010370082971594627
    cdef double x4 = x2 * x2
    return p2_0 + x4 * p2_1


cdef inline double atan_series(double x) noexcept nogil:
    """(atan(t) / t - 1) / x for x = t^2 <= 1/4."""
    cdef double p1_0 = -0.3333333333333333 + x * 0.19999999999999488
    cdef double p1_1 = -0.14285714285599188 + x * 0.11111111100917376
    cdef double p1_2 = -0.09090908620322523 + x * 0.07692294712540285
    cdef double p1_3 = -0.06666435677235948 + x * 0.05879578429582425
    cdef double p1_4 = -0.05240099507994713 + x * 0.04628024868570153
    cdef double p1_5 = -0.03806653672057366 + x * 0.025006503566489507
    cdef double x2 = x * x
    cdef double p2_0 = p1_0 + x2 * p1_1
    cdef double p2_1 = p1_2 + x2 * p1_3
    cdef double p2_2 = p1_4 + x2 * p1_5
    cdef double x4 = x2 * x2
    cdef double p4_0 = p2_0 + x4 * p2_1
    cdef double p4_1 = p2_2 + x4 * -0.009215792047089858
    cdef double x8 = x4 * x4
    return p4_0 + x8 * p4_1


cdef inline double quantile_centre_series(double x) noexcept nogil:
    """The normal quantile over 2u - 1, for x = w - 25/8, w <= 25/4."""
    cdef double p1_0 = 2.338620710026593 + x * 0.3396349587011389
    cdef double p1_1 = -0.008532899177268757 + x * -0.001047511569485382
    cdef double p1_2 = 0.0002640820495474566 + x * -1.9632852864329775e-05
    cdef double p1_3 = -1.931065040514895e-06 + x * 5.988894869140176e-07
    cdef double p1_4 = -4.111172885960201e-08 + x * -5.816180709117321e-09
    cdef double p1_5 = 1.4866469703719082e-09 + x * -7.65695838611443e-11
    cdef double p1_6 = -1.8352087508984784e-11 + x * 3.720065404608353e-12
    cdef double p1_7 = -1.148115059715793e-13 + x * -5.6586046712459645e-14
    cdef double p1_8 = 9.328729249848027e-15 + x * -5.69675689717853e-17
    cdef double p1_9 = -1.8408716141787847e-16 + x * 2.2025414916964945e-17
    cdef double p1_10 = 1.626377065902945e-18 + x * -4.949188055590375e-19
    cdef double p1_11 = -1.5747038487797289e-21 + x * 4.583048198098026e-21
    cdef double x2 = x * x
    cdef double p2_0 = p1_0 + x2 * p1_1
    cdef double p2_1 = p1_2 + x2 * p1_3
    cdef double p2_2 = p1_4 + x2 * p1_5
    cdef double p2_3 = p1_6 + x2 * p1_7
    cdef double p2_4 = p1_8 + x2 * p1_9
    cdef double p2_5 = p1_10 + x2 * p1_11
    cdef double x4 = x2 * x2
    cdef double p4_0 = p2_0 + x4 * p2_1
    cdef double p4_1 = p2_2 + x4 * p2_3
    cdef double p4_2 = p2_4 + x4 * p2_5
    cdef double x8 = x4 * x4
    cdef double p8_0 = p4_0 + x8 * p4_1
    cdef double x16 = x8 * x8
    return p8_0 + x16 * p4_2


cdef inline double quantile_tail_series(double x) noexcept nogil:
    """The same over sqrt(w), for x = 1/sqrt(w) - 9/32, w <= 37."""
    cdef double p1_0 = 1.348945122354502 + x * -0.27085662255266835
    cdef double p1_1 = 0.18766154063588036 + x * 0.811235141471887
    cdef double p1_2 = 1.2384702151766742 + x * 18.240720184277677
    cdef double p1_3 = 38.924718140615205 + x * -387.16798143733195
    cdef double p1_4 = -2411.5134933819654 + x * 9430.992285960925
    cdef double p1_5 = 81572.98924584073 + x * -336873.2655148274
    cdef double p1_6 = -2163398.18244336 + x * 14283066.717230385
    cdef double p1_7 = 32756738.89182377 + x * -528395008.76277727
    cdef double p1_8 = 696177783.0308167 + x * 14252386995.676332
    cdef double p1_9 = -73527756246.53229 + x * -213199568781.01575
    cdef double p1_10 = 2876980580768.2134 + x * -790944543016.0204
    cdef double p1_11 = -66320046952756.84 + x * 98738522152954.52
    cdef double p1_12 = 860552032684534.0 + x * -1336055528135059.0
    cdef double x2 = x * x
    cdef double p2_0 = p1_0 + x2 * p1_1
    cdef double p2_1 = p1_2 + x2 * p1_3
    cdef double p2_2 = p1_4 + x2 * p1_5
    cdef double p2_3 = p1_6 + x2 * p1_7
    cdef double p2_4 = p1_8 + x2 * p1_9
    cdef double p2_5 = p1_10 + x2 * p1_11
    cdef double p2_6 = p1_12 + x2 * -4642082929674794.0
    cdef double x4 = x2 * x2
    cdef double p4_0 = p2_0 + x4 * p2_1
    cdef double p4_1 = p2_2 + x4 * p2_3
    cdef double p4_2 = p2_4 + x4 * p2_5
    cdef double x8 = x4 * x4
    cdef double p8_0 = p4_0 + x8 * p4_1
    cdef double p8_1 = p4_2 + x8 * p2_6
    cdef double x16 = x8 * x8
    return p8_0 + x16 * p8_1
