"""How a subject declares what it had to assume. Runs, dry runs and what-ifs then say it."""

from collections.abc import Callable, Iterable, Mapping
from math import nan
from typing import Any, NamedTuple

import pandas as pd

from star_assets.graph.step import Need, Step
from star_assets.ratings.tables.assumptions import assumptions
from star_assets.warehouse.frames import empty_frame

# In place of a star or a rating, where the missing figure could leave the contract without one.
NO_STARS = 0


class Assumption(NamedTuple):
    """Give whichever of the three ranges the step knows. The ratings' range follows from it."""

    contract_id: str
    # A measure's slug, or a topic such as `cai`.
    subject: str
    # One or more whole sentences, without the contract or the measure's name.
    assumed: str
    # The file or correction, to follow "To settle it, give": "HPMS's CAHPS page".
    settled_by: str
    # The stars that the measure could earn.
    lowest_star: float = nan
    highest_star: float = nan
    # `part_c`, `part_d` or `overall`, for the two ranges below. Empty means the highest.
    rating: str = ""
    # How far the rating's unrounded score could lie from the one in use, as with an unknown CAI.
    lowest_shift: float = nan
    highest_shift: float = nan
    # The rating itself, where the step has worked it out.
    worst_rating: float = nan
    best_rating: float = nan


def assumption_rows(found: Iterable[Assumption]) -> pd.DataFrame:
    """Assumptions about one contract's subject and rating are joined, with the widest range."""
    found = list(found)
    if not found:
        return empty_frame(assumptions).copy(deep=False)
    rows = pd.DataFrame(found, columns=list(Assumption._fields))
    key = ["contract_id", "subject", "rating"]
    if len({(each.contract_id, each.subject, each.rating) for each in found}) == len(found):
        return rows
    return rows.groupby(key, as_index=False).agg(
        {
            "assumed": lambda texts: " ".join(dict.fromkeys(texts)),
            "settled_by": lambda texts: " and ".join(dict.fromkeys(texts)),
            **dict.fromkeys(("lowest_star", "lowest_shift", "worst_rating"), "min"),
            **dict.fromkeys(("highest_star", "highest_shift", "best_rating"), "max"),
        }
    )


def assumption_step(
    topic: str,
    description: str,
    compute: Callable[..., pd.DataFrame],
    rules: Mapping[str, Any] | None = None,
    needs: Mapping[str, Need] | None = None,
    is_active: bool = True,
) -> Step:
    """The asset `assumptions/<topic>`. `compute` returns `assumption_rows(...)`."""
    return Step(
        f"assumptions/{topic}",
        "assumptions",
        description,
        assumptions,
        compute,
        rules or {},
        needs or {},
        is_active=is_active,
    )
