"""Tell from a column's name and unit what it holds.

The patterns are stems in English, German, Dutch, French, Spanish, Portuguese, Italian,
Polish, Czech and the Nordic languages. A dot stands where an accent would, so that a
wrongly guessed code page does no harm.
"""

from functools import lru_cache
import re
from typing import NamedTuple
import unicodedata

from ..roles import UNITS, Role

TIME = re.compile(
    r"time|\bdat[aeo]\b|datum|zeit|tijd|heure|horodat|fecha|\bhor[ae]|\bora(rio)?\b"
    r"|czas|godzin|\bcas\b|\btid\b|tidspunkt|aika|last (chang|updat)|epoch|unix"
    r"|^(ts|t|utc|start|created at|period)$"
)
ENTITY = re.compile(
    r"^(entity( id)?|statistic id|field|measurement|metric|series|sensor|name|topic"
    r"|variable|parameter|item|key|tags|signal)$"
)
VALUE = re.compile(r"^(state|value|mean|wert|waarde|valeur|valore?)$")
UNIT = re.compile(r"^(unit( of measurement)?|einheit|eenheid|unit.|unidade?)$")
STATUS = re.compile(
    r"stat(e|us|o)|(bat|akku)\w* ?mod(e|us|o)|direction|richtung|zustand|.tat\b"
    r"|betrieb"
)

_BATTERY = re.compile(
    r"bat(?!h|ch\b)|akku|accu(?!m|r)|a[ck]+umula[td]or|speicher|storage|opslag|stockage"
    r"|accumulo|powerwall|\b(b?ess|pack)\b|magazyn"
)
_METER = re.compile(r"bms|\bbsp\b|\bbmv|shunt|monitor")
_DISCHARGE = re.compile(
    r"dis ?charg|d[^ ]charg|d(is ?|[is])?chr?g|dis?cg|dsg|entlad|entnahme|ontla+d"
    r"|\b(bat+|[pie])?(dis(c|cha?r?)?|d[se]?ch|dcrg|entl)\b(?! ch)"
    r"|\b(desc|scar|ontl|roz.|vyb|url|afl|utl)\b"
    r"|descarg|scaric|roz.adow|vyb.j|urladd|aflad|ut ?lad|purku"
    r"|\b(from|aus|uit) (der? )?(bat|akku|stor|speich|powerw)"
    r"|bat\w* (\w+ )?out(put)?\b|^bat\w* to "
)
_CHARGE = re.compile(
    r"(?<!\ben)charg|chr?g|lad(en|ung|e|ing|ning|dning)|laad|carg|caric|adow|nab.j|lataus"
    r"|\b(bat+|[pie])?(cha?r?|crg|[lł]ad+|bel|nab|opl)\b(?! \d)"
    r"|\b(to|into|in|naar) (die |de )?(bat|akku|stor|speich|powerw)"
    r"|bat\w* (\w+ )?in(put)?$"
)
_SOC = re.compile(
    r"soc(?![a-z])|\bsoe\b|state ?of ?(charge|energy|capacity)|lade ?(zu)?stand"
    r"|f.+llstand|t.lt.tts.g|percent\w* charged"
    r"|laad(toestand|niveau|status)|(tat|niveau|e?stado|stato|livello|n.vel) d[ei] "
    r"(charge|carga|carica)|(stan|poziom) na.adow|stav nabit|ladd?(nings|e)niv"
    r"|charge (level|state)|(bat|akku|accu)\w* ?(level|percent|stand|niveau)"
)
_SOH = re.compile(r"soh(?![a-z])|state ?of ?health|gesundheit|bat\w* health")
_SHARE = re.compile(r"remaining|level|niveau|n.vel|livello")
_CAPACITY = re.compile(r"(^|bat\w* )(capacit|kapazit)\w*$|capacity remaining$")
_FULL = re.compile(
    r"(nominal )?full(y)? ?(charged? |pack |bat\w* )?(cap|energy)\w*|\bfcc\b"
    r"|(learned|estimated|measured) capacity|voll\w* ?kapazit\w*"
)
_CYCLES = re.compile(
    r"(number of |anzahl )?(charg\w* |lade|voll|laad)?"
    r"(cycles( count| reported)?|cycle (count|times)|zyklen(zahl)?|cycli|ciclos|cicli)$"
)
_QUANTITIES = {
    "temperature": r"temp|l.mp.til|teplot|\bt ?bat|^t$|bat\w* t\d?$",
    "energy": r"energ|z.hler|counter|charged\b|geladen",
    "power": r"power(?!wall)|pwr|leistung|vermogen|puiss|pot.n[czt]|\bmoc\b|v.kon"
    r"|effekt|teho|watt|\bp ?(bat|(dis)?charg)|(^|bat\w* )p$",
    "voltage": r"volt|spann|tens[ia.]|napi.|nap.t|sp.+nding|spenning|j.nnite"
    r"|\b[uv] ?bat|(^|bat\w* )u$|^v$",
    "current": r"curr|str.m|stroom|courant|intensi|corr.+nte|\bpr.d|proud|virta"
    r"|\bamp|\bi ?bat|(^|bat\w* )i$",
}
_CELL = re.compile(r"cell|zell|\bcel|celda|ogniw")
_LOWEST = re.compile(r"(?<!ter)(?<!\d)(?<!\d )min(?!ut)|lowest|niedrigst")
_HIGHEST = re.compile(r"max|highest|h.chst")
# Never a measurement of the home battery itself.
_NEVER = re.compile(
    r"limit|grenz|set ?point|setting|target|soll|\b[cd][cv]l\b|cut ?off|reserv|rated"
    r"|nominal|\bnenn|design|allow|request|availab|threshold|alarm|warn|fault|forecast"
    r"|wallbox|\b(ev|evse|car|auto|vehicle|aux)\b|phone|motion|starter|mid ?point"
    r"|charger|mppt|reactive|apparent|factor|residual|stored(?! in)|deepest|last disch"
    r"|\btime\b|cycle|(consum|produc)\w* current|^(input )?(number|select|switch) "
    r"|cost|price|diff|delta|heat(er|ing)|efficien|\bdod\b|depth|tiefe"
)
# Other parts of a home. In "SolarEdge battery" such a word is only a maker's name.
_OTHER_PART = re.compile(
    r"pv|sola[ir](?! ?edge)|grid|netz|r.seau|\b(red|rete|net|ac|eps)\b|load|cons[ou]m"
    r"|verbr|(home|house|haus)(?! ?bat)|inverter|wechselr|ondul|produ"
    r"|generat|genset|ambient|feed|[ei][xm]port|einspeis|bezug|erzeug|teruglever"
    r"|inje[ck]|imm[ie]ss|preliev|vertid|oddaw|p.etok"
    r"|outdoor|mos|\bbus\b|meter"
)
_LEGEND = re.compile(r"positi|n.gati|[+=]")
_ROUTE = re.compile(r"^\w+ to bat\w*$|^bat\w* to \w+$")
_FILLER = re.compile(
    r"\b(sensor|home|mean|average|avg|mittelwerte?|values?|total|dc|in|of|de|di|la|\d+"
    r"|now)\b"
)
_KNOWN = re.compile(
    "|".join(
        [
            *(p.pattern for p in (_BATTERY, _CHARGE, _DISCHARGE, _FILLER)),
            *_QUANTITIES.values(),
        ]
    )
)

_UNITS = {
    **{u.lower(): u for units in UNITS.values() for u in units if u != "cycles"},
    **dict.fromkeys(("adc", "amp", "amps", "ampere"), "A"),
    **dict.fromkeys(("vdc", "volt", "volts"), "V"),
    **dict.fromkeys(("watt", "watts"), "W"),
    **dict.fromkeys(("percent", "pct", "prozent"), "%"),
    **dict.fromkeys(("c", "oc", "degc", "celsius"), "°C"),
    **dict.fromkeys(("f", "of", "degf", "fahrenheit"), "°F"),
}
_OTHER_UNIT = re.compile(r"k?var?h?|[av]ac|hz|x?(0[.,]0*1|10+) ?[mk]?([avw]|wh|.?c|%)")
_BY_UNIT = {
    unit: quantity
    for quantity, role in {
        "current": Role.CURRENT,
        "power": Role.POWER,
        "voltage": Role.VOLTAGE,
        "energy": Role.CHARGE_ENERGY,
        "temperature": Role.TEMPERATURE,
        "share": Role.SOC,
        "capacity": Role.FULL_CAPACITY_AH,
    }.items()
    for unit in UNITS[role]
}


class Meaning(NamedTuple):
    """What a name says."""

    role: Role | None
    unit: str | None
    rank: int
    """Higher where it is surer to be the whole battery's; 0 if that is not said."""
    others: frozenset[str]
    """The words that were not understood."""
    other_part: bool
    route: bool
    """Whether it is one way of several into or out of the battery."""
    vague: bool
    """Whether neither name nor unit says what is measured."""
    candidate_role: Role | None
    """The role, or else one that the values may bear out."""


def fold(text: str) -> str:
    """Return text in lower case and without accents."""
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text)
        text = "".join(c for c in parts if not unicodedata.combining(c))
    return text.lower()


def words(name: str) -> str:
    """Return the words of a name, without what stands in brackets."""
    outside = re.sub(r"[(\[][^)\]]{0,30}[)\]]", " ", name[:200])
    outside = re.sub(r"(?<=[A-Za-z][a-z]{2})(?=[A-Z])(?!Wall|Box)", " ", outside)
    text = " ".join(re.findall(r"(?:[^\W_]|[^\0-\x7f])+", fold(outside)))
    return re.sub(r"\bso ([ch])\b", r"so\1", text)


def unit_named(text: str) -> str | None:
    """Return the usual spelling of a unit."""
    return _UNITS.get(re.sub(r"[^\0-\x7f]|[ ?]", "", fold(text)))


def is_only_battery(name: str) -> bool:
    """Return whether a name is a word for battery and says nothing more."""
    text = words(name)
    quantities = any(re.search(pattern, text) for pattern in _QUANTITIES.values())
    rest = _FILLER.sub("", text).split()
    return bool(rest) and all(map(_BATTERY.search, rest)) and not quantities


def direction(text: str) -> int:
    """Return 1 for words of charging, -1 for words of discharging, or else 0."""
    rest, discharges = _DISCHARGE.subn("#", text)
    return bool(_CHARGE.search(re.sub(r"#\w*", "", rest))) - bool(discharges)


def status_direction(cell: str) -> int:
    """Return the direction of a flow that goes on in a state such as "Not charging"."""
    text = words(cell)
    return direction(text) * (-1 if re.match(r"(not?|nicht|niet|non) ", text) else 1)


@lru_cache(maxsize=4096)
def meaning(name: str) -> Meaning:
    """Work out what a column or entity of this name holds."""
    text, unit, quantity = _parts(name)
    battery, meter = bool(_BATTERY.search(text)), bool(_METER.search(text))
    other_part = bool(_OTHER_PART.search(text))
    measured = _BY_UNIT[unit] if unit else quantity
    if role := _bms_figure(text, measured):
        text = _CYCLES.sub("", _FULL.sub("", text))
    elif measured != "capacity":
        role = _role(text, measured, battery=battery)
    # A compound that only ends in "power", as "Ausgangsleistung", is another's power.
    known = _KNOWN.match if role is Role.POWER and not battery else _KNOWN.search
    others = {word for word in text.split() if not known(word)}
    rank = 4 * (battery or meter) + 3 * meter
    if role in (Role.SOC, Role.SOH_REPORTED):
        rank += 8 if _SOC.search(text) or _SOH.search(text) else 2
    elif role in (Role.CELL_MIN, Role.CELL_MAX):
        rank += 4
    if rank:
        rank += bool(re.search(r"\bsigned\b", text)) - other_part
    wrong_unit = role and unit and unit not in UNITS[role]
    if wrong_unit or _NEVER.search(text):
        role = candidate_role = None
    elif role or unit or quantity or not battery:
        candidate_role = role
    else:
        candidate_role = Role.POWER
    if other_part and not rank:
        role = None
    vague = not (unit or quantity or _SOC.search(text))
    route = bool(_ROUTE.match(text))
    return Meaning(
        role, unit, rank, frozenset(others), other_part, route, vague, candidate_role
    )


def _parts(name: str) -> tuple[str, str | None, str | None]:
    """Return the words of a name, its unit, and the quantity that it names."""
    text, unit = words(name), None
    for bracket in re.findall(r"[(\[]([^)\]]{1,30})[)\]]", name[:200]):
        if not (found := unit_named(bracket)):
            text += " limit" if _OTHER_UNIT.fullmatch(fold(bracket)) else ""
            if len(bracket) > 2 and not _LEGEND.search(fold(bracket)):
                text += f" {words(bracket)}"
        unit = found or unit
    quantity = next((q for q, p in _QUANTITIES.items() if re.search(p, text)), None)
    start, _, end = text.rpartition(" ")
    if "%" in name:
        unit = unit or "%"
    elif not unit and start and (found := unit_named(end)):
        if len(end) > 1 or quantity in (None, _BY_UNIT[found]) or end == "w":
            # "Power in W" gives a unit, but "bat_in_w" a direction.
            is_way = not quantity and "_in_" in name and _BY_UNIT[found] == "power"
            text, unit = start if is_way else start.removesuffix(" in"), found
    elif _OTHER_UNIT.fullmatch(end):
        text += " limit"
    return text, unit, quantity


def _bms_figure(text: str, quantity: str | None) -> Role | None:
    """Return the role of the BMS's own full capacity or count of cycles."""
    if _FULL.search(text):
        roles = {"energy": Role.FULL_CAPACITY_KWH, "capacity": Role.FULL_CAPACITY_AH}
        return roles.get(quantity or "")
    return Role.CYCLES_REPORTED if not quantity and _CYCLES.search(text) else None


def _role(text: str, quantity: str | None, *, battery: bool) -> Role | None:
    least, most = _LOWEST.search(text), _HIGHEST.search(text)
    if quantity == "temperature":
        return Role.TEMPERATURE
    if _CELL.search(text):
        if quantity not in ("voltage", None) or not (least or most):
            return None
        return None if not quantity else Role.CELL_MIN if least else Role.CELL_MAX
    if least or most:
        return None
    if quantity == "share" or _SOC.search(text) or not quantity:
        if _SOH.search(text):
            return Role.SOH_REPORTED
        named = _SOC.search(text) or _CAPACITY.search(text)
        if quantity == "share":
            short = len(text.split()) <= 2 and (battery or direction(text) > 0)
            return Role.SOC if named or short or _SHARE.search(text) else None
        if named:
            return None if quantity == "voltage" else Role.SOC
    half = {1: "charge_", -1: "discharge_", 0: ""}[direction(text)]
    if quantity == "voltage":
        # A "charge voltage" is a setting.
        return None if half and not text.endswith("voltage charge") else Role.VOLTAGE
    if quantity is None:
        return Role(f"{half}power") if half or is_only_battery(text) else None
    return Role(half + quantity)
