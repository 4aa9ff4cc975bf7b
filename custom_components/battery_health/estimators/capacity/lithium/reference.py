"""Slow voltage curves of real cells, with credit to those who measured them."""

from bisect import bisect
from functools import cache
from statistics import fmean

import numpy as np

from ....model.chemistry import Chemistry

# fmt: off
SOC_PERCENT = (
    0, 1, 2, 3.5, 5, 6.5, 8, 10, 12, 14, 16, 18, 21, 24, 27, 30, 33, 36, 40, 45, 50, 55,
    58, 61, 64, 67, 70, 73, 76, 80, 85, 90, 95, 100,
)
"""The states of charge at which each curve is given, in millivolts."""

# From 2.8 V up. The last rise to full, which holds no charge, is left out, and all
# are moved to 3.29 V at 50 %, since the level says more of the test than of the cell.
_LFP = {
    # EVE 280 Ah prismatic: W. Zhang, R. Ahmed and S. Habibi, McMaster University
    "eve_280": (
        2800, 2954, 3037, 3123, 3178, 3191, 3195, 3198, 3202, 3217, 3227, 3239, 3251,
        3260, 3270, 3277, 3282, 3284, 3287, 3288, 3290, 3292, 3296, 3305, 3317, 3322,
        3326, 3328, 3329, 3330, 3332, 3334, 3335, 3337,
    ),
    # ATL 20 Ah: G. Plett, UCCS
    "atl_20": (
        2800, 2896, 2954, 3021, 3073, 3116, 3152, 3183, 3192, 3198, 3206, 3216, 3225,
        3234, 3242, 3249, 3255, 3264, 3276, 3285, 3290, 3293, 3295, 3297, 3299, 3301,
        3303, 3306, 3310, 3319, 3329, 3333, 3335, 3337,
    ),
    # A123 2.3 Ah: G. Plett, UCCS
    "a123_2p3": (
        2800, 2887, 2950, 3020, 3074, 3117, 3153, 3184, 3193, 3198, 3209, 3218, 3228,
        3237, 3245, 3252, 3260, 3270, 3284, 3288, 3290, 3293, 3295, 3297, 3301, 3304,
        3310, 3319, 3326, 3330, 3334, 3338, 3340, 3342,
    ),
    # A 2 Ah 18650: About:Energy
    "ae_lfp_2": (
        2800, 2953, 3038, 3126, 3178, 3188, 3192, 3196, 3200, 3216, 3227, 3240, 3252,
        3262, 3271, 3277, 3281, 3284, 3286, 3288, 3290, 3292, 3296, 3306, 3317, 3323,
        3325, 3327, 3328, 3329, 3331, 3331, 3332, 3332,
    ),
    # A123 1.1 Ah: CALCE, University of Maryland
    "a123_1p1": (
        2800, 2883, 2964, 3049, 3110, 3156, 3189, 3200, 3206, 3213, 3222, 3233, 3247,
        3258, 3268, 3276, 3282, 3286, 3287, 3288, 3290, 3292, 3293, 3294, 3296, 3299,
        3304, 3314, 3326, 3328, 3331, 3335, 3337, 3339,
    ),
    # LithiumWerks APR18650M1B: the GitHub account soorajsunil
    "lithiumwerks_m1b": (
        2800, 2905, 2980, 3061, 3120, 3165, 3190, 3198, 3202, 3207, 3217, 3228, 3242,
        3253, 3263, 3271, 3277, 3282, 3286, 3288, 3290, 3292, 3293, 3295, 3297, 3301,
        3308, 3319, 3325, 3328, 3330, 3332, 3333, 3335,
    ),
    # A 1.2 Ah cell: S. Tao and co-authors
    "tao_1p2": (
        2800, 2913, 2982, 3059, 3116, 3161, 3188, 3196, 3199, 3202, 3210, 3221, 3232,
        3244, 3253, 3259, 3268, 3277, 3286, 3289, 3290, 3291, 3292, 3293, 3294, 3296,
        3300, 3307, 3323, 3329, 3332, 3333, 3335, 3337,
    ),
    # A 2.5 Ah cell: the GitHub account xuke16
    "xuke_2p5": (
        2800, 2915, 2985, 3061, 3119, 3164, 3187, 3195, 3199, 3202, 3213, 3223, 3234,
        3245, 3254, 3261, 3271, 3279, 3286, 3288, 3290, 3291, 3292, 3294, 3296, 3298,
        3303, 3316, 3326, 3330, 3332, 3334, 3336, 3338,
    ),
}
# From 3.1 to 4.2 V, less the drop of the test current.
_NMC = {
    # A 12.5 Ah NMC111 pouch: About:Energy
    "ae_nmc111_12p5": (
        3100, 3207, 3283, 3368, 3429, 3460, 3475, 3487, 3496, 3506, 3520, 3536, 3557,
        3575, 3590, 3604, 3616, 3627, 3641, 3659, 3680, 3707, 3726, 3749, 3777, 3808,
        3842, 3877, 3911, 3956, 4011, 4067, 4127, 4200,
    ),
    # Samsung INR21700-40T: the GitHub account soorajsunil
    "samsung_40t": (
        3100, 3156, 3199, 3253, 3303, 3344, 3374, 3407, 3435, 3453, 3471, 3488, 3523,
        3559, 3584, 3606, 3624, 3642, 3668, 3708, 3753, 3801, 3836, 3865, 3889, 3909,
        3931, 3959, 3992, 4038, 4073, 4086, 4110, 4200,
    ),
    # Molicel P42A: the GitHub account soorajsunil
    "molicel_p42a": (
        3100, 3154, 3197, 3249, 3295, 3334, 3364, 3396, 3425, 3447, 3466, 3485, 3517,
        3551, 3579, 3603, 3624, 3645, 3673, 3714, 3760, 3806, 3839, 3868, 3893, 3914,
        3935, 3963, 3998, 4042, 4071, 4081, 4103, 4200,
    ),
    # Molicel P45B after 800 cycles: TU Munich, EES
    "molicel_p45b": (
        3100, 3192, 3259, 3329, 3369, 3395, 3417, 3445, 3473, 3497, 3512, 3525, 3550,
        3582, 3614, 3643, 3674, 3702, 3737, 3778, 3816, 3849, 3868, 3886, 3906, 3933,
        3968, 4001, 4031, 4063, 4081, 4095, 4123, 4200,
    ),
    # LG M50: F. Brosa Planella and co-authors, WMG Warwick
    "lg_m50": (
        3100, 3137, 3175, 3228, 3274, 3312, 3345, 3384, 3406, 3423, 3439, 3460, 3495,
        3526, 3551, 3571, 3589, 3605, 3628, 3661, 3703, 3752, 3783, 3816, 3847, 3874,
        3898, 3924, 3953, 3996, 4046, 4071, 4091, 4200,
    ),
    # LG 18650HG2: P. Kollmeyer, McMaster University
    "lg_hg2": (
        3100, 3133, 3164, 3210, 3255, 3299, 3338, 3381, 3418, 3455, 3473, 3486, 3504,
        3538, 3573, 3600, 3623, 3642, 3667, 3705, 3748, 3792, 3821, 3857, 3887, 3912,
        3936, 3962, 3991, 4031, 4069, 4086, 4109, 4200,
    ),
    # Samsung INR18650-30Q: ARTS Laboratory
    "samsung_30q": (
        3100, 3131, 3157, 3198, 3236, 3275, 3310, 3352, 3390, 3428, 3449, 3465, 3485,
        3522, 3560, 3588, 3609, 3628, 3657, 3699, 3740, 3781, 3805, 3830, 3857, 3882,
        3907, 3933, 3963, 4007, 4046, 4060, 4078, 4200,
    ),
    # Nissan Leaf 2013, LMO: Oak Ridge National Laboratory
    "nissan_leaf": (
        3100, 3200, 3285, 3390, 3476, 3547, 3606, 3669, 3698, 3715, 3729, 3741, 3755,
        3775, 3800, 3822, 3839, 3856, 3875, 3896, 3916, 3935, 3946, 3957, 3967, 3976,
        3985, 3994, 4004, 4016, 4042, 4070, 4095, 4200,
    ),
    # Samsung 94 Ah prismatic: TUM's SimSES, with both ends extended
    "samsung_94": (
        3100, 3230, 3274, 3342, 3409, 3440, 3457, 3471, 3489, 3508, 3527, 3546, 3572,
        3590, 3604, 3615, 3625, 3634, 3647, 3665, 3688, 3724, 3750, 3775, 3797, 3821,
        3846, 3873, 3901, 3940, 3993, 4052, 4123, 4200,
    ),
    # Sanyo UR18650E: NREL's BLAST-Lite, with both ends extended
    "sanyo_ur18650e": (
        3100, 3223, 3287, 3362, 3390, 3417, 3441, 3472, 3496, 3521, 3542, 3559, 3582,
        3600, 3614, 3627, 3636, 3645, 3657, 3677, 3705, 3745, 3773, 3801, 3831, 3861,
        3891, 3922, 3953, 3998, 4055, 4106, 4153, 4200,
    ),
}
# From 1.8 V up.
_LTO = {
    # A 30 Ah cell: F. Kazhamiaka, ISS4E group
    "iss4e_lto_30": (
        1800, 1842, 1872, 1907, 1932, 1952, 1968, 1987, 2003, 2018, 2032, 2045, 2063,
        2080, 2096, 2110, 2123, 2135, 2150, 2169, 2189, 2212, 2226, 2243, 2261, 2281,
        2302, 2324, 2345, 2374, 2408, 2440, 2477, 2700,
    ),
    # A 2.3 V cell: common engineering values, with no checked source
    "typical": (
        1800, 1867, 1934, 2007, 2029, 2050, 2071, 2100, 2108, 2115, 2123, 2130, 2142,
        2152, 2164, 2175, 2186, 2198, 2212, 2231, 2250, 2275, 2290, 2305, 2320, 2335,
        2350, 2365, 2380, 2400, 2425, 2450, 2575, 2700,
    ),
    # A 2.4 V LMO/LTO cell: NREL's System Advisor Model
    "lmo_lto": (
        1800, 2168, 2224, 2288, 2310, 2326, 2341, 2359, 2369, 2379, 2388, 2395, 2407,
        2418, 2429, 2440, 2450, 2460, 2474, 2490, 2506, 2522, 2530, 2539, 2546, 2554,
        2562, 2570, 2578, 2588, 2601, 2616, 2633, 2664,
    ),
}
# fmt: on

CURVES_MV: dict[Chemistry, dict[str, tuple[int, ...]]] = {
    Chemistry.LFP: {**_LFP},
    Chemistry.NMC: {**_NMC},
    Chemistry.LTO: {**_LTO},
}
HOME_LIKE = {"eve_280": 3, "ae_nmc111_12p5": 3, "samsung_94": 3}
"""Large cells with a plain graphite anode, as most home batteries have, are rare
among the published curves. So each of these counts that many times."""


@cache
def _mean_curve_v(chemistry: Chemistry) -> tuple[float, ...]:
    curves = CURVES_MV[chemistry].values()
    return tuple(fmean(column) / 1000 for column in zip(*curves, strict=True))


def usual_voltage_v(chemistry: Chemistry, soc: float) -> float:
    """Return about what a cell of a chemistry rests at. `soc` is from 0 to 1."""
    if chemistry not in CURVES_MV:
        return 1.9 + 0.23 * soc  # Trojan's T-105 data sheet.
    curve_v, percent = _mean_curve_v(chemistry), 100 * soc
    upper = min(max(bisect(SOC_PERCENT, percent), 1), len(SOC_PERCENT) - 1)
    low, high = SOC_PERCENT[upper - 1], SOC_PERCENT[upper]
    share = (percent - low) / (high - low)
    return curve_v[upper - 1] + share * (curve_v[upper] - curve_v[upper - 1])


def usual_soc(chemistry: Chemistry, rested_v: float) -> float:
    """Return about the SOC, from 0 to 1, at which a lithium cell rests at a voltage."""
    return float(np.interp(rested_v, _mean_curve_v(chemistry), SOC_PERCENT)) / 100
