"""One table, saved in the ways that people and spreadsheets save it."""

from datetime import UTC, datetime, timedelta
import gzip
from zoneinfo import ZoneInfo

from openpyxl import Workbook
import pytest

from custom_components.battery_health.sources.logs import (
    DateOrder,
    LogOptions,
    open_logs,
    read_logs,
)

from .samples import DAY, day, read, table, write

HEADER = (
    "Zeit;Batterieleistung [W];Batteriespannung [V];Füllstand [%];Akkutemperatur °C"
)
EXPECTED = [(r.t.timestamp(), None, r.w, r.v, r.soc, 21.5) for r in DAY]


def spelled(time="%Y-%m-%d %H:%M:%S", rows=DAY, zone=UTC):
    def spell(r):
        return f"{r.t.astimezone(zone):{time}};{r.w};{r.v};{r.soc};21.5"

    return table(HEADER, spell, rows)


def values(readings):
    return [reading[:6] for reading in readings]


CLEAN = spelled()
SAVED = {
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp850")
    },
    "gzip": gzip.compress(CLEAN.encode()),
    "tabs": CLEAN.replace(";", "\t"),
    "commas and spaces": CLEAN.replace(";", ", "),
    "decimal commas": CLEAN.replace(".", ","),
    "quoted": '"'
    + CLEAN.replace(".", ",").replace(";", '","').replace("\n", '"\n"')[:-1],
    "old line ends": CLEAN.replace("\n", "\r"),
    "empty rows": CLEAN.replace("\n", "\r\n;;;;\r\n\r\n"),
    "capitals": CLEAN.upper(),
    "true minus": CLEAN.replace(";-", ";\u2212"),
    "title and footer": f"Bericht\nDatum;14.06.2025\n\n{CLEAN}Summe;0;;;\nEnde",
    "full-width digits": CLEAN.replace(";21.5", ";\uff12\uff11\uff0e\uff15"),
    "zeros after a loss of power": CLEAN.replace(
        "\n2025-06-14 2", "\n" + "\0" * 512 + "2025-06-14 2", 2
    ),
    "newest first": spelled(rows=DAY[::-1]),
    "joined": spelled(rows=DAY[100:]) + spelled(rows=DAY[:120]),
    **{
        time: spelled(time)
        for time in (
            "%d.%m.%Y %H:%M",
            "%d/%m/%Y, %H:%M:%S",
            "%-m/%-d/%y %-I:%M:%S %p",
            "%Y/%m/%d %H:%M",
            "%a, %d %b %Y %H:%M:%S GMT",
            "%B %d, %Y %H:%M",
            "%d-%b-%y %H:%M",
            "%d. Juni %Y %H:%M Uhr",
            "%d czerwca %Y %H:%M",
            "%d. června %Y %H:%M",
            "%H:%M %d.%m.%Y",
            "%Y%m%d%H%M%S",
            "%Y%m%d %H:%M",
            "%Y%m%dT%H%M%SZ",
        )
    },
    "zone by letters": spelled("%F %T %Z", zone=ZoneInfo("Europe/Berlin")),
    "offset like a period": spelled("%F %R%:z", zone=ZoneInfo("America/New_York")),
    "ISO 8601 interval": spelled("%FT%TZ/%FT%R:59Z"),
    "ISO 8601 interval with offsets": spelled(
        "%FT%T%:z/%FT%R:59%:z", zone=ZoneInfo("America/New_York")
    ),
    "zone by offset": spelled("%m/%d/%Y %T %z", zone=ZoneInfo("America/St_Johns")),
}


@pytest.mark.parametrize("name", SAVED)
def test_the_result_equals_the_clean_files(tmp_path, name):
    assert values(read(tmp_path, SAVED[name])) == EXPECTED


def test_a_true_minus_that_first_comes_late(tmp_path):
    text = table("time,power_w", lambda r: f"{r.t:%F %T},{r.w_in}")
    *_, last = read(tmp_path, f"{text}2025-06-15 00:00:00,\u2212500\n")
    assert last.power_w == -500


def test_a_workbook_with_two_sheets_and_a_summary(tmp_path):
    book = Workbook()
    book.remove(book.active)
    for rows in (DAY[150:], DAY[:150]):
        sheet = book.create_sheet()
        sheet.append(["Datum", *HEADER.split(";")])
        for r in rows:
            sheet.append([r.t.date(), r.t.time(), r.w, r.v, r.soc, 21.5])
    book.create_sheet().append(["Summary"])
    book.save(path := tmp_path / "log.xlsx")
    steps = []
    assert values(read_logs([path], steps.append)) == EXPECTED
    assert sum(steps) == path.stat().st_size


def test_no_value(tmp_path):
    text = CLEAN.replace(";21.5", ";--", 1).replace(";21.5", ";N/A", 1)
    assert [r.temperature_c for r in read(tmp_path, text)[:3]] == [None, None, 21.5]


def test_overlapping_files_in_any_order(tmp_path):
    files = spelled(rows=DAY[200:]), spelled(rows=DAY[:120]), spelled(rows=DAY[90:210])
    assert values(read(tmp_path, *files, CLEAN.upper())) == EXPECTED


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("zone", ["Europe/Berlin", None])
def test_the_hour_that_comes_twice(tmp_path, zone, order):
    rows = list(day(datetime(2025, 10, 25, 12, tzinfo=UTC)))
    text = spelled(rows=rows[::order], zone=ZoneInfo("Europe/Berlin"))
    with open_logs(write(tmp_path, text), LogOptions(time_zone=zone)) as logs:
        assert [r.time for r in logs.readings()] == [r.t.timestamp() for r in rows]
        assert ("Europe/Berlin" in "".join(logs.notes)) is (zone is None)


def test_day_order_from_midnight_another_file_or_the_option(tmp_path):
    start = datetime(2025, 3, 4, tzinfo=UTC)
    one_day = spelled("%d/%m/%Y %H:%M", day(start))
    later = spelled("%d/%m/%Y %H:%M", day(start + timedelta(10)))
    for readings in (
        read(tmp_path, spelled("%m/%d/%Y %H:%M", day(start, 400))),
        read(tmp_path, one_day, later),
        read(tmp_path, one_day, date_order=DateOrder.DAY_FIRST),
        read(tmp_path, one_day.replace("Zeit", "Zeit (dd/MM/yyyy)")),
    ):
        assert readings[0].time == start.timestamp()


def test_a_damaged_row_is_left_out_and_mentioned(tmp_path):
    text = CLEAN.replace("2025-06-14 00:10:00", "2025-06-1400:1")
    with open_logs(write(tmp_path, text)) as logs:
        preview = logs.preview()
    assert (preview.rows, preview.last) == (287, DAY[-1].t.timestamp())
    assert "damaged rows left out: 1, the first near line 4" in str(preview)
    assert 'Power: "Batterieleistung [W]" in W' in str(preview)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1250", "Czas;Moc ładowania [W];Moc rozładowania [W];Napięcie baterii [V]"),
        ("cp1250", "Čas;Výkon nabíjení [W];Výkon vybíjení [W];Napětí baterie [V]"),
        ("cp1252", "Date;Énergie chargée (Wh);Énergie déchargée (Wh);Tension (V)"),
        ("utf-16-le", "Czas;Moc ładowania [W];Moc rozładowania [W];Napięcie [V]"),
    ],
)
def test_names_keep_their_letters(tmp_path, encoding, names):
    text = table(names, lambda r: f"{r.t:%F %T};{r.w_in};{r.w_out};{r.v}")
    with open_logs(write(tmp_path, text.encode(encoding))) as logs:
        assert [column.name for column in logs.columns] == names.split(";")


@pytest.mark.parametrize("zone", ["UTC", "Europe/Berlin"])
@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("Bilanz_2025_06_14.csv", ""),
        ("20250614.csv", ""),
        ("14.06.2025 (1).csv", ""),
        ("export.csv", "Tag: 14.06.2025\n"),
    ],
)
def test_the_date_may_be_in_the_name_or_title(tmp_path, name, title, zone):
    rows = list(day(rows=289))[1:]  # Ends of periods, so the last is 00:00.
    options = LogOptions(time_zone=zone)
    (path := tmp_path / name).write_text(title + spelled('"=""%R"""', rows), "utf-8")
    with open_logs([path], options) as logs:
        assert list(logs.readings()) == read(
            tmp_path, spelled(rows=rows), time_zone=zone
        )
        assert "Their date is taken to be" in logs.notes[0]


@pytest.mark.parametrize(
    "period",
    ["{0:%F %R}-{1:%R}", "{0:%FT%T}/{1:%FT%T}", "{0:%F %I:%M %p} to {1:%I:%M %p}"],
)
def test_a_period_s_end_is_no_offset_from_utc(tmp_path, period):
    def spell(r):
        time = period.format(r.t, r.t + timedelta(minutes=5))
        return f"{time};{r.w};{r.v};{r.soc};21.5"

    assert values(read(tmp_path, table(HEADER, spell))) == EXPECTED


def test_thirds_among_whole_numbers_are_no_thousands(tmp_path):
    watts = [10, 10.333, 11, 45, 87, 12.667, 30]
    rows = "".join(f"{t},{w}\n" for t, w in enumerate(watts))
    assert [r.power_w for r in read(tmp_path, f"time_s,power_w\n{rows}")] == watts


def test_a_single_thousand_among_whole_numbers(tmp_path):
    watts = [0, 45, 120, 87, 640, 1234, 300]
    rows = (f"{t};{w:,}\n".replace(",", ".") for t, w in enumerate(watts))
    assert [
        r.power_w for r in read(tmp_path, "time_s;power_w\n" + "".join(rows))
    ] == watts
