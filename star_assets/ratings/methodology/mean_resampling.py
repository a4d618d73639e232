"""Notes, "Clustering Methodology Detail": ten clusterings, each leaving out a tenth of contracts.

How SAS's SURVEYSELECT deals contracts into groups is unpublished, so the groups are not CMS's.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from star_assets.ratings.methodology.clustering import Integers
from star_assets.ratings.methodology.random_draws import Stream, permutations

GROUP_COUNT = 10
_LEFT_OUT = -1

# Distinct values, counts and first rows, as `cluster_floors` takes them.
Samples = tuple[Integers, Integers, Integers]
# A number of contracts or, in one row per seed, which contracts take part.
Contracts = int | NDArray[np.bool_]


def assign_groups(contracts: Contracts, seeds: Sequence[int]) -> Integers:
    """Each contract's group or -1, in one row per seed. Group sizes differ by one at most."""
    places = _deal(contracts, seeds, Stream.GROUPS)
    return np.where(places == _LEFT_OUT, _LEFT_OUT, places % GROUP_COUNT)


def shuffle_rows(contracts: Contracts, seeds: Sequence[int]) -> Integers:
    """Each contract's row or -1, in one row per seed, drawn independently of its group."""
    return _deal(contracts, seeds, Stream.ROWS)


def whole_sample(
    scores: Integers, rows: Integers | None = None, takes_part: NDArray[np.bool_] | None = None
) -> Samples:
    """One sample for each row of `scores` or each order of `rows`."""
    groups = np.zeros(np.atleast_2d(scores if rows is None else rows).shape, np.int64)
    if takes_part is not None:
        groups[~takes_part] = _LEFT_OUT
    values, counts, first_rows = _tally(scores, groups, 1, rows)
    return values, counts[:, 0], first_rows[:, 0]


def leave_one_group_out(
    scores: Integers, groups: Integers, rows: Integers | None = None
) -> Samples:
    """Ten samples for each row of `groups`. `scores` has one row for all, or one for each."""
    values, counts, first_rows = _tally(scores, groups, GROUP_COUNT, rows)
    # Where a value's first row is left out, its first row in any other group takes over.
    first = first_rows.min(axis=1, keepdims=True)
    is_first_out = first_rows == first
    successor = np.where(is_first_out, groups.shape[1], first_rows).min(axis=1, keepdims=True)
    return (
        values,
        (counts.sum(axis=1, keepdims=True) - counts).reshape(-1, len(values)),
        np.where(is_first_out, successor, first).reshape(-1, len(values)),
    )


def _tally(scores: Integers, groups: Integers, group_count: int, rows: Integers | None) -> Samples:
    """The distinct scores and, by seed and group, how often and in which row each first occurs."""
    contract_count, takes_part = groups.shape[1], groups != _LEFT_OUT

    def of_those(table: Integers) -> Integers:
        return np.broadcast_to(table, groups.shape)[takes_part]

    held = of_those(scores)
    places, values = pd.factorize(held, sort=True)
    shape = (len(groups), group_count, len(values))
    seed_and_group = of_those(np.arange(len(groups))[:, None] * group_count + groups)
    cells = seed_and_group * len(values) + places
    counts = np.bincount(cells, minlength=np.prod(shape))
    first_rows = np.full(len(counts), contract_count)
    np.minimum.at(first_rows, cells, of_those(np.arange(contract_count) if rows is None else rows))
    return values, counts.reshape(shape), first_rows.reshape(shape)


def _deal(contracts: Contracts, seeds: Sequence[int], stream: Stream) -> Integers:
    takes_part = np.ones((len(seeds), contracts), bool) if isinstance(contracts, int) else contracts
    places = np.full(takes_part.shape, _LEFT_OUT)
    places[takes_part] = permutations(takes_part.sum(axis=1), seeds, stream)
    return places
