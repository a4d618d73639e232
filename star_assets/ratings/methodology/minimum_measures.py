"""Notes, Tables 5 to 7: how many rated measures a domain or a rating takes."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from star_assets.ratings.methodology.measure_matrix import by_contract_type
from star_assets.ratings.rules.models import ContractType, DataSource, Measure


class MeasureCount(NamedTuple):
    rated: NDArray[np.int_]
    # NaN for a type of contract that cannot be rated.
    minimum: NDArray[np.float64]

    @property
    def is_enough(self) -> NDArray[np.bool_]:
        return self.rated >= self.minimum


def count_for_domain(
    stars: NDArray[np.float64],
    measures: tuple[Measure, ...],
    contracts: pd.DataFrame,
    minimums: Mapping[ContractType, int],
) -> MeasureCount:
    """A domain takes more than half of its measures, the improvement measure among them."""
    exempt_minimum = _required_without_plan_finder(measures) // 2 + 1
    return _count(stars, measures, contracts, minimums, exempt_minimum)


def count_for_rating(
    stars: NDArray[np.float64],
    measures: tuple[Measure, ...],
    contracts: pd.DataFrame,
    minimums: Mapping[ContractType, int],
) -> MeasureCount:
    """A rating takes at least half of its measures, leaving out the improvement measures."""
    is_counted = [m.source != DataSource.IMPROVEMENT for m in measures]
    counted = tuple(m for m, keep in zip(measures, is_counted, strict=True) if keep)
    exempt_minimum = (_required_without_plan_finder(counted) + 1) // 2
    return _count(stars[:, is_counted], counted, contracts, minimums, exempt_minimum)


def _count(
    stars: NDArray[np.float64],
    measures: tuple[Measure, ...],
    contracts: pd.DataFrame,
    minimums: Mapping[ContractType, int],
    exempt_minimum: int,
) -> MeasureCount:
    minimum = by_contract_type(
        contracts, [minimums.get(kind, np.nan) for kind in ContractType], np.nan
    )
    # The tables' footnote on 1876 Cost contracts that submit no prices to Plan Finder.
    if any(m.source == DataSource.PLAN_FINDER for m in measures):
        is_exempt = contracts["is_exempt_from_plan_finder"].to_numpy(bool)
        minimum = np.where(is_exempt, np.minimum(minimum, exempt_minimum), minimum)
    return MeasureCount((~np.isnan(stars)).sum(axis=1), minimum)


def _required_without_plan_finder(measures: tuple[Measure, ...]) -> int:
    return sum(
        ContractType.COST in m.required_for and m.source != DataSource.PLAN_FINDER for m in measures
    )
