"""The installed package against the installed tool, on tiny inputs."""

import datetime
from pathlib import Path

import forewarn
import pandas
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::forewarn.ForewarnWarning")

IDS = ["007", "010", "=A1", 'Å, "b"', "0042"]
START = pandas.Timestamp("2024-01-01")
MOVES = pandas.DataFrame(
    [(IDS[day % 4], IDS[day % 4 + 1], START + pandas.Timedelta(days=day)) for day in range(120)],
    columns=["source", "target", "date"],
)
CASES = pandas.DataFrame({"node": ["010"], "date": [datetime.date(2024, 4, 28)]})


def test_ids_stay_text_and_dates_are_dates(tmp_path):
    results = forewarn.trace(MOVES, "007", from_=datetime.date(2024, 1, 5), to=MOVES.date[7], out=tmp_path)
    chains = results["chains"]
    assert list(chains.node) == IDS[1:]
    assert list(chains.time) == list(MOVES.date[4:8])
    assert list(chains.distance) == [1, 2, 3, 4]
    assert results.summary["period"]["contacts"] == 4
    assert (tmp_path / "report.html").exists()


def test_numbers_as_times_stay_numbers_and_whole_ids_lose_no_digit():
    moves = pandas.DataFrame({"source": [100000.0, 2.0], "target": [2, 3], "time": [1.5, 2.5]})
    chains = forewarn.trace(moves, [100000.0])["chains"]
    assert list(chains.node) == ["2", "3"]
    assert list(chains.time) == [1.5, 2.5]


def test_assess_lists_those_downstream():
    risk = forewarn.assess(MOVES, "=A1", window=datetime.timedelta(days=20), method="replay")["risk"]
    assert set(risk.node[risk.steps.notna()]) == set(IDS[3:])


def test_sentinels_come_from_the_candidates():
    chosen = forewarn.sentinels(MOVES, 2, "7d", candidates=["007", "0042"])["sentinels"]
    assert set(chosen.node) == {"007", "0042"}


def test_plan_starts_tomorrow():
    visits = forewarn.plan(MOVES, CASES, visits_per_day=1, today="2024-04-29", effort=0.1, isolate_cases=True)["visits"]
    assert visits.date[0] == pandas.Timestamp("2024-04-30")


def test_compare_takes_policies_as_a_frame():
    policies = pandas.DataFrame({"policy": ["stop"], "standstill": ["7d"]})
    results = forewarn.compare(MOVES, CASES, policies=policies, effort=0.1)
    assert list(results["policies"].policy) == ["current", "stop"]


def test_a_warning_names_the_argument():
    with pytest.warns(forewarn.ForewarnWarning, match="^'exclude' names 1 id"):
        forewarn.trace(MOVES, "007", exclude=["0042", "nobody"])


def test_an_error_names_the_argument():
    with pytest.raises(ValueError, match="^`count` 9 asks for more sentinels"):
        forewarn.sentinels(MOVES, 9)


def test_a_missing_column_names_the_frame():
    with pytest.raises(forewarn.InputError, match="'contacts'") as error:
        forewarn.trace(MOVES, "007", weight="animals")
    assert "`weight`" in str(error.value)


def test_a_missing_tool_says_how_to_install_it(monkeypatch, tmp_path):
    monkeypatch.setenv("FOREWARN_TOOL", str(tmp_path / "none"))
    with pytest.raises(forewarn.ToolNotFoundError, match="dotnet tool install"):
        forewarn.trace(MOVES, "007")


def test_the_types_are_shipped():
    assert Path(forewarn.__file__).with_name("py.typed").exists()
