"""Raw words for every profile, spelled from the devices' published register maps.

Each case has words that hold in both directions, those while charging and while
discharging, and the values that they stand for, with flow as while charging.
"""

from typing import NamedTuple

from tests.sources.modbus.wire import text, words


class Case(NamedTuple):
    table: str
    always: dict
    charging: dict
    discharging: dict
    values: dict
    holding: dict = {}  # noqa: RUF012

    def memory(self, charging):
        flow = self.charging if charging else self.discharging
        return words(self.always | flow, self.table) | words(self.holding)


def minus(value):
    return 0x10000 - value


LV = {"voltage_v": 52.8, "current_a": 12.5, "power_w": 660, "soc_percent": 64}
HV = {"voltage_v": 400, "current_a": 5.5, "power_w": 2200, "soc_percent": 64}
WARM = {"temperature_c": 21.5}
SPAN = {"temperature_c": 24, "temperature_min_c": 19}
CELLS = {"cell_min_v": 3.29, "cell_max_v": 3.31}
SOH = {"soh_reported_percent": 97}
# 70000 and 66000 tenths of a kWh, which take both words.
ENERGY = {"charged_kwh": 7000, "discharged_kwh": 6600}
IN_HI, OUT_HI = [0x0001, 0x1170], [0x0001, 0x01D0]
IN_LO, OUT_LO = IN_HI[::-1], OUT_HI[::-1]
CYCLES = {"cycles_reported": 321}
# JK's addresses count bytes.
STEPS = {"jk_pb": 2}
NO_BUS = {"voltage_v": None, "current_a": None}


def _solaredge(base):
    return Case(
        "holding",
        {
            base: text("LG", 16) + text("RESU 10H ", 16),
            base + 0x30: text("7E0A\x01B1", 16),
            base + 0x42: [0xC000, 0x460F],
            base + 0x6C: [0x0000, 0x41AC, 0, 0, 0x4000, 0x444D],
            base + 0x76: [0xB540, 0x0064, 0, 0, 0xCFC0, 0x006A, 0, 0],
            base + 0x82: [0x0000, 0x42C2, 0x0000, 0x4280],
        },
        {base + 0x72: [0, 0xBF50, 0x0000, 0x4425], base + 0x86: [3, 0]},
        {base + 0x72: [0, 0x3F50, 0x0000, 0xC425], base + 0x86: [4, 0]},
        LV
        | NO_BUS
        | WARM
        | SOH
        | ENERGY
        | {"rated_kwh": 9.2, "serial": "7E0AB1"}
        | {"make": "LG", "model": "RESU 10H", "battery_serial": "7E0AB1"},
    )


CASES = {
    "sunspec": Case(
        "holding",
        {
            40000: [0x5375, 0x6E53, 1, 65],
            40052: text("SN42", 16),
            40069: [802, 62, 2000, 1024],
            40080: [640, 0xFFFF, 97, 0, 321],
            40103: 5280,
            40106: 3310,
            40109: 3290,
            40121: [minus(1), 1],
            40125: [minus(1), 0x8000, 0, minus(2), minus(3), minus(1), 0x8000, 1],
            40133: [0xFFFF, 0],
        },
        {40085: 4, 40113: 125, 40116: 66},
        {40085: 3, 40113: minus(125), 40116: minus(66)},
        LV
        | CELLS
        | SOH
        | CYCLES
        | {"serial": "SN42", "rated_ah": 200, "rated_kwh": 10.24},
    ),
    "victron": Case(
        "holding",
        {
            259: 5280,
            262: 215,
            266: 640,
            284: 321,
            301: [11000, 12340],
            304: 970,
            318: [190, 240],
            1290: [329, 331],
        },
        {256: [0, 660, 660], 261: 125},
        {256: [0xFFFF, minus(660), minus(660)], 261: minus(125)},
        LV
        | SPAN
        | CELLS
        | SOH
        | CYCLES
        | {"charged_kwh": 1234, "discharged_kwh": 1100},
    ),
    "deye_1ph": Case(
        "holding",
        {0: 3, 72: IN_LO + OUT_LO, 182: [1215, 5280, 64], 204: 200},
        {190: [minus(660), minus(1250)]},
        {190: [660, 1250]},
        LV | WARM | ENERGY | {"rated_ah": 200},
    ),
    "deye_3ph_lv": Case(
        "holding",
        {0: 5, 102: 200, 516: IN_LO + OUT_LO, 586: [1215, 5280, 64]},
        {590: [minus(660), minus(1250)]},
        {590: [660, 1250]},
        LV | WARM | ENERGY | {"rated_ah": 200},
    ),
    "deye_3ph_hv": Case(
        "holding",
        {0: 6, 224: 97, 226: 50, 586: [1215, 4000, 64]},
        {590: [minus(220), minus(550)]},
        {590: [220, 550]},
        HV | WARM | SOH | {"rated_ah": 50},
    ),
    "deye_3ph_hv_2": Case(
        "holding",
        {0: 6, 255: 97, 257: 50, 589: 64, 593: 4000, 596: 1215},
        {594: [minus(550), minus(220)]},
        {594: [550, 220]},
        HV | WARM | SOH | {"rated_ah": 50},
    ),
    "sungrow_sh": Case(
        "input",
        {5638: 960, 13019: 4000, 13022: [600, 970, 215], 13026: OUT_LO, 13040: IN_LO},
        {5213: [minus(2200), 0xFFFF], 5630: minus(55), 13000: 0x13, 13020: [55, 2200]},
        {5213: [2200, 0], 5630: 55, 13000: 0x0C, 13020: [55, 2200]},
        HV | WARM | SOH | ENERGY | {"rated_kwh": 9.6},
        holding={13057: [1000, 100]},
    ),
    "sungrow_sbr": Case(
        "input",
        {
            10740: 4000,
            10742: [215, 640, 97, *IN_LO, *OUT_LO],
            10756: 33100,
            10758: 32900,
            10760: 240,
            10762: 190,
        },
        {10741: minus(55)},
        {10741: 55},
        HV | {"power_w": None} | SPAN | CELLS | SOH | ENERGY,
    ),
    "huawei": Case(
        "holding",
        {
            37022: 215,
            37758: [0, 10000, 640],
            37762: [2, 7900, 8],
            37780: [0x000A, 0xAE60, 0x000A, 0x1220],
        },
        {37765: [0, 660]},
        {37765: [0xFFFF, minus(660)]},
        LV | NO_BUS | WARM | ENERGY | {"rated_kwh": 10},
    ),
    "solaredge": _solaredge(0xE100),
    "solaredge_2": _solaredge(0xE200),
    "sma": Case(
        "holding",
        {
            30057: [0x0001, 0xE240],
            30845: [0, 64, 0, 97, 0, 215, 0, 5280],
            30857: [0, 321],
            31397: [0, 0, 0x006A, 0xCFC0, 0, 0, 0x0064, 0xB540],
            40187: [0, 9600],
        },
        {30843: [0xFFFF, minus(12500)], 30955: [0, 2292], 31393: [0, 660, 0, 0]},
        {30843: [0, 12500], 30955: [0, 2293], 31393: [0, 0, 0, 660]},
        LV
        | WARM
        | SOH
        | ENERGY
        | CYCLES
        | {"rated_kwh": 9.6, "serial": "123456", "battery_serial": None},
    ),
    "goodwe_et": Case(
        "holding",
        {
            35180: 4000,
            35206: IN_HI,
            35209: OUT_HI,
            37003: 215,
            37007: [64, 97],
            37020: [240, 190, 3310, 3290],
        },
        {35181: [minus(55), 0xFFFF, minus(2200), 3]},
        {35181: [55, 0, 2200, 2]},
        HV | SPAN | CELLS | SOH | ENERGY,
    ),
    "goodwe_et_2": Case(
        "holding",
        {35262: 4000, 39001: 215, 39005: [64, 97], 39018: [240, 190, 3310, 3290]},
        {35263: [minus(55), 0xFFFF, minus(2200), 3]},
        {35263: [55, 0, 2200, 2]},
        HV | SPAN | CELLS | SOH,
    ),
    "solis": Case(
        "input",
        {
            33043: 215,
            33133: [528, 125],
            33139: [64, 97, 5271],
            33149: [0, 660],
            33161: [0, 7000],
            33165: [0, 6600],
        },
        {33135: 0},
        {33135: 1},
        LV | WARM | SOH | ENERGY,
    ),
    "growatt_sph": Case(
        "input",
        {
            1013: [528, 64],
            1040: 215,
            1054: OUT_HI,
            1058: IN_HI,
            1095: [321, 97],
            1108: [3310, 3290],
        },
        {1009: [0, 0, 0, 6600], 1088: 1250},
        {1009: [0, 6600, 0, 0], 1088: minus(1250)},
        LV | WARM | CELLS | SOH | ENERGY | CYCLES,
    ),
    "solax": Case(
        "input",
        {
            20: 4000,
            23: [1, 21],
            28: [64, *OUT_LO],
            33: IN_LO,
            58: [11600, 0],
            186: [240, 190, 3310, 3290],
            191: 97,
        },
        {21: [55, 2200]},
        {21: [minus(55), minus(2200)]},
        HV | SPAN | CELLS | SOH | ENERGY | {"rated_kwh": 11.6},
    ),
    "foxess_h1": Case(
        "input",
        {
            11034: 4000,
            11036: 64,
            11038: 215,
            11043: [240, 190, 3310, 3290],
            11048: 321,
            11058: 1,
            11072: IN_HI,
            11075: OUT_HI,
        },
        {11008: minus(2200), 11035: 55},
        {11008: 2200, 11035: minus(55)},
        HV | SPAN | CELLS | ENERGY | CYCLES,
    ),
    "foxess_h1_lan": Case(
        "holding",
        {31020: 4000, 31023: [215, 64], 31029: 1},
        {31021: [minus(55), minus(2200)]},
        {31021: [55, 2200]},
        HV | WARM,
    ),
    "foxess_h1_g2": Case(
        "holding",
        {
            31020: 4000,
            31023: [215, 64],
            31028: 1,
            32003: IN_HI,
            32006: OUT_HI,
            37617: [240, 190, 3310, 3290],
            37624: 97,
        },
        {31021: [minus(55), minus(2200)]},
        {31021: [55, 2200]},
        HV | SPAN | CELLS | SOH | ENERGY,
    ),
    "foxess_h3": Case(
        "holding",
        {
            31034: 4000,
            31037: [215, 64],
            31042: 1,
            31090: 97,
            31102: [240, 190],
            31134: [3310, 3290],
            32003: IN_HI,
            32006: OUT_HI,
        },
        {31035: [minus(55), minus(2200)]},
        {31035: [55, 2200]},
        HV | SPAN | CELLS | SOH | ENERGY,
    ),
    "foxess_h3_pro": Case(
        "holding",
        {
            37002: 1,
            37609: 4000,
            37611: [215, 64],
            37617: [240, 190, 3310, 3290],
            37624: 97,
        },
        {37610: 55, 39237: [0xFFFF, minus(2200)]},
        {37610: minus(55), 39237: [0, 2200]},
        HV | SPAN | CELLS | SOH,
    ),
    "sofar_hyd": Case(
        "holding",
        {0x0604: 4000, 0x0607: [21, 64, 97, 321], 0x0696: IN_HI, 0x069A: OUT_HI},
        {0x0605: [550, 220]},
        {0x0605: [minus(550), minus(220)]},
        HV | SOH | ENERGY | CYCLES | {"temperature_c": 21},
    ),
    "sofar_legacy": Case(
        "holding",
        {
            0x020E: 528,
            0x0210: [64, 21],
            0x0226: [0, 7000, 0, 6600],
            0x022C: 321,
            0x0237: 97,
        },
        {0x020D: 66, 0x020F: 1250},
        {0x020D: minus(66), 0x020F: minus(1250)},
        LV | SOH | ENERGY | CYCLES | {"temperature_c": 21},
    ),
    "kostal": Case(
        "holding",
        {
            5: 0,
            194: [0x8000, 0x43A0],
            210: [0, 0x4280],
            214: [0, 0x41AC, 0, 0x43C8],
            1046: [0x9F80, 0x4AD5, 0x6A80, 0x4AC9],
        },
        {200: [0, 0xC0B0], 582: minus(2200)},
        {200: [0, 0x40B0], 582: 2200},
        HV | WARM | ENERGY | CYCLES,
    ),
    "sigenergy": Case(
        "input",
        {
            30548: [0, 806],
            30568: [0, 0, 0x000A, 0xAE60],
            30574: [0, 0, 0x000A, 0x1220],
            30601: [640, 970, 215],
            30620: [240, 190, 3310, 3290],
        },
        {30599: [0, 660]},
        {30599: [0xFFFF, minus(660)]},
        LV | NO_BUS | SPAN | CELLS | SOH | ENERGY | {"rated_kwh": 8.06},
    ),
    "sigenergy_plant": Case(
        "input",
        {
            30014: 640,
            30083: [0, 806],
            30087: 970,
            30200: [0, 0, 0x000A, 0xAE60, 0, 0, 0x000A, 0x1220],
            30286: 215,
        },
        {30037: [0, 660]},
        {30037: [0xFFFF, minus(660)]},
        LV | NO_BUS | WARM | SOH | ENERGY | {"rated_kwh": 8.06},
    ),
    "epever": Case(
        "input",
        {0x3110: 2150, 0x311A: [64, 0], 0x331A: 5280},
        {0x331B: [1250, 0]},
        {0x331B: [minus(1250), 0xFFFF]},
        LV | {"power_w": None} | WARM | {"rated_ah": 200},
        holding={0x9001: 200},
    ),
    "pace": Case(
        "holding",
        {
            1: [5280, 64, 97, 6400, 9700, 10000, 321],
            15: [3290, *[3300] * 13, 3310, 0, 240, 190, 200, 210, 450],
        },
        {0: 1250},
        {0: minus(1250)},
        LV
        | CYCLES
        | {"full_capacity_ah": 97}
        | {"power_w": None, "rated_ah": 100, "cells_v": [3.29, *[3.3] * 13, 3.31]}
        | (SPAN | CELLS | SOH),
    ),
    "seplos_v3": Case(
        "input",
        {
            0x1000: 5280,
            0x1002: [
                17920,
                27160,
                9,
                640,
                970,
                321,
                3300,
                2946,
                3310,
                3290,
                2971,
                2921,
            ],
            0x1100: [3290, *[3300] * 14, 3310, 2921, 2946, 2946, 2971],
            0x1358: [28000, 27160],
        },
        {0x1001: 1250},
        {0x1001: minus(1250)},
        LV
        | CYCLES
        | {"full_capacity_ah": 271.6}
        | {"power_w": None, "rated_ah": 280, "cells_v": [3.29, *[3.3] * 14, 3.31]}
        | (SPAN | CELLS | SOH),
    ),
    "pylontech_hv": Case(
        "holding",
        {
            0x1403: 4000,
            0x1406: [215, 64, 321],
            0x1410: [3310, 3290],
            0x1414: [240, 190],
            0x1420: 97,
            0x1500: [3300] * 120,
        },
        {0x1404: [0, 550]},
        {0x1404: [0xFFFF, minus(550)]},
        HV | {"power_w": None, "cells_v": [3.3] * 120} | SPAN | CELLS | SOH | CYCLES,
    ),
    "deye_3ph_hv_both": Case(
        "holding",
        {0: 6, 224: 97, 226: 50, 586: [1215, 4000, 64]},
        {590: [minus(120), minus(300)], 594: [minus(250), minus(100)]},
        {590: [120, 300], 594: [250, 100]},
        HV | WARM | SOH | {"rated_ah": 50},
    ),
    "alphaess": Case(
        "holding",
        {
            0x0100: 4000,
            0x0102: [640, 0, 1, 1, 7, 3290, 2, 9, 3310, 1, 3, 190, 2, 4, 240],
            0x0119: [101, 2, 970],
            0x0120: IN_HI + OUT_HI,
        },
        {0x0101: minus(55), 0x0126: minus(2200)},
        {0x0101: 55, 0x0126: 2200},
        HV | SPAN | CELLS | SOH | ENERGY | {"rated_kwh": 10.1, "make": "AlphaESS"},
    ),
    "growatt_xh": Case(
        "input",
        {
            3127: OUT_HI,
            3131: IN_HI,
            3169: [6500, 10, 64],
            3176: 520,
            3218: 215,
            3221: [321, 97],
            3230: [3310, 3290],
        },
        {3178: [0, 0, 0, 6600]},
        {3178: [0, 6600, 0, 0]},
        LV | NO_BUS | WARM | CELLS | SOH | ENERGY | CYCLES,
    ),
    "jk_pb": Case(
        "holding",
        {
            0x107C // 2: [0x0004, 0x45C0],
            0x1200 // 2: [3290, *[3300] * 14, 3310],
            0x128A // 2: 450,
            0x1290 // 2: [0, 52800, 0x000A, 0x1220],
            0x129C // 2: [240, 190],
            0x12A6 // 2: [0x0240, 0x0002, 0xB000, 0x0004, 0x24F0, 0, 321],
        },
        {0x1298 // 2: [0, 12500]},
        {0x1298 // 2: [0xFFFF, minus(12500)]},
        LV
        | {"power_w": None, "rated_ah": 280, "full_capacity_ah": 271.6}
        | (SPAN | CELLS | CYCLES),
    ),
    "marstek_venus": Case(
        "holding",
        {
            31200: text("VE-0042", 10),
            32100: 5280,
            32104: [64, 5120],
            33000: [0x000A, 0xAE60, 0x000A, 0x1220],
            35010: [240, 190],
            37007: [3310, 3290],
        },
        {32101: [1250, 0, 660], 35100: 2},
        {32101: [minus(1250), 0xFFFF, minus(660)], 35100: 3},
        LV | SPAN | CELLS | ENERGY | {"rated_kwh": 5.12, "battery_serial": "VE-0042"},
    ),
    "marstek_venus_v3": Case(
        "holding",
        {
            30100: 5280,
            32104: [64, 5120],
            33000: [0x000A, 0xAE60, 0x000A, 0x1220],
            34018: [3290, *[3300] * 14, 3310],
            35010: [240, 190],
        },
        {30001: 660, 30101: 125, 35100: 2},
        {30001: minus(660), 30101: minus(125), 35100: 3},
        LV | SPAN | CELLS | ENERGY | {"rated_kwh": 5.12, "make": "Marstek"},
    ),
}
