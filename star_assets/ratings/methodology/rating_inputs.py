"""What a summary or overall rating is calculated from, as arrays with a row per contract.

Notes, "Weighting of Measures", "Methodology for Calculating Part C and Part D Summary Ratings"
and "... the Overall MA-PD Rating": which measures and contracts take part, with what weights.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from star_assets.ratings.methodology.contract_types import HIGHEST_RATING, rating_groups
from star_assets.ratings.methodology.measure_matrix import required_stars
from star_assets.ratings.methodology.minimum_measures import MeasureCount, count_for_rating
from star_assets.ratings.methodology.weighted_mean_and_variance import (
    Moments,
    weighted_mean_and_variance,
)
from star_assets.ratings.rules.models import (
    ContractType,
    DataSource,
    Measure,
    Rating,
    RatingMethod,
    YearRules,
)


class Variant(NamedTuple):
    """One of the up to four calculations of a rating."""

    has_improvement: bool
    has_new_measures: bool

    def includes(self, measure: Measure) -> bool:
        if measure.source == DataSource.IMPROVEMENT:
            return self.has_improvement
        return self.has_new_measures or not measure.is_new


@dataclass(frozen=True)
class RatingRules:
    """The part of a year's rules that one rating depends on."""

    rating: Rating
    # For the overall rating these are all measures, since it takes both summary ratings.
    measures: tuple[Measure, ...]
    minimum_measures: Mapping[Rating, Mapping[ContractType, int]]
    method: RatingMethod

    @classmethod
    def of(cls, rules: YearRules, rating: Rating) -> "RatingRules":
        is_overall = rating == "overall"
        # A part that is dropped whole has no summary rating for the overall rating to wait on.
        needed = [
            r
            for r in rules.minimum_measures
            if r == rating or (is_overall and has_measures(rules.measures, r))
        ]
        return cls(
            rating,
            tuple(m for m in rules.measures if is_overall or counts_in(rating, m)),
            {r: rules.minimum_measures[r] for r in needed},
            rules.rating_method,
        )

    @property
    def has_new_measure_hold_harmless(self) -> bool:
        return self.method.has_new_measure_hold_harmless and any(m.is_new for m in self.measures)

    @property
    def variants(self) -> list[Variant]:
        new_measures = (True, False) if self.has_new_measure_hold_harmless else (True,)
        return [Variant(improvement, new) for new in new_measures for improvement in (True, False)]


@dataclass(frozen=True)
class RatingInputs:
    """To try other stars, `dataclasses.replace` the matrix: all else follows from it."""

    rules: RatingRules
    # Rows of the `contract_types` table, in the order of the matrix.
    contracts: pd.DataFrame
    # Contracts by `rules.measures`; NaN where there is no star.
    stars: NDArray[np.float64]

    @classmethod
    def of(cls, rules: RatingRules, contracts: pd.DataFrame, stars: pd.DataFrame) -> "RatingInputs":
        return cls(rules, contracts, required_stars(stars, contracts, rules.measures))

    @cached_property
    def groups(self) -> NDArray[np.str_]:
        return rating_groups(self.rules.rating, self.contracts)

    @cached_property
    def is_highest(self) -> NDArray[np.bool_]:
        """Whether this is the contract's highest rating."""
        kinds = self.contracts["rated_as"].to_numpy()
        return np.array([HIGHEST_RATING.get(kind) == self.rules.rating for kind in kinds], bool)

    @cached_property
    def weights(self) -> NDArray[np.float64]:
        """Contracts by measures. Adherence has no weight for contracts only in Puerto Rico."""
        measures = self.rules.measures
        is_waived = np.outer(
            self.contracts["is_puerto_rico_only"].to_numpy(bool),
            [m.has_zero_weight_in_puerto_rico for m in measures],
        )
        return np.where(is_waived, 0.0, [m.weight for m in measures])

    def count(self, rating: Rating) -> MeasureCount:
        is_counted = [counts_in(rating, m) for m in self.rules.measures]
        measures = tuple(m for m in self.rules.measures if counts_in(rating, m))
        minimums = self.rules.minimum_measures[rating]
        return count_for_rating(self.stars[:, is_counted], measures, self.contracts, minimums)

    def is_rated(self) -> NDArray[np.bool_]:
        has_enough = [self.count(rating).is_enough for rating in self.rules.minimum_measures]
        return np.all(has_enough, axis=0) & (self.groups != "")

    def moments(self, variant: Variant) -> Moments:
        rules = self.rules
        is_used = [counts_in(rules.rating, m) and variant.includes(m) for m in rules.measures]
        return weighted_mean_and_variance(self.stars[:, is_used], self.weights[:, is_used])


def has_measures(measures: tuple[Measure, ...], rating: Rating) -> bool:
    """An improvement measure alone makes no rating."""
    return any(counts_in(rating, m) and m.source != DataSource.IMPROVEMENT for m in measures)


def counts_in(rating: Rating, measure: Measure) -> bool:
    """The overall rating counts once a measure that both parts have."""
    if rating == "overall":
        return measure.duplicate_of is None
    return measure.part == ("C" if rating == "part_c" else "D")
