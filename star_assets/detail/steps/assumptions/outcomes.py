"""What became of each contract's measures, and the stars that another figure would have earned."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import isnan, nan
from typing import Any

import numpy as np
import pandas as pd

from star_assets.graph.step import Need, Step, need
from star_assets.ratings.methodology.contract_types import RatedAs
from star_assets.ratings.methodology.cut_points import GROUPS, thresholds_of
from star_assets.ratings.methodology.rounding import round_half_up
from star_assets.ratings.methodology.scores import Scale
from star_assets.ratings.methodology.thresholds import stars_by_thresholds
from star_assets.ratings.rules.models import Measure
from star_assets.ratings.steps.assumptions import (
    NO_STARS,
    Assumption,
    assumption_rows,
    assumption_step,
)
from star_assets.statuses import Basis

KEY = ("contract_id", "measure")
ANY_STAR = (NO_STARS, 1, 5)
Finder = Callable[..., Iterable[Assumption]]


@dataclass(frozen=True)
class Outcomes:
    measures: tuple[Measure, ...]
    scores: pd.DataFrame
    stars: pd.DataFrame
    published: pd.DataFrame
    cut_points: pd.DataFrame
    contracts: pd.DataFrame

    @cached_property
    def rows(self) -> pd.DataFrame:
        """`score`, `exact_score`, `status`, `basis`, `stars`, `score_cms` and `status_cms`."""
        rows = self.scores.merge(self.stars, how="left")
        return rows.merge(self.published, on=list(KEY), how="left", suffixes=("", "_cms"))

    @cached_property
    def departures(self) -> pd.DataFrame:
        """The computed rows that are not CMS's. Of the rest, CMS's figure settles what we lack."""
        rows = self.rows[self.rows["basis"] == Basis.COMPUTED]
        differs = (rows["score"] - rows["score_cms"]).abs() > 1e-9
        return rows[differs | (rows["status"] != rows["status_cms"])]

    def slugs(self, *sources_or_slugs: str) -> list[str]:
        return [m.slug for m in self.measures if {m.source, m.slug} & {*sources_or_slugs}]

    def row(self, contract_id: str, slug: str) -> dict[str, Any]:
        """Empty where the contract has no such measure."""
        at = self._positions.get((contract_id, slug))
        return {} if at is None else {name: cells[at] for name, cells in self._cells.items()}

    def star_at(self, contract_id: str, slug: str, score: float) -> float:
        """By the cut points in use."""
        measure = next(m for m in self.measures if m.slug == slug)
        group = GROUPS[measure.part][-1 if contract_id in self._pdps else 0]
        if (slug, group) not in self._thresholds:
            own = self.cut_points[self.cut_points["measure"] == slug]
            self._thresholds[slug, group] = thresholds_of(own, group)[None]
        rounded = round_half_up([score], measure.precision)
        return float(
            stars_by_thresholds(rounded, self._thresholds[slug, group], Scale.of(measure))[0]
        )

    def assume(
        self,
        contract_id: str,
        slug: str,
        assumed: str,
        settled_by: str,
        stars: Iterable[float] = (),
        score: float = nan,
    ) -> Iterator[Assumption]:
        """The measure could instead have these `stars`, or this `score`.

        Nothing is assumed of a measure that the contract lacks, or whose score was corrected.
        """
        row = self.row(contract_id, slug)
        if row and row["basis"] != Basis.CORRECTED:
            others = [*stars, *([] if isnan(score) else [self.star_at(contract_id, slug, score)])]
            ends = np.nan_to_num([row["stars"], *others], nan=NO_STARS)
            yield Assumption(contract_id, slug, assumed, settled_by, ends.min(), ends.max())

    @cached_property
    def _thresholds(self) -> dict[tuple[str, str], np.ndarray]:
        return {}

    @cached_property
    def _cells(self) -> dict[str, np.ndarray]:
        return {str(name): column.to_numpy() for name, column in self.rows.items()}

    @cached_property
    def _positions(self) -> dict[tuple[str, str], int]:
        return {key: at for at, key in enumerate(pairs(self.rows))}

    @cached_property
    def _pdps(self) -> set[str]:
        return set(self.contracts.loc[self.contracts["rated_as"] == RatedAs.PDP, "contract_id"])


def pairs(rows: pd.DataFrame) -> list[tuple[str, str]]:
    """Each row's contract and measure."""
    return list(zip(rows["contract_id"].tolist(), rows["measure"].tolist(), strict=True))


def outcome_step(
    topic: str,
    description: str,
    find: Finder,
    measures: Iterable[Measure],
    needs: Mapping[str, Need],
    is_active: bool,
    **rules: Any,
) -> Step:
    """`find(outcomes, **rules, **needs)` yields the assumptions about these measures."""
    measures = tuple(measures)
    slugs = tuple(measure.slug for measure in measures)

    def of_each(family: str, *columns: str) -> Need:
        return need(*(f"{family}/{slug}" for slug in slugs), columns=columns)

    outcomes = {
        "scores": of_each("scores", *KEY, "score", "exact_score", "status", "basis"),
        "stars": of_each("stars", *KEY, "stars", "unadjusted_stars"),
        "published": need("inputs/published_scores", measure=slugs),
        "cut_points": of_each("cut_points", "measure", "group", "stars", "cut_point"),
        "contracts": need("contract_types", columns=("contract_id", "rated_as")),
    }
    rules = {"find": find, "measures": measures, **rules}
    return assumption_step(topic, description, _found, rules, outcomes | dict(needs), is_active)


def _found(find: Finder, **arguments: Any) -> pd.DataFrame:
    outcomes = Outcomes(**{name: arguments.pop(name) for name in Outcomes.__dataclass_fields__})
    return assumption_rows(find(outcomes, **arguments))
