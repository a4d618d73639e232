"""One contract's part of a what-if on its scores, quick enough to answer while somebody types.

It runs the same steps as `run_scenario`, but no step is declared or hashed again, and only those
are computed whose rows the change reaches.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd

from star_assets.analysis.assumptions import list_assumptions
from star_assets.analysis.dollars import DOLLAR_MOVE_COLUMNS, dollars_between, no_dollar_moves
from star_assets.analysis.scenario import Change, Scenario
from star_assets.analysis.scenario_notes import scenario_notes
from star_assets.analysis.what_if import compare_ratings, corrections_under, standing
from star_assets.assembly.evaluator import Evaluator
from star_assets.errors import InputError, StarsError
from star_assets.graph.step import Need, Step
from star_assets.payment.scoring.bonus_ratings import BonusBasis
from star_assets.payment.steps import BONUS
from star_assets.ratings.rules.models import DataSource
from star_assets.ratings.tables import summaries
from star_assets.statuses import Basis
from star_assets.warehouse.corrections import Correction
from star_assets.warehouse.frames import Rows
from star_assets.warehouse.records import Partition

_CORRECTIONS = "inputs/corrections"
_CHANGED_RATINGS = "inputs/changed_ratings"
# What these say of a contract comes from its own rows alone, so they are given no other's.
_BY_CONTRACT = ("assumptions/disaster_relief", "assumptions/contract_types")
_STACKED: WeakKeyDictionary[Evaluator, dict[tuple[int, Need], tuple[list[Rows], Rows]]] = (
    WeakKeyDictionary()
)


@dataclass(frozen=True)
class ScoreTrial:
    scenario: Scenario
    # The contract's rows of a `WhatIf`'s tables of the same names.
    ratings: pd.DataFrame
    measure_stars: pd.DataFrame
    dollars: pd.DataFrame
    assumptions: list[str]
    notes: list[str]


def score_scenario(contract_id: str, scores: Mapping[str, str]) -> Scenario:
    changes = (Change(contract_id=(contract_id,), field=m, value=v) for m, v in scores.items())
    return Scenario(title=f"Other scores for {contract_id}", changes=tuple(changes))


def try_scores(
    before: Evaluator,
    year: int,
    contract_id: str,
    scores: Mapping[str, str],
    rungs: Sequence[Mapping[str, Any]] = (),
) -> ScoreTrial:
    """`scores` are by the measure's slug, and are read as a correction's value is.

    The contract's `rungs`, its rows of `dollars_by_rating`, save pricing the whole nation again.
    """
    rules, scenario = before.graph.inputs(year).rated_rules, score_scenario(contract_id, scores)
    names = {measure.slug: f"{measure.id} {measure.name}" for measure in rules.measures}
    if unknown := scores.keys() - names.keys():
        raise StarsError(f"'{min(unknown)}' is not a measure of star year {year}.")
    try:
        corrections = corrections_under(before, year, scenario, "")
    except InputError as error:
        places = {f"changes[{at}]": names[slug] for at, slug in enumerate(scores)}
        raise StarsError(f"{places[error.place or '']}: {error.cause}") from None
    after = _Overlay(before, year, contract_id, corrections)

    old, new = (side.table(year, summaries.ratings) for side in (before, after))
    tables = (old, new, after.frame(year, "contract_types"))
    own = compare_ratings(*(_own(rows, contract_id) for rows in tables), keeps_better=False)
    is_same = old["stars"].equals(new["stars"])
    dollars = no_dollar_moves() if is_same else _on_the_ladder(before, year, own, rungs)
    if dollars is None:
        moved = standing(compare_ratings(*tables, keeps_better=False), new)
        dollars = _own(dollars_between(before, year, new=moved), contract_id)
    moves = []
    for slug in names:
        if after.has_changed(Partition(year, key := f"stars/{slug}")):
            frames = (side.frame(year, key) for side in (before, after))
            stars = [f["stars"].to_numpy()[f["contract_id"].array == contract_id] for f in frames]
            if not np.array_equal(*stars, equal_nan=True):
                moves.append((slug, *(each.max() for each in stars)))
    return ScoreTrial(
        scenario,
        own,
        pd.DataFrame(moves, columns=["measure", "old_stars", "new_stars"]),
        dollars,
        list(list_assumptions(after, year, [contract_id])["message"]),
        scenario_notes(after, year, scenario),
    )


def _on_the_ladder(
    before: Evaluator, year: int, ratings: pd.DataFrame, rungs: Sequence[Mapping[str, Any]]
) -> pd.DataFrame | None:
    """The contract's dollars if it is paid on its own rating both before and after, else None."""
    by_stars = {rung["stars"]: rung for rung in rungs}
    ends = ratings.loc[ratings["is_highest_rating"], ["old_stars", "new_stars"]].to_numpy().ravel()
    if not len(ends) or not by_stars.keys() >= set(ends):
        return None
    paid = _own(before.frame(year, BONUS), rungs[0]["contract_id"])
    if set(paid["basis"]) != {BonusBasis.RATED} or len(before.frame(year, _CHANGED_RATINGS)):
        return None
    old, new = ({**by_stars[stars], "qbp_rating": stars} for stars in ends)
    if all(old[share] == new[share] for share in ("bonus_pct", "rebate_pct")):
        return no_dollar_moves()
    row = new | {f"old_{n}": v for n, v in old.items()} | {f"new_{n}": v for n, v in new.items()}
    for name in ("bonus", "rebate"):
        row[f"{name}_change_usd"] = round(new[f"{name}_usd"] - old[f"{name}_usd"], 2)
    return pd.DataFrame([row | {"year": year}], columns=DOLLAR_MOVE_COLUMNS)


class _Overlay(Evaluator):
    """Another evaluator's rows, but for those that other corrections of one contract change."""

    def __init__(
        self, base: Evaluator, year: int, contract_id: str, corrections: tuple[Correction, ...]
    ) -> None:
        steps = base.graph.steps(year)
        rules = {"corrections": tuple(sorted(corrections, key=lambda c: c[:4]))}
        graph = base.graph.with_inputs(replace(base.graph.inputs(year), corrections=corrections))
        graph = graph.with_steps_of(base.graph)
        super().__init__(graph.with_steps(year, [replace(steps[_CORRECTIONS], rules=rules)]))
        self._base, self._year, self._contract_id = base, year, contract_id
        self._is_changed: dict[Partition, bool] = {}
        self._changes = set(corrections) ^ set(base.graph.inputs(year).corrections)
        # Where CMS has published these, a score moves only our estimate beside them. A survey's
        # cut points come with national figures that its stars read.
        measures = base.graph.inputs(year).rated_rules.measures
        self._national = {key for key in steps if "reward_thresholds/" in key} | {
            f"cut_points/{m.slug}" for m in measures if m.source is not DataSource.CAHPS
        }

    def has_changed(self, at: Partition) -> bool:
        if at not in self._is_changed:
            is_active = self.graph.active_step(*at) is not None
            self._is_changed[at] = is_active and self._rows(at) is not self._base._rows(at)
        return self._is_changed[at]

    def arguments(self, year: int, key: str) -> dict[str, Any]:
        if key not in _BY_CONTRACT:
            return super().arguments(year, key)
        step, own = self.graph.steps(year)[key], (("contract_id", (self._contract_id,)),)
        given = dict(step.rules)
        for name, need in step.needs.items():
            rows = self._stack(year, need, self._select_all(year, need))
            given[name] = (rows.select(own, None) if "contract_id" in rows.names else rows).frame
        return given

    def _stack(self, year: int, need: Need, parts: list[Rows]) -> Rows:
        """Most of what a trial reads is unchanged, and so stacked once for all trials."""
        kept = _STACKED.setdefault(self._base, {})
        if (year, need) not in kept:
            unchanged = self._base._select_all(year, need)
            kept[year, need] = unchanged, super()._stack(year, need, unchanged)
        unchanged, stacked = kept[year, need]
        return stacked if parts == unchanged else super()._stack(year, need, parts)

    def _find_rows(self, at: Partition, step: Step) -> Rows:
        old = self._base._rows(at)
        if at.year != self._year or not step.is_active:
            return old
        if at.key in self._national and set(old.frame["basis"]) == {Basis.PUBLISHED}:
            return old
        if at.key != _CORRECTIONS and not any(map(self._is_reached, step.needs.values())):
            return old
        new = self._compute(at)
        return old if new.version == old.version else new

    def _is_reached(self, need: Need) -> bool:
        # Nearly every step asks for some corrections, and this is far quicker than selecting them.
        if need.keys == (_CORRECTIONS,) and not any(
            all(getattr(change, name) in accepted for name, accepted in need.where)
            for change in self._changes
        ):
            return False
        for at in () if need.years_back else (Partition(self._year, key) for key in need.keys):
            if self.has_changed(at):
                old, new = (
                    e._rows(at).select(need.where, need.columns) for e in (self._base, self)
                )
                if old.version != new.version:
                    return True
        return False


def _own(rows: pd.DataFrame, contract_id: str) -> pd.DataFrame:
    return rows.take(np.flatnonzero(rows["contract_id"].array == contract_id)).reset_index(
        drop=True
    )
