"""Rating a year under a scenario, on the same steps as the stored results."""

from dataclasses import dataclass, field, replace
from itertools import product
from typing import get_args

import numpy as np
import pandas as pd

from star_assets.analysis.assumptions import changed_assumptions
from star_assets.analysis.correction_values import resolve
from star_assets.analysis.dollars import dollars_between, no_dollar_moves
from star_assets.analysis.national_figures import (
    given_baselines,
    scenario_cut_points,
    scenario_thresholds,
)
from star_assets.analysis.scenario import Scenario, Treatment
from star_assets.analysis.scenario_notes import scenario_notes
from star_assets.analysis.scenario_rules import with_cut_point_method, with_rating_method
from star_assets.assembly.evaluator import Evaluator
from star_assets.assembly.graph import Graph
from star_assets.assembly.steps import declare_steps
from star_assets.errors import InputError
from star_assets.ratings.methodology.adopted_stars import differ
from star_assets.ratings.methodology.contract_types import HIGHEST_RATING
from star_assets.ratings.methodology.measure_matrix import looked_up
from star_assets.ratings.methodology.rating_inputs import has_measures
from star_assets.ratings.reading.corrections import EVIDENCE, CorrectionRequest, PlacedRequest
from star_assets.ratings.rules.models import Rating, YearRules
from star_assets.ratings.steps.ratings import rating_steps
from star_assets.ratings.steps.recalculation import OTHER, recalculation_of
from star_assets.ratings.tables import summaries
from star_assets.statuses import Status
from star_assets.warehouse.corrections import Correction

# 42 CFR 422.258(d)(7): a quality bonus takes four stars.
BONUS_STARS = 4
_CROSSINGS = ["gains", "loses"]


@dataclass(frozen=True)
class WhatIf:
    year: int
    title: str
    is_provisional: bool
    # A row per contract and rating: `old_stars`, `new_stars`, `old_score`, `new_score`,
    # `is_highest_rating`, `has_moved`, and `four_stars`, which is "gains", "loses" or empty.
    ratings: pd.DataFrame
    # The measure stars that move: `contract_id`, `measure`, `old_stars`, `new_stars`.
    measure_stars: pd.DataFrame
    # The cut points that move: `measure`, `group`, `stars`, `old_cut_point`, `new_cut_point`.
    cut_points: pd.DataFrame
    # What was assumed.
    notes: list[str]
    # What was assumed for the contracts that the scenario touches, for lack of a figure.
    assumptions: pd.DataFrame
    # The contracts whose bonus or rebate changes, and by how many dollars.
    dollars: pd.DataFrame = field(default_factory=no_dollar_moves)


def run_scenario(before: Evaluator, year: int, scenario: Scenario, file: str) -> WhatIf:
    # Whatever of these is computed now is reused by the scenario.
    old_ratings = before.table(year, summaries.ratings)
    after = _evaluate(before, year, scenario, file)
    rules = before.graph.inputs(year).rated_rules
    slugs = [measure.slug for measure in rules.measures]
    new_ratings = after.table(year, summaries.ratings)
    types = after.frame(year, "contract_types")
    ratings = compare_ratings(old_ratings, new_ratings, types, scenario.keep_better_rating)
    return WhatIf(
        year,
        scenario.title,
        rules.is_provisional,
        ratings,
        _moved(before, after, year, "stars", slugs, ["contract_id", "measure"], "stars"),
        _moved(
            before, after, year, "cut_points", slugs, ["measure", "group", "stars"], "cut_point"
        ),
        scenario_notes(after, year, scenario),
        changed_assumptions(before, after, year),
        dollars_between(before, year, new=standing(ratings, new_ratings)),
    )


def standing(compared: pd.DataFrame, new: pd.DataFrame) -> pd.DataFrame:
    """The ratings that move, which a scenario that keeps the better one has fewer of."""
    key = ["contract_id", "rating"]
    return new[[*key, "stars", "status"]].merge(compared.loc[compared["has_moved"], key])


def _evaluate(before: Evaluator, year: int, scenario: Scenario, file: str) -> Evaluator:
    if scenario.changes_cut_point_method and scenario.cut_points is Treatment.HOLD:
        cause = "held cut points leave tukey and guardrails no effect. Use shift or recompute."
        raise InputError(file, cause, "cut_points")
    rules = before.graph.inputs(year).rated_rules
    method_rules = with_cut_point_method(rules, scenario)
    rating_rules = with_rating_method(before.graph, rules, scenario, file)
    baselines = given_baselines(method_rules, scenario.guardrail_baseline, file)
    is_rerun = bool(
        scenario.guardrail_baseline and scenario.guardrail_baseline.source != "last_year"
    )
    if is_rerun and not before.graph.inputs(year - 1).is_rated:
        cause = f"last_year_rerun needs the tables of {year - 1}. Import them first."
        raise InputError(file, cause, "guardrail_baseline.source")

    graph = _with_changes(before, year, scenario, file)
    graph = _with_rules(graph, year, method_rules, ("cut_points/",))
    graph = _with_rules(graph, year, rating_rules, ("improvement/", "assumptions/contract_types"))
    graph = _with_ratings(graph, year, rating_rules, scenario, file)
    after = before.with_graph(graph)
    measures = {f"cut_points/{measure.slug}": measure for measure in method_rules.measures}
    # In the order of the graph, since improvement scores rest on other measures.
    for key in graph.steps(year):
        if key in measures and (treatment := scenario.cut_point_treatment):
            measure = measures[key]
            given = baselines.get(measure.slug)
            is_untouched = given is None and not is_rerun and not after.why_outdated(year, key)
            if treatment is Treatment.RECOMPUTE or not is_untouched:
                rows = scenario_cut_points(before, after, year, measure, treatment, is_rerun, given)
                after.pin(year, key, rows)
    _pin_cai(after, year, scenario)
    for rating in get_args(Rating):
        if not has_measures(rating_rules.measures, rating):
            after.pin(year, f"ratings/{rating}", _unrated(before.frame(year, f"ratings/{rating}")))
        elif treatment := scenario.threshold_treatment:
            for key in (f"reward_thresholds/{rating}", f"{OTHER}reward_thresholds/{rating}"):
                if key in graph.steps(year):
                    after.pin(year, key, scenario_thresholds(before, after, year, key, treatment))
    _refuse_disorder(after, year, file)
    return after


def _with_changes(before: Evaluator, year: int, scenario: Scenario, file: str) -> Graph:
    if not scenario.changes:
        return before.graph
    corrections = corrections_under(before, year, scenario, file)
    return before.graph.with_inputs(replace(before.graph.inputs(year), corrections=corrections))


def corrections_under(
    before: Evaluator, year: int, scenario: Scenario, file: str
) -> tuple[Correction, ...]:
    """The scenario's changes laid over the corrections in force, as further corrections."""
    inputs = before.graph.inputs(year)
    in_force = {correction[:4]: correction for correction in inputs.corrections}
    changes: dict[tuple, Correction] = {}
    for index, change in enumerate(scenario.changes):
        place = f"changes[{index}]"
        for contract_id in change.contract_id:
            evidence = {name: getattr(change, name) for name in EVIDENCE}
            request = CorrectionRequest(
                year, contract_id, change.field, change.value, "", **evidence
            )
            named, correction = resolve(before, PlacedRequest(request, place), file)
            if _is_withdrawal(correction) and correction[:4] not in in_force:
                raise InputError(file, f"{named.name} has no correction to withdraw.", place)
            if changes.setdefault(correction[:4], correction) is not correction:
                raise InputError(file, "an earlier change sets the same figure.", place)
    return tuple(c for c in (in_force | changes).values() if not _is_withdrawal(c))


def _is_withdrawal(correction: Correction) -> bool:
    return correction.number is None and correction.text is None


def _with_rules(graph: Graph, year: int, rules: YearRules, families: tuple[str, ...]) -> Graph:
    """Only these families of assets take the rules: files are still read under the year's own."""
    inputs = graph.inputs(year)
    if rules == inputs.rules:
        return graph
    steps = declare_steps(replace(inputs, rules=rules))
    return graph.with_steps(year, (step for step in steps if step.key.startswith(families)))


def _with_ratings(
    graph: Graph, year: int, rules: YearRules, scenario: Scenario, file: str
) -> Graph:
    """The thresholds and ratings of both calculations, but for a part that is dropped whole."""
    inputs = graph.inputs(year)
    if scenario.recalculation and not recalculation_of(inputs):
        cause = f"the rules of {year} have none. To add one, see docs/method/recalculations.md."
        raise InputError(file, cause, "recalculation")
    if rules == inputs.rules and scenario.recalculation is None:
        return graph
    keys = {
        f"{calculation}{family}/{rating}"
        for calculation, family, rating in product(
            ("", OTHER), ("reward_thresholds", "ratings"), get_args(Rating)
        )
        if has_measures(rules.measures, rating)
    }
    steps = rating_steps(replace(inputs, rules=rules), scenario.recalculation)
    return graph.with_steps(year, (step for step in steps if step.key in keys))


def _pin_cai(after: Evaluator, year: int, scenario: Scenario) -> None:
    if scenario.cai == "part_c":
        after.pin(year, "cai/overall", after.frame(year, "cai/part_c").assign(rating="overall"))
    elif scenario.cai == "none":
        for key in (f"cai/{rating}" for rating in get_args(Rating)):
            # Rows that were once asked for cannot be pinned.
            rows = after.graph.steps(year)[key].compute(**after.arguments(year, key))
            after.pin(year, key, rows.assign(cai=0.0, note=None))


def _unrated(ratings: pd.DataFrame) -> pd.DataFrame:
    return ratings.assign(stars=np.nan, score=np.nan, status=Status.NOT_APPLICABLE.value)


def _refuse_disorder(after: Evaluator, year: int, file: str) -> None:
    corrections = after.graph.inputs(year).corrections
    for slug in sorted({c.subject for c in corrections if c.kind == "cut_point"}):
        key = f"cut_points/{slug}"
        checks = after.graph.steps(year)[key].checks
        if any(check.is_blocking and len(after.faults(year, key, check)) for check in checks):
            raise InputError(file, f"it leaves the cut points of {slug} out of order.", "changes")


def compare_ratings(
    old: pd.DataFrame, new: pd.DataFrame, contracts: pd.DataFrame, keeps_better: bool
) -> pd.DataFrame:
    rows = _side_by_side(old, new, ["contract_id", "rating"], ["stars", "score"])
    rows = rows.dropna(subset=["old_stars", "new_stars"], how="all", ignore_index=True)
    if keeps_better:
        is_worse = rows["old_stars"] > rows["new_stars"].fillna(0)
        rows.loc[is_worse, ["new_stars", "new_score"]] = rows.loc[
            is_worse, ["old_stars", "old_score"]
        ].to_numpy()
    kinds = looked_up(contracts, "rated_as", rows["contract_id"])
    is_highest = rows["rating"].to_numpy() == np.array([HIGHEST_RATING.get(k) for k in kinds])
    had, has = (rows[f"{age}_stars"].to_numpy() >= BONUS_STARS for age in ("old", "new"))
    return rows.assign(
        is_highest_rating=is_highest,
        has_moved=_differ(rows, "stars"),
        four_stars=np.select([is_highest & has & ~had, is_highest & had & ~has], _CROSSINGS, ""),
    )


def _moved(
    before: Evaluator,
    after: Evaluator,
    year: int,
    family: str,
    slugs: list[str],
    key: list[str],
    column: str,
) -> pd.DataFrame:
    keys = [f"{family}/{slug}" for slug in slugs]
    # One is always compared, so that the result has its columns.
    touched = [k for k in keys if after.why_outdated(year, k)] or keys[:1]
    old, new = (pd.concat([side.frame(year, k) for k in touched]) for side in (before, after))
    rows = _side_by_side(old, new, key, [column])
    return rows[_differ(rows, column)].sort_values(key, ignore_index=True)


def _side_by_side(
    old: pd.DataFrame, new: pd.DataFrame, key: list[str], columns: list[str]
) -> pd.DataFrame:
    # Nearly always so, and far quicker than merging.
    if all(old[name].array.equals(new[name].array) for name in key):
        both = {f"{a}_{n}": r[n].array for n in columns for a, r in (("old", old), ("new", new))}
        return pd.DataFrame({name: old[name].array for name in key} | both)
    sides = [
        rows[[*key, *columns]].rename(columns={name: f"{age}_{name}" for name in columns})
        for age, rows in (("old", old), ("new", new))
    ]
    paired = [f"{age}_{name}" for name in columns for age in ("old", "new")]
    return pd.merge(*sides, on=key, how="outer")[[*key, *paired]]


def _differ(rows: pd.DataFrame, column: str) -> np.ndarray:
    return differ(rows[f"old_{column}"].to_numpy(), rows[f"new_{column}"].to_numpy())
