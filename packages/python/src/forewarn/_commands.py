"""One function for each command. Any further option of the tool is a keyword, with underscores for hyphens."""

from __future__ import annotations

from collections.abc import Iterable

from ._arguments import Length, Option, Table
from ._results import Results
from ._tool import run


def investigate(
    contacts: Table | None = None, cases: Table | None = None, attributes: Table | None = None, **options: Option
) -> Results:
    """Who is infected today, who is next, and where did it come from? The main table is "risk"."""
    return run("investigate", contacts, cases=cases, attributes=attributes, **options)


def plan(
    contacts: Table | None = None,
    cases: Table | None = None,
    attributes: Table | None = None,
    *,
    visits_per_day: int,
    **options: Option,
) -> Results:
    """Whom should each team visit, and when can zones be lifted? The main table is "visits"."""
    return run("plan", contacts, cases=cases, attributes=attributes, visits_per_day=visits_per_day, **options)


def compare(
    contacts: Table | None = None,
    cases: Table | None = None,
    attributes: Table | None = None,
    *,
    policies: Table | None = None,
    **options: Option,
) -> Results:
    """What would each policy avert, and at what cost? The main table is "policies"."""
    return run("compare", contacts, cases=cases, attributes=attributes, policies=policies, **options)


def assess(contacts: Table, index_case: str | Iterable[str], **options: Option) -> Results:
    """Whom would an outbreak reach in the coming window? The main table is "risk"."""
    return run("assess", contacts, index_case=index_case, **options)


def trace(contacts: Table, index_case: str | Iterable[str] | None = None, **options: Option) -> Results:
    """Who is linked to the index cases by recorded contacts? The main table is "chains". The period starts at from_."""
    return run("trace", contacts, index_case=index_case, **options)


def sentinels(contacts: Table, count: int | None = None, within: Length | None = None, **options: Option) -> Results:
    """Which nodes should be watched while there is no outbreak? The main table is "sentinels"."""
    return run("sentinels", contacts, count=count, within=within, **options)
