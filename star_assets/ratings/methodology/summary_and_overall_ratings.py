"""Notes, "Completing the Summary and Overall Rating Calculations".

`work_out` does the arithmetic on arrays and keeps every intermediate figure. `rate_contracts`
wraps it for tables.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from star_assets.ratings.methodology.applying_improvement import (
    choose_improvement,
    uses_improvement,
)
from star_assets.ratings.methodology.measure_matrix import looked_up
from star_assets.ratings.methodology.new_measure_hold_harmless import (
    affected_new_measures,
    is_held_harmless,
)
from star_assets.ratings.methodology.rating_inputs import RatingInputs, RatingRules, Variant
from star_assets.ratings.methodology.rating_messages import is_applicable, rating_statuses
from star_assets.ratings.methodology.reward_factor import reward_factors
from star_assets.ratings.methodology.reward_thresholds import ThresholdTable, read_thresholds
from star_assets.ratings.methodology.rounding import (
    CALCULATION_PRECISION,
    round_half_up,
    round_to_half_star,
)
from star_assets.ratings.rules.missing_data import RatingMessages
from star_assets.statuses import Basis, Status


class Adjustments(NamedTuple):
    """What a rating takes besides measure stars."""

    thresholds: ThresholdTable
    # By contract. NaN adds nothing.
    cai: NDArray[np.float64]
    # Contracts by measures, from `affected_new_measures`.
    is_affected: NDArray[np.bool_]

    @classmethod
    def of(
        cls,
        inputs: RatingInputs,
        thresholds: pd.DataFrame,
        cai: pd.DataFrame,
        affected: pd.DataFrame | None = None,
    ) -> "Adjustments":
        ids = inputs.contracts["contract_id"]
        return cls(
            read_thresholds(thresholds),
            looked_up(cai, "cai", ids).astype(float),
            np.zeros(inputs.stars.shape, bool)
            if affected is None
            else affected_new_measures(inputs.rules.measures, ids, affected),
        )


class Calculation(NamedTuple):
    mean: NDArray[np.float64]
    variance: NDArray[np.float64]
    reward_factor: NDArray[np.float64]
    score: NDArray[np.float64]
    stars: NDArray[np.float64]


@dataclass(frozen=True)
class Working:
    """Every figure on the way to a rating, by contract. Only `final` is NaN for the unrated."""

    is_rated: NDArray[np.bool_]
    calculations: dict[Variant, Calculation]
    # An `ImprovementChoice` per contract, by whether the new measures are included.
    improvement_choices: dict[bool, NDArray[np.int_]]
    may_drop_new_measures: NDArray[np.bool_]
    used_improvement: NDArray[np.bool_]
    used_new_measures: NDArray[np.bool_]
    final: Calculation


def calculate(inputs: RatingInputs, adjustments: Adjustments, variant: Variant) -> Calculation:
    """The weighted mean, plus the reward factor, plus the CAI, rounded to a half star."""
    moments, groups = inputs.moments(variant), inputs.groups
    reward = np.zeros(len(groups))
    for (group, its_variant), thresholds in adjustments.thresholds.items():
        if its_variant == variant:
            reward = np.where(groups == group, reward_factors(moments, thresholds), reward)
    total = moments.mean + reward + np.nan_to_num(adjustments.cai)
    score = round_half_up(total, CALCULATION_PRECISION)
    return Calculation(*moments, reward, score, round_to_half_star(score))


def work_out(inputs: RatingInputs, adjustments: Adjustments) -> Working:
    """Calculate each variant, settle improvement with and without new measures, then compare."""
    rules = inputs.rules
    calculations = {variant: calculate(inputs, adjustments, variant) for variant in rules.variants}
    is_highest = inputs.is_highest
    choices, results = {}, {}
    for has_new in {variant.has_new_measures for variant in calculations}:
        with_it, without = (calculations[Variant(has, has_new)] for has in (True, False))
        choices[has_new] = choose_improvement(
            with_it.stars, without.stars, is_highest, rules.method
        )
        results[has_new] = np.where(uses_improvement(choices[has_new]), with_it, without)
    # Without the hold-harmless there is one result, and it is compared with itself.
    with_new, without_new = results[True], results.get(False, results[True])
    may_drop = is_held_harmless(inputs.stars, adjustments.is_affected)
    drops = may_drop & (Calculation(*with_new).stars < Calculation(*without_new).stars)
    choice = np.where(drops, choices.get(False, choices[True]), choices[True])
    is_rated = inputs.is_rated()
    return Working(
        is_rated,
        calculations,
        choices,
        may_drop,
        used_improvement=is_rated & uses_improvement(choice),
        used_new_measures=is_rated & ~drops,
        final=Calculation(*np.where(is_rated, np.where(drops, without_new, with_new), np.nan)),
    )


def rate_contracts(
    rules: RatingRules,
    contracts: pd.DataFrame,
    stars: pd.DataFrame,
    thresholds: pd.DataFrame,
    cai: pd.DataFrame,
    affected: pd.DataFrame | None = None,
    messages: RatingMessages | None = None,
) -> pd.DataFrame:
    """One row per contract. `affected` holds those with 25% or more of members in a disaster."""
    inputs = RatingInputs.of(rules, contracts, stars)
    adjustments = Adjustments.of(inputs, thresholds, cai, affected)
    working = work_out(inputs, adjustments)
    is_rated, is_offered = working.is_rated, inputs.groups != ""
    is_too_new = contracts["is_too_new"].to_numpy(bool)
    applies = is_applicable(rules.rating, contracts, messages)
    count = inputs.count(rules.rating)
    notes = looked_up(cai, "note", contracts["contract_id"])
    return pd.DataFrame(
        {
            "contract_id": contracts["contract_id"],
            "rating": rules.rating,
            "status": rating_statuses(is_rated, applies, is_too_new, Status.NOT_APPLICABLE),
            **working.final._asdict(),
            "cai": np.where(is_rated, adjustments.cai, np.nan),
            "used_improvement": working.used_improvement,
            "used_new_measures": working.used_new_measures,
            "rated_measures": count.rated,
            "minimum_measures": np.where(is_offered, count.minimum, np.nan),
            "basis": Basis.COMPUTED,
            "note": np.where(is_rated, notes, np.nan),
            "calculation": None,
            "set_aside_stars": np.nan,
            "set_aside_score": np.nan,
        }
    )
