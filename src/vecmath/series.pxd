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
    static const double RV_BERNOULLI_TERMS[] = {
        0.08333333333333333,
        -0.001388888888888889,
        3.306878306878307e-05,
        -8.267195767195768e-07,
        2.08767569878681e-08,
        -5.284190138687493e-10,
        1.3382536530684679e-11,
        -3.3896802963225827e-13,
        8.586062056277845e-15,
        -2.174868698558062e-16,
    };
    static const double RV_GREGORY_TERMS[] = {
        0.5,
        -0.08333333333333333,
        0.041666666666666664,
        -0.02638888888888889,
        0.01875,
        -0.014269179894179895,
        0.01136739417989418,
        -0.00935653659611993,
        0.00789255401234568,
        -0.006785849984634707,
        0.005924056412337663,
        -0.005236693257950285,
    };
    static const double RV_GAUSS_NODES[] = {
        0.0013680690752592183,
        0.007194244227365833,
        0.017618872206246784,
        0.03254696203113015,
        0.05183942211697394,
        0.07531619313371501,
        0.1027581020160288,
        0.13390894062985517,
        0.1684778665348924,
        0.20614212137961885,
        0.2465500455338853,
        0.2893243619346823,
        0.33406569885893617,
        0.38035631887393145,
        0.42776401920860174,
        0.4758461671561308,
        0.5241538328438692,
        0.5722359807913983,
        0.6196436811260685,
        0.6659343011410638,
        0.7106756380653176,
        0.7534499544661147,
        0.7938578786203812,
        0.8315221334651076,
        0.8660910593701449,
        0.8972418979839712,
        0.9246838068662849,
        0.9481605778830261,
        0.9674530379688698,
        0.9823811277937532,
        0.9928057557726342,
        0.9986319309247408,
    };
    static const double RV_GAUSS_WEIGHTS[] = {
        0.003509305004735048,
        0.008137197365452835,
        0.01269603265463103,
        0.017136931456510716,
        0.02141794901111334,
        0.025499029631188087,
        0.029342046739267772,
        0.032911111388180925,
        0.03617289705442425,
        0.039096947893535156,
        0.041655962113473374,
        0.043826046502201906,
        0.045586939347881945,
        0.04692219954040228,
        0.04781936003963743,
        0.0482700442573639,
        0.0482700442573639,
        0.04781936003963743,
        0.04692219954040228,
        0.045586939347881945,
        0.043826046502201906,
        0.041655962113473374,
        0.039096947893535156,
        0.03617289705442425,
        0.032911111388180925,
        0.029342046739267772,
        0.025499029631188087,
        0.02141794901111334,
        0.017136931456510716,
        0.01269603265463103,
        0.008137197365452835,
        0.003509305004735048,
    };
    static const double RV_GAUSS_EVEN_CHECK[] = {
        0.002166213046578595,
        -0.007454039919662331,
        0.014187542262358063,
        -0.02154410601782015,
        0.028850105179184883,
        -0.03550766558734525,
        0.04099367431030825,
        -0.04487461627366742,
        0.04682376106426888,
        -0.04663557148414463,
        0.0442348274499689,
        -0.0396791598238667,
        0.0331544486167437,
        -0.024963131487909768,
        0.015505970254549972,
        -0.005258251589544994,
        -0.005258251589544994,
        0.015505970254549972,
        -0.024963131487909768,
        0.0331544486167437,
        -0.0396791598238667,
        0.0442348274499689,
        -0.04663557148414463,
        0.04682376106426888,
        -0.04487461627366742,
        0.04099367431030825,
        -0.03550766558734525,
        0.028850105179184883,
        -0.02154410601782015,
        0.014187542262358063,
        -0.007454039919662331,
        0.002166213046578595,
    };
    static const double RV_GAUSS_ODD_CHECK[] = {
        -0.0010862194800844442,
        0.0037819209646479416,
        -0.007353826268720758,
        0.01152356874253588,
        -0.01609571432127532,
        0.02090513253474665,
        -0.025802293088061087,
        0.03064842286697429,
        -0.03531427318516154,
        0.03968043915325545,
        -0.04363838061806131,
        0.04709173112817875,
        -0.049957666563860546,
        0.052168194157893866,
        -0.05367127082601735,
        0.054431689089840654,
        -0.054431689089840654,
        0.05367127082601735,
        -0.052168194157893866,
        0.049957666563860546,
        -0.04709173112817875,
        0.04363838061806131,
        -0.03968043915325545,
        0.03531427318516154,
        -0.03064842286697429,
        0.025802293088061087,
        -0.02090513253474665,
        0.01609571432127532,
        -0.01152356874253588,
        0.007353826268720758,
        -0.0037819209646479416,
        0.0010862194800844442,
    };
    static const double RV_GUMBEL_NODES[] = {
        -21.53453436740946,
        -14.417925261875896,
        -9.445240768664462,
        -5.75137968386692,
        -3.0111848183384646,
        -1.0393281477335987,
        0.36632350313264894,
        1.439934040621453,
    };
    static const double RV_GUMBEL_WEIGHTS[] = {
        3.9548112470629214e-09,
        3.1814159031868473e-06,
        0.00033646850946366915,
        0.010079895238525845,
        0.1090565434636168,
        0.40991075944099753,
        0.40913260216831815,
        0.06148054580836354,
    };
    """
    const double LN2_HEAD "RV_LN2_HEAD"
    const double LN2_TAIL "RV_LN2_TAIL"
    const double PI_HEAD "RV_PI_HEAD"
    const double PI_TAIL "RV_PI_TAIL"
    const double LOG2_E "RV_LOG2_E"
    const double* STIRLING_ERRORS "RV_STIRLING_ERRORS"
    const double* BERNOULLI_TERMS "RV_BERNOULLI_TERMS"
    const double* GREGORY_TERMS "RV_GREGORY_TERMS"
    const double* GAUSS_NODES "RV_GAUSS_NODES"
    const double* GAUSS_WEIGHTS "RV_GAUSS_WEIGHTS"
    const double* GAUSS_EVEN_CHECK "RV_GAUSS_EVEN_CHECK"
    const double* GAUSS_ODD_CHECK "RV_GAUSS_ODD_CHECK"
    const double* GUMBEL_NODES "RV_GUMBEL_NODES"
    const double* GUMBEL_WEIGHTS "RV_GUMBEL_WEIGHTS"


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


cdef inline double stirling_fit(double x) noexcept nogil:
    """a times Stirling's error, for x = 1/(a + 1) - 1/4, a >= 1."""
    cdef double p1_0 = 0.08303377705499498 + x * -0.003105039617130966
    cdef double p1_1 = -0.011520952307613441 + x * -0.02100827409684685
    cdef double p1_2 = -0.02770696651045851 + x * -0.029912428176737553
    cdef double p1_3 = -0.030598207153489654 + x * -0.03341023294066567
    cdef double p1_4 = -0.037299978913035464 + x * -0.040540232306866146
    cdef double p1_5 = -0.04591817262143449 + x * -0.05336881143959139
    cdef double p1_6 = -0.06033605625979689 + x * -0.07130772450244338
    cdef double p1_7 = -0.07704288443411812 + x * -0.08520033839181321
    cdef double p1_8 = -0.1772985995247367 + x * -0.21958295600461353
    cdef double x2 = x * x
    cdef double p2_0 = p1_0 + x2 * p1_1
    cdef double p2_1 = p1_2 + x2 * p1_3
    cdef double p2_2 = p1_4 + x2 * p1_5
    cdef double p2_3 = p1_6 + x2 * p1_7
    cdef double x4 = x2 * x2
    cdef double p4_0 = p2_0 + x4 * p2_1
    cdef double p4_1 = p2_2 + x4 * p2_3
    cdef double x8 = x4 * x4
    cdef double p8_0 = p4_0 + x8 * p4_1
    cdef double x16 = x8 * x8
    return p8_0 + x16 * p1_8


cdef inline double log_gamma_series(double x) noexcept nogil:
    """log Gamma(1 + a) / a, for x = a - 1/2, |x| <= 1/2."""
    cdef double p1_0 = -0.24156447527049044 + x * 0.5561088984981336
    cdef double p1_1 = -0.17741559645158836 + x * 0.07856564482515771
    cdef double p1_2 = -0.03970703681666025 + x * 0.021509909847906777
    cdef double p1_3 = -0.012148851365939425 + x * 0.007052495179223321
    cdef double p1_4 = -0.004173532336668687 + x * 0.002505116983707709
    cdef double p1_5 = -0.00152017151482217 + x * 0.0009306024860119905
    cdef double p1_6 = -0.0005736865290513754 + x * 0.00035505833408580774
    cdef double p1_7 = -0.00022128037061444673 + x * 0.00014213326924167747
    cdef double p1_8 = -8.934554458794437e-05 + x * 4.4833079789849386e-05
    cdef double p1_9 = -2.8279840250191235e-05 + x * 3.836319985482305e-05
    cdef double x2 = x * x
    cdef double p2_0 = p1_0 + x2 * p1_1
    cdef double p2_1 = p1_2 + x2 * p1_3
    cdef double p2_2 = p1_4 + x2 * p1_5
    cdef double p2_3 = p1_6 + x2 * p1_7
    cdef double p2_4 = p1_8 + x2 * p1_9
    cdef double x4 = x2 * x2
    cdef double p4_0 = p2_0 + x4 * p2_1
    cdef double p4_1 = p2_2 + x4 * p2_3
    cdef double p4_2 = p2_4 + x4 * -2.4438288719766535e-05
    cdef double x8 = x4 * x4
    cdef double p8_0 = p4_0 + x8 * p4_1
    cdef double x16 = x8 * x8
    return p8_0 + x16 * p4_2


cdef inline double mills_series(double x) noexcept nogil:
    """(z + 4) R(z) for x = (z - 4) / (z + 4), z >= -0.7."""
    cdef double p1_0 = 1.8932190633084853 + x * -1.5237709108199828
    cdef double p1_1 = 0.9704095548675937 + x * -0.46754096299839554
    cdef double p1_2 = 0.151391762312228 + x * -0.01890045085971616
    cdef double p1_3 = -0.008722295270835935 + x * 0.004087855652492548
    cdef double p1_4 = 0.00033424458744345806 + x * -0.0005792690755578026
    cdef double p1_5 = -4.783116451875917e-06 + x * 8.809460601526985e-05
    cdef double p1_6 = 1.7958936757054885e-06 + x * -1.4839672608198392e-05
    cdef double p1_7 = -1.5775720738044164e-06 + x * 2.560991469857637e-06
    cdef double p1_8 = 6.809406481306377e-07 + x * -3.8916082254232993e-07
    cdef double p1_9 = -2.1529074726927858e-07 + x * 3.366598435162296e-08
    cdef double p1_10 = 5.1628144684214504e-08 + x * 5.447272822612818e-09
    cdef double p1_11 = -8.172262499565904e-09 + x * -2.806938437752523e-09
    cdef double p1_12 = 4.5434677768655317e-10 + x * 3.9978621916111363e-10
    cdef double x2 = x * x
    cdef double p2_0 = p1_0 + x2 * p1_1
    cdef double p2_1 = p1_2 + x2 * p1_3
    cdef double p2_2 = p1_4 + x2 * p1_5
    cdef double p2_3 = p1_6 + x2 * p1_7
    cdef double p2_4 = p1_8 + x2 * p1_9
    cdef double p2_5 = p1_10 + x2 * p1_11
    cdef double p2_6 = p1_12 + x2 * 6.080601012152328e-11
    cdef double x4 = x2 * x2
    cdef double p4_0 = p2_0 + x4 * p2_1
    cdef double p4_1 = p2_2 + x4 * p2_3
    cdef double p4_2 = p2_4 + x4 * p2_5
    cdef double x8 = x4 * x4
    cdef double p8_0 = p4_0 + x8 * p4_1
    cdef double p8_1 = p4_2 + x8 * p2_6
    cdef double x16 = x8 * x8
    return p8_0 + x16 * p8_1


cdef inline double mills_slope(double x, double y) noexcept nogil:
    """The divided difference of `mills_series`."""
    cdef double value = 6.080601012152328e-11, slope = value
    value = value * x + 3.9978621916111363e-10
    slope = slope * y + value
    value = value * x + 4.5434677768655317e-10
    slope = slope * y + value
    value = value * x + -2.806938437752523e-09
    slope = slope * y + value
    value = value * x + -8.172262499565904e-09
    slope = slope * y + value
    value = value * x + 5.447272822612818e-09
    slope = slope * y + value
    value = value * x + 5.1628144684214504e-08
    slope = slope * y + value
    value = value * x + 3.366598435162296e-08
    slope = slope * y + value
    value = value * x + -2.1529074726927858e-07
    slope = slope * y + value
    value = value * x + -3.8916082254232993e-07
    slope = slope * y + value
    value = value * x + 6.809406481306377e-07
    slope = slope * y + value
    value = value * x + 2.560991469857637e-06
    slope = slope * y + value
    value = value * x + -1.5775720738044164e-06
    slope = slope * y + value
    value = value * x + -1.4839672608198392e-05
    slope = slope * y + value
    value = value * x + 1.7958936757054885e-06
    slope = slope * y + value
    value = value * x + 8.809460601526985e-05
    slope = slope * y + value
    value = value * x + -4.783116451875917e-06
    slope = slope * y + value
    value = value * x + -0.0005792690755578026
    slope = slope * y + value
    value = value * x + 0.00033424458744345806
    slope = slope * y + value
    value = value * x + 0.004087855652492548
    slope = slope * y + value
    value = value * x + -0.008722295270835935
    slope = slope * y + value
    value = value * x + -0.01890045085971616
    slope = slope * y + value
    value = value * x + 0.151391762312228
    slope = slope * y + value
    value = value * x + -0.46754096299839554
    slope = slope * y + value
    value = value * x + 0.9704095548675937
    slope = slope * y + value
    value = value * x + -1.5237709108199828
    slope = slope * y + value
    return slope


cdef inline double stirling_slope(double x, double y) noexcept nogil:
    """That of Stirling's series in 1/a, for a >= 8."""
    cdef double value = -0.029550653594771242, slope = value
    value = value * x + 0.0
    slope = slope * y + value
    value = value * x + 0.00641025641025641
    slope = slope * y + value
    value = value * x + 0.0
    slope = slope * y + value
    value = value * x + -0.0019175269175269176
    slope = slope * y + value
    value = value * x + 0.0
    slope = slope * y + value
    value = value * x + 0.0008417508417508417
    slope = slope * y + value
    value = value * x + 0.0
    slope = slope * y + value
    value = value * x + -0.0005952380952380953
    slope = slope * y + value
    value = value * x + 0.0
    slope = slope * y + value
    value = value * x + 0.0007936507936507937
    slope = slope * y + value
    value = value * x + 0.0
    slope = slope * y + value
    value = value * x + -0.002777777777777778
    slope = slope * y + value
    value = value * x + 0.0
    slope = slope * y + value
    value = value * x + 0.08333333333333333
    slope = slope * y + value
    return slope


cdef inline double uniform_series(
    double zeta, double r, double skew, double pq, double mills
) noexcept nogil:
    """mills (1 + r b_1) + r sum(b_n zeta^n), for b_n = f_(n+1) + r (n + 2) b_(n+2)."""
    cdef double f, even = 0, odd = 0, total = 0
    f = 2.5305430097478883e-18
    f = f * pq + -2.4998522088594327e-18
    f = f * pq + 7.209548581177335e-20
    f = f * pq + -3.942013996662692e-20
    f = f * pq + 2.688575978016408e-20
    f = f * pq + -5.377151956032816e-20
    f = f * pq + 3.6817743123684537e-19
    f = f * pq + -3.391008878977104e-17
    f = f * pq + 2.6296980882111743e-16
    f = f * pq + -6.890518138792566e-16
    f = f * pq + 8.54045237541506e-16
    f = f * pq + -5.589124063445104e-16
    f = f * pq + 1.9735166395944685e-16
    f = f * pq + -3.542760213647044e-17
    f = f * pq + 2.5305430097478883e-18
    odd = f + r * 29 * odd
    total = total * zeta + odd
    f = -8.261265608199081e-17
    f = f * pq + -7.161151193846697e-18
    f = f * pq + -1.5635030417050404e-18
    f = f * pq + -2.820815568209135e-19
    f = f * pq + -1.0540976250605638e-19
    f = f * pq + 7.126203180880079e-20
    f = f * pq + -7.540437694260626e-19
    f = f * pq + -5.421301103326314e-16
    f = f * pq + 5.9845097361104794e-15
    f = f * pq + -1.584431118965512e-14
    f = f * pq + 1.673124227043073e-14
    f = f * pq + -8.246943305811388e-15
    f = f * pq + 1.9000910898857886e-15
    f = f * pq + -1.6522531216398162e-16
    even = skew * f + r * 28 * even
    total = total * zeta + even
    f = -8.099521156704561e-16
    f = f * pq + -1.7130372780808576e-18
    f = f * pq + 9.167591804247433e-19
    f = f * pq + -1.2413610096648572e-19
    f = f * pq + 1.142561427791332e-19
    f = f * pq + -3.6252834471210464e-19
    f = f * pq + 1.0339933223000862e-17
    f = f * pq + 1.0473592807136995e-14
    f = f * pq + -7.361357334784449e-14
    f = f * pq + 1.4735041198810976e-13
    f = f * pq + -1.2633539967181035e-13
    f = f * pq + 5.264517448130157e-14
    f = f * pq + -1.052937750371593e-14
    f = f * pq + 8.099521156704561e-16
    odd = f + r * 27 * odd
    total = total * zeta + odd
    f = 9.876144147174721e-16
    f = f * pq + 1.7299154803247472e-16
    f = f * pq + 2.6247244250833443e-17
    f = f * pq + 6.938472249488841e-18
    f = f * pq + -7.761775690294721e-63
    f = f * pq + 5.431827502366918e-18
    f = f * pq + -1.7201338028114713e-16
    f = f * pq + 2.1712067954655006e-14
    f = f * pq + -9.752431230466715e-14
    f = f * pq + 1.3567114483995899e-13
    f = f * pq + -7.96507844960503e-14
    f = f * pq + 2.0739902709066915e-14
    f = f * pq + -1.9752288294349442e-15
    even = skew * f + r * 26 * even
    total = total * zeta + even
    f = -5.139111834242572e-16
    f = f * pq + 5.044886675428124e-16
    f = f * pq + -2.1331196637249122e-17
    f = f * pq + 1.4435260767983763e-17
    f = f * pq + -1.758891441584292e-17
    f = f * pq + 8.596817557844953e-17
    f = f * pq + -5.774636405237051e-15
    f = f * pq + 3.3763449809381124e-14
    f = f * pq + -6.760319947984019e-14
    f = f * pq + 6.209845055140212e-14
    f = f * pq + -2.8255692572452706e-14
    f = f * pq + 6.166934201091087e-15
    f = f * pq + -5.139111834242572e-16
    odd = f + r * 25 * odd
    total = total * zeta + odd
    f = 1.4267446903523723e-14
    f = f * pq + 1.1448393359705815e-15
    f = f * pq + 2.654069941438265e-16
    f = f * pq + 3.721265787306515e-17
    f = f * pq + 3.721265787306515e-17
    f = f * pq + -1.5763667514140595e-16
    f = f * pq + -8.57022265800847e-14
    f = f * pq + 6.852821757652092e-13
    f = f * pq + -1.2834547568530412e-12
    f = f * pq + 9.10826923153577e-13
    f = f * pq + -2.710814911669507e-13
    f = f * pq + 2.8534893807047445e-14
    even = skew * f + r * 24 * even
    total = total * zeta + even
    f = 1.392388722418162e-13
    f = f * pq + 4.366822234903228e-16
    f = f * pq + -2.4335101537504766e-16
    f = f * pq + 6.011925333057548e-17
    f = f * pq + -1.2023850666115096e-16
    f = f * pq + 2.150238777186459e-15
    f = f * pq + 1.5234239240072579e-12
    f = f * pq + -7.64916097781471e-12
    f = f * pq + 1.0717899704831926e-11
    f = f * pq + -6.126073696416423e-12
    f = f * pq + 1.5316275946599783e-12
    f = f * pq + -1.392388722418162e-13
    odd = f + r * 23 * odd
    total = total * zeta + odd
    f = -1.6858816312004926e-13
    f = f * pq + -3.1547831390244026e-14
    f = f * pq + -4.317657208866459e-15
    f = f * pq + -1.5701354831874214e-15
    f = f * pq + 1.1773862424916155e-15
    f = f * pq + -3.243729221316144e-14
    f = f * pq + 2.875633274574814e-12
    f = f * pq + -8.925322826310025e-12
    f = f * pq + 8.197724330101926e-12
    f = f * pq + -2.8659987730408375e-12
    f = f * pq + 3.371763262400985e-13
    even = skew * f + r * 22 * even
    total = total * zeta + even
    f = 1.1004392031956135e-13
    f = f * pq + -1.0685064921345358e-13
    f = f * pq + 7.262766264163983e-15
    f = f * pq + -7.103146270234453e-15
    f = f * pq + 2.1628678798562417e-14
    f = f * pq + -9.970934501899536e-13
    f = f * pq + 4.254269863241548e-12
    f = f * pq + -6.250150560472242e-12
    f = f * pq + 3.9583878603981006e-12
    f = f * pq + -1.1004392031956134e-12
    f = f * pq + 1.1004392031956135e-13
    odd = f + r * 21 * odd
    total = total * zeta + odd
    f = -2.5138346400570878e-12
    f = f * pq + -1.79257752864765e-13
    f = f * pq + -4.71367180885786e-14
    f = f * pq + -3.1977014193172367e-63
    f = f * pq + -3.7847598599029216e-14
    f = f * pq + -1.3563961500736799e-11
    f = f * pq + 7.380171942592974e-11
    f = f * pq + -9.013953153632563e-11
    f = f * pq + 3.7707519600856314e-11
    f = f * pq + -5.0276692801141755e-12
    even = skew * f + r * 20 * even
    total = total * zeta + even
    f = -2.4361948020667415e-11
    f = f * pq + -1.2506957840659926e-13
    f = f * pq + 7.653062337026268e-14
    f = f * pq + -4.7651380631581164e-14
    f = f * pq + 4.797310269239866e-13
    f = f * pq + 2.180553753569771e-10
    f = f * pq + -7.301080231495829e-10
    f = f * pq + 6.576475269796136e-10
    f = f * pq + -2.1925753218600676e-10
    f = f * pq + 2.4361948020667415e-11
    odd = f + r * 19 * odd
    total = total * zeta + odd
    f = 2.915386066275213e-11
    f = f * pq + 6.02644601571818e-12
    f = f * pq + 6.276963792136694e-13
    f = f * pq + 6.276963792136694e-13
    f = f * pq + -6.303469358306745e-12
    f = f * pq + 3.659689271685025e-10
    f = f * pq + -7.167936245373668e-10
    f = f * pq + 3.790001886157776e-10
    f = f * pq + -5.830772132550426e-11
    even = skew * f + r * 18 * even
    total = total * zeta + even
    f = -2.5514193994946248e-11
    f = f * pq + 2.4344644546963072e-11
    f = f * pq + -3.1038337426368238e-12
    f = f * pq + 6.2076674852736475e-12
    f = f * pq + -1.758554444673447e-10
    f = f * pq + 5.299503266539554e-10
    f = f * pq + -5.34628524445888e-10
    f = f * pq + 2.0411355195956999e-10
    f = f * pq + -2.5514193994946248e-11
    odd = f + r * 17 * odd
    total = total * zeta + odd
    f = 4.573849791118395e-10
    f = f * pq + 2.6632021840645688e-11
    f = f * pq + 9.675092836437443e-12
    f = f * pq + -7.281836167770802e-12
    f = f * pq + -2.153764786355969e-09
    f = f * pq + 7.2648956221081404e-09
    f = f * pq + -5.031234770230235e-09
    f = f * pq + 9.14769958223679e-10
    even = skew * f + r * 16 * even
    total = total * zeta + even
    f = 4.382036018453353e-09
    f = f * pq + 4.2999061175650634e-11
    f = f * pq + -3.429626562767029e-11
    f = f * pq + 1.2029438797897155e-10
    f = f * pq + 3.0502255884470866e-08
    f = f * pq + -6.13055051971713e-08
    f = f * pq + 3.067425212917347e-08
    f = f * pq + -4.382036018453353e-09
    odd = f + r * 15 * odd
    total = total * zeta + odd
    f = -5.130904892120154e-09
    f = f * pq + -1.2547642482103691e-09
    f = f * pq + 7.392632494334377e-62
    f = f * pq + -1.3666121474890463e-09
    f = f * pq + 4.3668615532660644e-08
    f = f * pq + -4.6178144029081385e-08
    f = f * pq + 1.0261809784240309e-08
    even = skew * f + r * 14 * even
    total = total * zeta + even
    f = 6.707853543401498e-09
    f = f * pq + -6.285387379509914e-09
    f = f * pq + 2.072882626384141e-09
    f = f * pq + -3.227186922533274e-08
    f = f * pq + 6.66560692701234e-08
    f = f * pq + -4.024712126040899e-08
    f = f * pq + 6.707853543401498e-09
    odd = f + r * 13 * odd
    total = total * zeta + odd
    f = -8.832976368413039e-08
    f = f * pq + -3.3159612492031333e-09
    f = f * pq + -3.3159612492031333e-09
    f = f * pq + -3.466871322381153e-07
    f = f * pq + 6.183083457889128e-07
    f = f * pq + -1.7665952736826078e-07
    even = skew * f + r * 12 * even
    total = total * zeta + even
    f = -8.296711340953087e-07
    f = f * pq + -2.0235634358148075e-08
    f = f * pq + 4.047126871629615e-08
    f = f * pq + 4.128120036118395e-06
    f = f * pq + -4.148355670476543e-06
    f = f * pq + 8.296711340953087e-07
    odd = f + r * 11 * odd
    total = total * zeta + odd
    f = 9.2703110535758e-07
    f = f * pq + 3.2000717871774115e-07
    f = f * pq + -2.8701674792209774e-07
    f = f * pq + 4.6351555267879e-06
    f = f * pq + -1.85406221071516e-06
    even = skew * f + r * 10 * even
    total = total * zeta + even
    f = -2.185448510679992e-06
    f = f * pq + 2.1280374289633547e-06
    f = f * pq + -6.4989344503233396e-06
    f = f * pq + 8.741794042719968e-06
    f = f * pq + -2.185448510679992e-06
    odd = f + r * 9 * odd
    total = total * zeta + odd
    f = 1.959631589261219e-05
    f = f * pq + -2.689144785599175e-62
    f = f * pq + -5.878894767783657e-05
    f = f * pq + 3.919263178522438e-05
    even = skew * f + r * 8 * even
    total = total * zeta + even
    f = 0.0001787551440329218
    f = f * pq + 1.9290123456790123e-05
    f = f * pq + 0.0005362654320987655
    f = f * pq + -0.0001787551440329218
    odd = f + r * 7 * odd
    total = total * zeta + odd
    f = -0.0001763668430335097
    f = f * pq + -0.0001763668430335097
    f = f * pq + 0.0003527336860670194
    even = skew * f + r * 6 * even
    total = total * zeta + even
    f = 0.0011574074074074073
    f = f * pq + -0.0023148148148148147
    f = f * pq + 0.0011574074074074073
    odd = f + r * 5 * odd
    total = total * zeta + odd
    f = -0.007407407407407408
    f = f * pq + -0.014814814814814815
    even = skew * f + r * 4 * even
    total = total * zeta + even
    f = -0.08333333333333333
    f = f * pq + 0.08333333333333333
    odd = f + r * 3 * odd
    total = total * zeta + odd
    f = -0.3333333333333333
    even = skew * f + r * 2 * even
    total = total * zeta + even
    return mills * (1 + r * odd) + r * total
