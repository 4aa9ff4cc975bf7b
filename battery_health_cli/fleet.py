"""Say who in a fleet needs a visit, rank it, and derive threshold offsets from it."""

import argparse
from collections.abc import Iterator, Mapping, Sequence
import csv
import json
from pathlib import Path
from textwrap import fill
import time
from typing import Any

from custom_components.battery_health.assessment.fleet import (
    TooFewError,
    derive_offsets,
)
from custom_components.battery_health.assessment.ranking import Reports
from custom_components.battery_health.model.finding import Values
from custom_components.battery_health.model.units import iso_date
from custom_components.battery_health.model.warning import Status
from custom_components.battery_health.presentation.ranking import ranking_json
from custom_components.battery_health.presentation.texts import Texts, load_texts
from custom_components.battery_health.presentation.visits import (
    STALE_AFTER_DAYS,
    Site,
    overview,
)
from custom_components.battery_health.sources.logs.messages import printable

from .errors import CommandError
from .fleet_files import read_reports
from .outputs import check_outputs

_WIDTH = 88
# A spreadsheet runs a cell that begins with one of these as a formula.
_FORMULA_MARKS = ("=", "+", "-", "@")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument(
        "reports",
        nargs="+",
        type=Path,
        metavar="REPORT.json",
        help="the output of replay --json, the answer of get_report, or the webhook's "
        "posts, of which a file may hold many",
    )
    parser.add_argument(
        "--failed",
        nargs="+",
        action="extend",
        type=Path,
        default=[],
        metavar="REPORT.json",
        help="reports of batteries that are known to have failed; one whose measured "
        "capacity is below its end of life counts as failed anyway",
    )
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    add = parser.add_argument
    add("--report", type=Path, metavar="OUT.html", help="write a printable overview")
    add("--csv", type=Path, metavar="OUT.csv", help="write the overview as a table")
    add("--language", default="en", metavar="CODE", help="of the overview, such as de")


def run(arguments: argparse.Namespace) -> None:
    """Print who needs a visit, the ranking, and the offsets or why there are none."""
    paths = {path.resolve(): path for path in (*arguments.reports, *arguments.failed)}
    check_outputs(paths.values(), arguments.report, arguments.csv)
    returned = {paths[path.resolve()] for path in arguments.failed}
    if not (reports := read_reports(paths.values(), returned)):
        raise CommandError("the files hold only test posts, which have no report")
    failed = {name for name, report in reports.items() if report["failed"]}
    for name in failed:
        reports[name]["status"] = Status.REPLACE
    offsets, refused = {}, {}
    for chemistry in sorted({report["chemistry"] for report in reports.values()}):
        alike = {name: r for name, r in reports.items() if r["chemistry"] == chemistry}
        try:
            offsets[chemistry] = derive_offsets(alike, failed)
        except TooFewError as err:
            refused[chemistry] = str(err)
    now, texts = time.time(), load_texts(arguments.language)
    sites = overview(reports, now, texts)
    result = {
        "overview": [site._asdict() for site in sites],
        **_ranking(reports, sites, texts),
        "offsets": offsets,
        "offsets_refused": refused,
    }
    if arguments.report:
        _write_page(arguments.report, sites, now, texts)
    if arguments.csv:
        _write_table(arguments.csv, sites)
    if arguments.json:
        print(json.dumps(result, indent=2))
    else:
        print(*_visits(sites, now, texts), *_lines(result), sep="\n")


def _ranking(
    reports: Reports, sites: Sequence[Site], texts: Texts
) -> dict[str, list[dict[str, Any]]]:
    """Rank the batteries. Those whose report is old are dated, and are used last."""
    old = {
        site.battery: site.last_reading or ""
        for site in sites
        if (site.age_days or 0) >= STALE_AFTER_DAYS
    }
    ranking = ranking_json(reports, texts)
    for key, rows in ranking.items():
        if key.endswith("use"):
            rows.sort(key=lambda row: row["battery"] in old)
        for priority, row in enumerate(rows, 1):
            row["priority"] = priority
            if date := old.get(row["battery"]):
                dated = {"date": date, "summary": row["reason"]}
                row["reason"] = texts("summary_dated", dated)
    return ranking


def _write_page(path: Path, sites: Sequence[Site], now: float, texts: Texts) -> None:
    # Templates are slow to import, and seldom needed.
    from custom_components.battery_health.report_page import render  # noqa: PLC0415

    template = render.environment_for(texts).get_template("fleet.html")
    page = template.render(sites=sites, now=now)
    path.write_text(page, encoding="utf-8", errors="replace")


def _write_table(path: Path, sites: Sequence[Site]) -> None:
    # Without the byte order mark, Excel does not read the file as UTF-8.
    with path.open("w", newline="", encoding="utf-8-sig", errors="replace") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_STRINGS)
        writer.writerow(Site._fields)
        writer.writerows(map(_cell, site) for site in sites)


def _cell(value: object) -> object:
    if isinstance(value, list):
        value = " | ".join(value)
    if isinstance(value, str) and value.lstrip().startswith(_FORMULA_MARKS):
        return f"'{value}"
    return round(value, 1) if isinstance(value, float) else value


def _visits(sites: Sequence[Site], now: float, texts: Texts) -> Iterator[str]:
    due = sum(site.needs_visit for site in sites)
    counts: Values = {"date": iso_date(now), "due": due, "count": len(sites)}
    yield texts("fleet_summary", counts)
    for site in (site for site in sites if site.reasons):
        facts = [texts(f"card_status_{site.status}")]
        if site.soh_percent is not None:
            facts.append(f"{site.soh_percent:.0f} %")
            if site.soh_low_percent is not None and site.soh_high_percent is not None:
                facts[-1] += (
                    f" ({site.soh_low_percent:.0f}-{site.soh_high_percent:.0f})"
                )
        if site.last_reading:
            facts.append(
                f"{texts('fleet_last_reading')} {texts.date(site.last_reading)}"
            )
        if not site.needs_visit:
            facts.append(texts("fleet_others"))
        yield "\n" + printable(f"{site.name}: {'; '.join(facts)}")
        for reason in map(printable, site.reasons):
            yield fill(reason, _WIDTH, initial_indent="  - ", subsequent_indent="    ")
    yield ""


def _lines(result: Mapping[str, Any]) -> Iterator[str]:
    names = {site["battery"]: site["name"] for site in result["overview"]}
    for prefix, title in (("", "Battery"), ("packs_", "Module")):
        replace = {
            _name(row, names): row["priority"] for row in result[f"{prefix}replace"]
        }
        if not replace:
            continue
        width = max(map(len, (title, *replace)))
        yield f"Use  Replace  {title:{width}}  Reason"
        for row in result[f"{prefix}use"]:
            name = _name(row, names)
            places = f"{row['priority']:3}  {replace[name]:7}"
            yield f"{places}  {name:{width}}  {row['reason']}"
        yield ""
    for chemistry, offsets in result["offsets"].items():
        yield f"Offsets for {chemistry}, to give to set_threshold_offsets:"
        yield json.dumps(offsets)
    for chemistry, reason in result["offsets_refused"].items():
        yield f"No offsets for {chemistry}: {reason}."


def _name(row: Mapping[str, Any], names: Mapping[str, str]) -> str:
    return printable(", ".join(filter(None, (names[row["battery"]], row["pack"]))))
