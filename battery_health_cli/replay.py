"""The replay command: run the engine over log files."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
import csv
import gc
from itertools import chain, islice
import json
from math import inf
from pathlib import Path
import sys
from tempfile import TemporaryDirectory
import time
from typing import Never

from tqdm import tqdm

from custom_components.battery_health.journal import (
    Journal,
    JournalError,
    OriginKind,
)
from custom_components.battery_health.journal.folding import condensed, fold
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.report import Point, Report
from custom_components.battery_health.model.statements import ModulesChanged, Replaced
from custom_components.battery_health.model.units import CLOCK_SET_AFTER, iso
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.presentation.report_json import report_json
from custom_components.battery_health.presentation.texts import Texts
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
from .nameplate import (
    add_battery_arguments,
    battery_from,
    lacks_voltage,
    missing,
    options_from,
    settle_chemistry,
)
from .outputs import check_outputs
from .pipes import as_files
from .summary import rejections, summary
from .wording import replay_texts

# A week of readings a minute apart shows a battery's voltage and its rough size.
_PREVIEW_READINGS = 10_000
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.usage = (
        "%(prog)s FILE... [--chemistry NAME] (--rated-kwh N | --rated-ah N) [options]"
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
    has_input = arguments.files or arguments.journal
    if absent := [*([] if has_input else ["FILE"]), *missing(arguments)]:
        raise UsageError(f"these arguments are required: {'; '.join(absent)}")
    paths = [*arguments.files, arguments.journal]
    # With no log to add, the journal is only read.
    read, written = (paths[:-1], paths[-1:]) if arguments.files else (paths, [])
    check_outputs(read, *written, arguments.timeline, arguments.report)
    options_from(arguments)  # Refuse wrong terms before a long replay.
    points: dict[float, Point] = {}
    with _without_collections():
        monitor, logs = _replay(arguments, points)
    report, texts = monitor.report(), replay_texts()
    if arguments.timeline:
        with arguments.timeline.open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(Point._fields)
            writer.writerows((iso(p.time), *p[1:]) for p in points.values())
    if arguments.report:
        _write_report(arguments, monitor, texts)
    for note in logs.notes if logs else ():
        print(f"battery-health: {note}", file=sys.stderr)
    data = report_json(report, texts, _now(report)) | {"name": arguments.name}
    if arguments.json:
        print(json.dumps(data, indent=2))
    else:
        understood = describe(logs.columns, logs.sign) if logs else []
        unused, observed = logs.unused if logs else (), monitor.observed()
        print(summary(data, understood, observed, unused=unused))


def _replay(
    arguments: Namespace, points: dict[float, Point]
) -> tuple[Monitor, Logs | None]:
    """Fold the named journal or a temporary one. A failed run leaves it as it was."""
    if not (arguments.files or arguments.journal.exists()):
        raise CommandError(f"there is no {arguments.journal}; name a log to start it")
    with TemporaryDirectory() as scratch:
        path: Path = arguments.journal or Path(scratch, "journal")
        try:
            with ExitStack() as undo:
                if not path.exists():
                    undo.callback(path.unlink, missing_ok=True)
                journal = Journal(path)
                logs = _read(arguments, journal, undo) if arguments.files else None
                monitor = _fold(arguments, journal, points)
                undo.pop_all()
        except JournalError as err:
            raise CommandError(f"cannot use {path} as a journal: {err}") from err
    return monitor, logs


def _read(arguments: Namespace, journal: Journal, undo: ExitStack) -> Logs:
    files: list[Path] = []
    with ExitStack() as stack:
        try:
            files = stack.enter_context(as_files(arguments.files))
            with (
                _progress_bar(files) as bar,
                open_logs(files, log_options(arguments), bar.update) as logs,
            ):
                _add(logs.readings(), arguments, journal, undo)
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


def _now(report: Report) -> float:
    """Return the time by which a log is old. Seconds from zero are no date."""
    last = report.totals.last_reading or 0
    return time.time() if last > CLOCK_SET_AFTER else last


def _progress_bar(files: list[Path]) -> tqdm[Never]:
    size = sum(path.stat().st_size for path in files if path.is_file())
    tqdm.monitor_interval = 0  # The bar needs no thread of its own.
    return tqdm(total=size, unit="B", unit_scale=True, leave=False, disable=None)


def _write_report(arguments: Namespace, monitor: Monitor, texts: Texts) -> None:
    # Templates are slow to import, and seldom needed.
    from custom_components.battery_health.report_page.render import render  # noqa: PLC0415

    name = arguments.name or [*arguments.files, arguments.journal][0].name
    page = render(name, monitor, texts)
    arguments.report.write_text(page, encoding="utf-8", errors="replace")


def _add(
    readings: Iterator[Reading], arguments: Namespace, journal: Journal, undo: ExitStack
) -> None:
    """Add the logs to the journal, unless it has them already."""
    preview = list(islice(readings, _PREVIEW_READINGS))
    if not arguments.nominal_voltage and (held := _preview(journal)):
        # The logs must fit the voltage of the battery that the journal is of.
        known = battery_from(arguments, held)
        volts = known.nominal_voltage_v if known.voltage_known else None
        arguments = Namespace(**vars(arguments) | {"nominal_voltage": volts})
    battery = battery_from(arguments, preview)
    name = ", ".join(path.name for path in arguments.files)
    origin = journal.add_origin(OriginKind.IMPORT, name)
    undo.callback(journal.remove_origin, origin)
    for records in condensed(chain(preview, readings), battery):
        journal.append(origin, records)
    (journal.remove_origin if journal.repeats(origin) else journal.set_counted)(origin)


def _fold(
    arguments: Namespace, journal: Journal, points: dict[float, Point]
) -> Monitor:
    records = _preview(journal)
    if not arguments.chemistry:
        print(
            f"battery-health: {settle_chemistry(arguments, records)}", file=sys.stderr
        )
    battery = battery_from(arguments, records)
    *_, monitor = fold(
        journal,
        battery,
        options_from(arguments),
        on_point=lambda p: points.update({p.time: p}),
    )
    monitor.flush()
    if not (totals := monitor.report().totals).readings_used:
        cause = "it has too few rows"
        if totals.rejections:
            cause = f"rejected: {rejections(totals.rejections)}"
        elif monitor.start and any(origin.last for origin in journal.origins()):
            cause = "it ends before the battery was installed"
        raise CommandError(f"the log has no usable reading; {cause}")
    return monitor


def _preview(journal: Journal) -> list[Reading]:
    """Return the first records of the battery as it is now, to judge a nameplate by."""
    changes = [
        statement.time
        for statement in journal.statements().values()
        if isinstance(statement, Replaced | ModulesChanged)
    ]
    records = chain.from_iterable(journal.records(max(changes, default=-inf)))
    return list(islice(records, _PREVIEW_READINGS))


@contextmanager
def _without_collections() -> Iterator[None]:
    """Millions of short-lived tuples and no cycles: the collector only costs time."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
