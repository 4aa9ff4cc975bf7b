"""What cannot be read is refused by name, whatever the bytes."""

from contextlib import suppress
import gzip
from io import BytesIO
from unittest.mock import patch
from zipfile import ZipFile

from hypothesis import given, settings, strategies as st
import pytest

from custom_components.battery_health.sources.logs import LogError, read_logs
from custom_components.battery_health.sources.logs.formats import text

from .samples import DAY, read, table
from .test_layouts import LAYOUTS


def rows(header, tail, time="%F %T"):
    return table(header, lambda r: f"{r.t:{time}}{tail}", DAY[:30])


def archive(name):
    with ZipFile(content := BytesIO(), "w") as file:
        file.writestr(name, "text")
    return content.getvalue()


GOOD = rows("time,power_w", ",500")
MANY_ENTITIES = table(
    "entity_id,state,last_changed", "sensor.s{},1,2025-06-14T00:00Z".format, range(2001)
)
VENDOR = rows("Time,Battery power (W)", ",500")


@pytest.mark.parametrize(
    ("content", "options", "cause", "option"),
    [
        ("", {}, "empty", None),
        ("time,power_w\n", {}, "empty", None),
        (bytes(range(256)) * 9, {}, "not_a_table", None),
        (archive("log.csv"), {}, "no_time", "columns"),
        (archive("xl/workbook.xml"), {}, "not_a_workbook", None),
        (gzip.compress(GOOD.encode())[:-20], {}, "damaged", None),
        (
            gzip.compress((GOOD + GOOD[-24:] * 10**6).encode()),
            {},
            "packed_too_tightly",
            None,
        ),
        ("x" * 300_000, {}, "line_too_long", None),
        ("time," * 3000, {}, "too_many_columns", None),
        (MANY_ENTITIES, {}, "too_many_entities", None),
        (GOOD.replace(",500", ',"500', 1), {}, "open_quote", None),
        (rows("time,power_w", ",500,5"), {}, "ragged", None),
        (GOOD + rows("time,current_a", ",5"), {}, "header_changes", None),
        ("a,b\n1,2\n", {}, "no_time", "columns"),
        (rows("Time,Battery power", ",5", "%H:%M"), {}, "no_date", None),
        (rows("Date,Battery (W)", ",5", "%F"), {}, "no_time", "columns"),
        (rows("time,power_w", ",5", "soon"), {}, "bad_time", None),
        (GOOD.replace("06-14 01", "16-14 01"), {}, "bad_time", None),
        (rows("time,power_w", ",5", "03/04/2025 %T"), {}, "date_order", "date_order"),
        (
            rows("Time,Battery power", ",5", "%F %T QQT"),
            {},
            "unknown_zone",
            "time_zone",
        ),
        (GOOD, {"time_zone": "Mars/Base"}, "unknown_zone", "time_zone"),
        (rows("time;power_w", ";1,234"), {}, "decimal", "decimal"),
        (rows("time;power_w", ";1.5") + "2025-06-15;1,5", {}, "decimal", "decimal"),
        (rows("Time,PV power (W)", ",5"), {}, "no_flow", "columns"),
        (rows("Time,Battery charge power (W)", ",5"), {}, "no_flow", "columns"),
        (rows("Time,Battery power", ",5"), {}, "unit", "units"),
        (
            table("Date,Battery (W)", "2025-06-{},500".format, range(10, 20)),
            {},
            "too_coarse",
            None,
        ),
        (rows("Time,Bat 1 (W),Bat 2 (W)", ",5,5"), {}, "several_columns", "columns"),
        (GOOD, {"columns": {"soc": "Level"}}, "unknown_column", "columns"),
        (GOOD, {"columns": {"time": "When"}}, "unknown_column", "columns"),
        (GOOD, {"columns": {"colour": "time"}}, "unknown_role", "columns"),
        (GOOD, {"units": {"power": "hp"}}, "wrong_unit", "units"),
        (VENDOR, {}, "sign", "sign"),
    ],
    ids=lambda value: (
        value
        if isinstance(value, str) and value.isidentifier() and len(value) < 20
        else ""
    ),
)
def test_refusal(tmp_path, content, options, cause, option):
    with pytest.raises(LogError) as caught:
        read(tmp_path, content, **options)
    assert (caught.value.key, caught.value.option) == (f"log_{cause}", option)


def test_a_folder(tmp_path):
    with pytest.raises(LogError, match="not a regular file"):
        list(read_logs([tmp_path]))


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_the_size_limit(tmp_path, pack):
    with patch.object(text, "MAX_BYTES", 500), pytest.raises(LogError, match="large"):
        read(tmp_path, pack(GOOD.encode()))


SEEDS = [table(*layout, DAY[30:42]).encode() for layout in LAYOUTS.values()]
SEEDS += [GOOD.encode(), b"time_s,current_a\n0,1\n9,2\n", gzip.compress(GOOD.encode())]
PIECES = st.binary(max_size=6) | st.sampled_from(
    [
        b'"',
        b",",
        b";",
        b"\n",
        b"\0",
        b"nan",
        b"inf",
        b"1e999",
        b"9" * 30,
        b"+99:99",
        b"/",
    ]
)


@settings(max_examples=300)
@given(
    st.sampled_from(SEEDS) | st.binary(),
    st.lists(st.tuples(st.integers(0, 999), st.integers(0, 9), PIECES), max_size=6),
)
def test_no_bytes_crash_the_reader(tmp_path_factory, content, edits):
    for share, length, piece in edits:
        start = len(content) * share // 1000
        content = content[:start] + piece + content[start + length :]
    with suppress(LogError):
        readings = read(tmp_path_factory.getbasetemp(), content)
        assert all(isinstance(reading.time, float) for reading in readings)
