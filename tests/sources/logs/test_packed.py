"""Old workbooks and zip archives."""

import gzip
from io import BytesIO
import os
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
import xlwt

from custom_components.battery_health.sources.logs import LogError, open_logs

from .samples import DAY, day, read, table, write

POWERS = [row.w for row in DAY]


def csv(rows=DAY):
    return table("Time,Battery (W),SOC", lambda r: f"{r.t:%F %T},{r.w},{r.soc}", rows)


def xls(*, apart=False):
    book, file = xlwt.Workbook(), BytesIO()
    summary = book.add_sheet("Days")
    for line, row in enumerate(
        [("Date", "Charged (kWh)", "Discharged (kWh)")]
        + [(f"2025-06-{n}", 5, 4) for n in range(10, 15)]
    ):
        for place, value in enumerate(row):
            summary.write(line, place, value)
    sheet = book.add_sheet("Data")
    for place, name in enumerate(["Battery (W)", "SOC", "Date", "Time"][: 3 + apart]):
        sheet.write(0, place, name)
    style = xlwt.easyxf(num_format_str="yyyy-mm-dd hh:mm")
    for line, row in enumerate(DAY, 1):
        sheet.write(line, 0, row.w)
        sheet.write(line, 1, row.soc)
        times = (row.t.date(), row.t.time()) if apart else [row.t.replace(tzinfo=None)]
        for place, time in enumerate(times, 2):
            sheet.write(line, place, time, style)
    book.save(file)
    return file.getvalue()


def zipped(members):
    with ZipFile(file := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize("apart", [True, False])
def test_an_old_workbook_reads_like_its_csv(tmp_path, capsys, apart):
    assert read(tmp_path, xls(apart=apart)) == read(tmp_path, csv())
    assert not capsys.readouterr().out


def test_an_archive_of_logs_and_other_files(tmp_path):
    members = {
        "june/": "",
        "june/log.csv": csv(DAY[:100]),
        "july/log.csv": csv(DAY[100:200]),
        "../../log.csv.gz": gzip.compress(csv(DAY[200:]).encode()),
        "__MACOSX/._log.csv": b"\0\5\x16\7",
        "readme.txt": "Exported by the portal",
    }
    steps, (path,) = [], write(tmp_path, zipped(members))
    with open_logs([path], progress=steps.append) as logs:
        assert [reading.power_w for reading in logs.readings()] == POWERS
        assert logs.notes == (
            "log0.csv: left out files that are no usable logs: readme.txt.",
        )
    logs = (m for m in ZipFile(path).infolist() if "/log.csv" in m.filename)
    assert sum(steps) == sum(member.compress_size for member in logs)


@pytest.mark.skipif(
    not os.access("/proc/self/fd", os.R_OK)
    or not os.access("/var/tmp", os.W_OK)
    or bool(os.environ.keys() & {"TMPDIR", "SQLITE_TMPDIR"}),
    reason="needs Linux, with temporary folders as on Home Assistant OS",
)
def test_nothing_is_staged_in_the_temporary_folder(tmp_path, monkeypatch):
    def open_files():
        return {link.resolve() for link in Path("/proc/self/fd").iterdir()}

    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(scratch))
    rows = list(day(rows=100_000))  # More than SQLite's cache holds.
    (path,) = write(tmp_path, zipped({"log.csv": csv(rows), "old.xls": xls()}))
    before = open_files()
    with open_logs([path]) as logs:
        assert logs.preview().rows == len(rows)
        assert not any(scratch.iterdir())
        folders = {file.parent for file in open_files() - before - {path}}
    assert {f for f in folders if not f.is_relative_to("/proc")} == {Path("/var/tmp")}


def test_an_open_document_workbook(tmp_path):
    cell = '<table:table-cell office:value-type="string" office:string-value="{}"/>'
    rows = "".join(
        f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>"
        for row in (line.split(",") for line in csv().splitlines())
    )
    members = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f'<table:table table:name="Log">{rows}</table:table>',
    }
    assert read(tmp_path, zipped(members)) == read(tmp_path, csv())


def test_a_workbook_in_an_archive(tmp_path):
    assert [r.power_w for r in read(tmp_path, zipped({"a.xls": xls()}))] == POWERS


def locked(archive):
    flags = archive.rindex(b"PK\1\2") + 8
    return archive[:flags] + b"\1" + archive[flags + 1 :]


def renamed(workbook, stream):
    """Return the same container with another stream in place of the workbook."""
    old, new = (
        f"{name}\0".encode("utf-16-le").ljust(64, b"\0") + bytes([2 * len(name) + 2])
        for name in ("Workbook", stream)
    )
    return workbook.replace(old, new)


def test_thumbnails_in_an_archive_are_left_out(tmp_path):
    members = {"log.csv": csv(), "Thumbs.db": renamed(xls(), "Catalog")}
    assert [r.power_w for r in read(tmp_path, zipped(members))] == POWERS


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (xls().replace(b"\xe1\0\2\0\xb0\4", b"\x2f\0\2\0\1\0"), "by a password"),
        (renamed(xls(), "EncryptedPackage"), "by a password"),
        (zipped({"log.csv": csv()})[:-200], "damaged or cut short"),
        (zipped({"mimetype": "", "content.xml": "<?xml"}), "as a workbook"),
    ],
    ids=["locked xls", "locked xlsx", "cut zip", "no sheets"],
)
def test_the_cause_is_named(tmp_path, content, cause):
    with pytest.raises(LogError, match=cause):
        read(tmp_path, content)


REFUSALS = {
    "not_a_workbook": xls()[:3000],
    "nested": zipped({"a.csv": csv(DAY[:9]), "b.zip": zipped({"b.csv": csv(DAY[9:])})}),
    "not_a_table": "<html><table>" + "<tr><td>1</td></tr>" * 9000,
    "empty": zipped({"folder/": ""}),
    "encrypted": locked(zipped({"log.csv": csv()})),
    "packed_too_tightly": zipped({"log.csv": "0" * 10**7}),
    "too_many_files": zipped(dict.fromkeys(map(str, range(10_001)), "")),
    "date_order": zipped({"a.csv": "Time,Battery (W)\n03/04/2026 10:00,5\n"}),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_refusal(tmp_path, cause):
    with pytest.raises(LogError) as caught:
        read(tmp_path, REFUSALS[cause])
    assert caught.value.key == f"log_{cause}"
