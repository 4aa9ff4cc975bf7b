"""The answer rests on what the journal holds, and not on how it got there."""

from dataclasses import replace
from itertools import batched, pairwise
from statistics import fmean

from hypothesis import HealthCheck, given, settings, strategies as st
import pytest

from custom_components.battery_health.journal import OriginKind
from custom_components.battery_health.model.health import Basis
from custom_components.battery_health.model.offsets import ThresholdOffsets
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.statements import (
    CapacityTest,
    ModulesChanged,
    Replaced,
    SourceChanged,
    TableLoaded,
)
from custom_components.battery_health.model.units import DAY_S, YEAR_S
from custom_components.battery_health.monitor import Monitor
from tests.journal.household import (
    DAYS,
    VOLTS,
    assert_agree,
    assert_same,
    days,
    log,
    nameplate,
    new_journal,
    whole,
)
from tests.readings import START, add_log, folded, stages

# Each example makes a journal of its own in the one folder.
few = settings(
    max_examples=6, suppress_health_check=[HealthCheck.function_scoped_fixture]
)
CHEMISTRIES = st.sampled_from(list(VOLTS))
MIDDLE = START + DAYS / 2 * DAY_S


@st.composite
def pieces(draw):
    """Return spans of days that cover the log, overlap and repeat, in any order."""
    cuts = draw(st.sets(st.integers(1, 100 * DAYS - 1), min_size=1, max_size=12))
    spans = [
        (first / 100 - draw(st.sampled_from([0, 0, 0.003, 0.4, 3])), last / 100)
        for first, last in pairwise([0, *sorted(cuts), 100 * DAYS])
    ]
    repeats = draw(st.lists(st.sampled_from(spans), max_size=2))
    return draw(st.permutations(spans + repeats))


@pytest.mark.parametrize("chemistry", ["lfp", "nmc"])
def test_the_log_is_long_enough_to_measure(chemistry):
    assert whole(chemistry).report().health.basis is Basis.MEASURED


@few
@given(chemistry=CHEMISTRIES, spans=pieces())
def test_any_split_order_overlap_or_repeat(tmp_path, chemistry, spans):
    journal, of = new_journal(tmp_path), nameplate(chemistry)
    for span in spans:
        add_log(journal, days(*span, chemistry), of)
    assert_agree(folded(journal, of), whole(chemistry))


def hourly(readings):
    """Return the means that the recorder's statistics would hold."""
    return [
        Reading(
            hour[0].time, *map(fmean, list(zip(*hour, strict=True))[1:6]), span_s=3600
        )
        for hour in batched(readings, 30, strict=False)
    ]


@pytest.mark.parametrize("coarse_first", [True, False])
@pytest.mark.parametrize("coarsen", [hourly, lambda readings: readings[::5]])
def test_the_finer_origin_counts(journal, coarsen, coarse_first):
    logs = [coarsen(days(2, 12)), log()]
    for readings in logs if coarse_first else reversed(logs):
        add_log(journal, readings, nameplate())
    assert_same(folded(journal, nameplate()), whole())


def test_a_mean_is_cut_where_finer_records_begin(journal):
    add_log(journal, stages((1, -10), start=START + 1800))
    add_log(journal, [Reading(START + 3600 * n, -10, span_s=3600) for n in (-1, 0)])
    assert folded(journal).report().totals.discharged_ah == pytest.approx(25)


def test_a_coarser_origin_fills_the_finer_ones_outages(journal):
    add_log(journal, days(0, 4.31) + days(6.77, 9.4) + days(9.52, DAYS), nameplate())
    add_log(journal, hourly(log()), nameplate(), OriginKind.RECORDER)
    monitor = folded(journal, nameplate())
    got, wanted = monitor.report().totals, whole().report().totals
    assert len(monitor.observed()) == 1
    assert got.discharged_kwh == pytest.approx(wanted.discharged_kwh, rel=0.005)


@settings(few, max_examples=4)
@given(
    chemistry=CHEMISTRIES,
    at_a_time=st.sampled_from([5, 37, 500]),
    restart_days=st.sets(st.integers(1, 10 * DAYS - 1), max_size=4),
)
def test_live_against_refolded(tmp_path, chemistry, at_a_time, restart_days):
    journal, of = new_journal(tmp_path), nameplate(chemistry)
    live = Monitor(of)
    for first, last in pairwise([0, *sorted(restart_days), 10 * DAYS]):
        saved, live = live.save(), Monitor(of)
        live.restore(saved)
        polls = batched(days(first / 10, last / 10, chemistry), at_a_time, strict=False)
        records = [record for poll in polls for record in live.feed(*poll)]
        records += live.feed(at_once=True)
        journal.append(journal.add_origin(OriginKind.LIVE), records)
    live.flush()
    assert_same(folded(journal, of), live)
    assert_agree(live, whole(chemistry))


@few
@given(
    chemistry=CHEMISTRIES,
    mistakes=st.fixed_dictionaries(
        {"rated_ah": st.sampled_from([100.0, 150.0, 195.0, 280.0, 400.0])},
        optional={
            "nominal_voltage_v": st.sampled_from([24.0, 44.8]),
            "chemistry": st.just(nameplate("nmc").chemistry),
            "installed": st.just(START - 6 * YEAR_S),
        },
    ),
)
def test_a_corrected_nameplate_against_the_right_one(tmp_path, chemistry, mistakes):
    journal, right = new_journal(tmp_path), nameplate(chemistry)
    add_log(journal, log(chemistry), replace(right, **mistakes))
    assert_agree(folded(journal, right), whole(chemistry))


@settings(few, max_examples=3)
@given(first=st.integers(-3, DAYS), share=st.sampled_from([0.5, -1]))
def test_removing_an_import_gives_what_was_there(tmp_path, first, share):
    journal, of = new_journal(tmp_path), nameplate()
    add_log(journal, log(), of)
    # Twice as fine, so that it counts where the two overlap.
    other = [
        r._replace(time=START + first * DAY_S + 60 * n).scaled({"current_a": share})
        for n, r in enumerate(days(0, 3))
    ]
    origin = add_log(journal, other, of)
    assert folded(journal, of).report().totals != whole().report().totals
    journal.remove_origin(origin)
    assert_same(folded(journal, of), whole())


@pytest.mark.parametrize(
    "statement",
    [
        CapacityTest(MIDDLE, capacity_kwh=5.0),
        ModulesChanged(MIDDLE, before_kwh=5.12),
        Replaced(MIDDLE, {}),
        SourceChanged(MIDDLE, factors={"current_a": -1}),
        TableLoaded(MIDDLE, ThresholdOffsets.from_json({"age": {"ocv_mv": 1}})),
    ],
    ids=lambda statement: type(statement).__name__,
)
def test_withdrawing_a_statement_gives_what_was_there(journal, statement):
    add_log(journal, log(), nameplate(), OriginKind.LIVE)
    journal.state(statement)
    assert folded(journal, nameplate()).save() != whole().save()
    journal.state(withdraw=journal.statements())
    assert_same(folded(journal, nameplate()), whole())
