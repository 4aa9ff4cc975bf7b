"""The replay command: run the engine over log files."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
import csv
import gc
from itertools import chain, islice
import json
import os
from pathlib import Path
import sys
from tempfile import TemporaryDirectory
import time
from typing import Never

from tqdm import tqdm

from custom_components.battery_health.estimators.planning.estimator import (
    PRICE,
    Planning,
)
from custom_components.battery_health.journal import Journal, JournalError, OriginKind
from custom_components.battery_health.journal.folding import condensed, fold
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.report import Point, Report
from custom_components.battery_health.model.texts import Texts
from custom_components.battery_health.model.units import CLOCK_SET_AFTER, iso
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.sources.logs import (
    LogError,
    LogOptions,
    Logs,
    describe,
    open_logs,
)

from .errors import CommandError, UsageError
from .log_arguments import (
    add_log_arguments,
    explain,
    log_options,
    usage,
    with_any_answer,
)
from .nameplate import add_battery_arguments, battery_from, lacks_voltage, missing
from .pipes import as_files
from .summary import rejections, summary
from .wording import replay_texts

# A week of readings a minute apart shows a battery's voltage and its rough size.
_PREVIEW_READINGS = 10_000
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.usage = (
        "%(prog)s FILE... --chemistry NAME (--rated-kwh N | --rated-ah N) [options]"
    )
    parser.add_argument(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="CSV, TSV or Excel, also packed as zip or gzip",
    )
    parser.add_argument(
        "--journal",
        type=Path,
        metavar="FILE",
        help="add the logs to this journal, making it if need be, and answer from all "
        "that it holds",
    )
    add_battery_arguments(parser)
    add = parser.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print JSON in place of the summary")
    add("--timeline", type=Path, metavar="OUT.csv", help="write the health over time")
    add("--report", type=Path, metavar="OUT.html", help="write a printable report")
    add("--name", help="of the battery in the report (default: the first file's)")
    add_log_arguments(parser)


def run(arguments: Namespace) -> None:
    """Replay the logs and print the result."""
    has_input = arguments.files or (arguments.journal and arguments.journal.exists())
    if absent := [*([] if has_input else ["FILE"]), *missing(arguments)]:
        raise UsageError(f"these arguments are required: {'; '.join(absent)}")
    _check_outputs(arguments)
    points: dict[float, Point] = {}
    with TemporaryDirectory() as scratch, _without_collections():
        path = arguments.journal or Path(scratch, "journal")
        try:
            journal = Journal(path)
            logs = _read(arguments, journal) if arguments.files else None
            monitor = _fold(arguments, journal, points)
        except JournalError as err:
            raise CommandError(f"cannot use {path} as a journal: {err}") from err
    report, texts = monitor.report(), replay_texts()
    if not report.totals.readings_used:
        causes = rejections(report.totals.rejections)
        cause = f"rejected: {causes}" if causes else "it has too few rows"
        if monitor.start and not causes:
            cause = "it ends before the battery was installed"
        raise CommandError(f"the log has no usable reading; {cause}")
    if arguments.timeline:
        with arguments.timeline.open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(Point._fields)
            writer.writerows((iso(p.time), *p[1:]) for p in points.values())
    if arguments.report:
        _write_report(arguments, monitor, texts)
    for note in logs.notes if logs else ():
        print(f"battery-health: {note}", file=sys.stderr)
    data = report.as_json(texts) | {"summary": _headline(report, texts)}
    if arguments.json:
        print(json.dumps(data, indent=2))
    else:
        understood = describe(logs.columns, logs.sign) if logs else []
        unused, trusted = logs.unused if logs else (), not report.headline.faults
        observed = monitor.observed()
        print(summary(data, understood, observed, unused=unused, trusted=trusted))


def _read(arguments: Namespace, journal: Journal) -> Logs:
    files: list[Path] = []
    with ExitStack() as stack:
        try:
            files = stack.enter_context(as_files(arguments.files))
            with (
                _progress_bar(files) as bar,
                open_logs(files, log_options(arguments), bar.update) as logs,
            ):
                _add(logs.readings(), arguments, journal)
                return logs
        except LogError as err:
            message = explain(err)
            if more := list(_further_options(files, arguments, err)):
                message += f" It may also need: {'; '.join(more)}."
            raise CommandError(message) from err


def _further_options(
    files: list[Path], arguments: Namespace, error: LogError
) -> Iterator[str]:
    """Yield what would be asked next, found by trying any answer to each question."""
    options: LogOptions | None = log_options(arguments)
    while options := options and with_any_answer(options, error):
        try:
            with open_logs(files, options) as logs:
                preview = list(islice(logs.readings(), _PREVIEW_READINGS))
        except LogError as err:
            if err.option in (None, error.option):
                return
            yield usage(error := err)
        else:
            if lacks_voltage(arguments, preview):
                yield "--nominal-voltage V"
            return


def _headline(report: Report, texts: Texts) -> str:
    """Return the answer, dated if the log is old. Seconds from zero are no date."""
    last = report.totals.last_reading or 0
    return report.headline.text(texts, time.time() if last > CLOCK_SET_AFTER else last)


def _progress_bar(files: list[Path]) -> tqdm[Never]:
    size = sum(path.stat().st_size for path in files if path.is_file())
    tqdm.monitor_interval = 0  # The bar needs no thread of its own.
    return tqdm(total=size, unit="B", unit_scale=True, leave=False, disable=None)


def _check_outputs(arguments: Namespace) -> None:
    """Fail now, rather than after a long replay."""
    taken: list[Path] = list(arguments.files)
    for path in filter(None, (arguments.journal, arguments.timeline, arguments.report)):
        if any(_is_same(path, other) for other in taken):
            raise CommandError(f"{path} is named twice, and would be overwritten")
        if path.is_dir():
            raise CommandError(f"cannot write {path}: it is a folder")
        if not path.parent.is_dir():
            raise CommandError(f"cannot write {path}: there is no such folder")
        if not os.access(path if path.exists() else path.parent, os.W_OK):
            raise CommandError(f"cannot write {path}: permission denied")
        taken.append(path)


def _is_same(one: Path, other: Path) -> bool:
    if one.exists() and other.exists():
        return one.samefile(other)
    return one.resolve() == other.resolve()


def _write_report(arguments: Namespace, monitor: Monitor, texts: Texts) -> None:
    # Templates are slow to import, and seldom needed.
    from custom_components.battery_health.report_page.render import render  # noqa: PLC0415

    name = arguments.name or [*arguments.files, arguments.journal][0].name
    page = render(name, monitor, texts)
    arguments.report.write_text(page, encoding="utf-8", errors="replace")


def _add(readings: Iterator[Reading], arguments: Namespace, journal: Journal) -> None:
    """Add the logs to the journal, wholly or not at all."""
    preview = list(islice(readings, _PREVIEW_READINGS))
    battery = battery_from(arguments, preview)
    name = ", ".join(path.name for path in arguments.files)
    origin, is_new = journal.add_origin(OriginKind.IMPORT, name), False
    try:
        for records in condensed(chain(preview, readings), battery):
            journal.append(origin, records)
        is_new = not journal.repeats(origin)
    finally:
        (journal.set_counted if is_new else journal.remove_origin)(origin)


def _fold(
    arguments: Namespace, journal: Journal, points: dict[float, Point]
) -> Monitor:
    battery = battery_from(arguments, _first_records(journal))
    options = {Planning.key: {PRICE.key: arguments.price}}
    *_, monitor = fold(
        journal, battery, options, on_point=lambda p: points.update({p.time: p})
    )
    monitor.flush()
    return monitor


def _first_records(journal: Journal) -> list[Reading]:
    return list(islice(chain.from_iterable(journal.records()), _PREVIEW_READINGS))


@contextmanager
def _without_collections() -> Iterator[None]:
    """Millions of short-lived tuples and no cycles: the collector only costs time."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
