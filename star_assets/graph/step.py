"""The declaration of one asset in one star year."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import sqlalchemy as sa

from star_assets.warehouse.frames import Where


@dataclass(frozen=True)
class Need:
    """Rows that a step reads from other assets, stacked in one table.

    A step is out of date only when the rows and columns that it asks for have changed, so ask
    for no more than it uses. An asset with nothing in that year gives an empty table.
    """

    keys: tuple[str, ...]
    years_back: int = 0
    where: Where = ()
    columns: tuple[str, ...] | None = None


def need(
    *keys: str, years_back: int = 0, columns: tuple[str, ...] | None = None, **where: Any
) -> Need:
    """`need("inputs/published_scores", measure="annual_flu_vaccine")`; a tuple means any of."""
    accepted = {name: v if isinstance(v, tuple) else (v,) for name, v in where.items()}
    return Need(keys, years_back, tuple(sorted(accepted.items())), columns)


# A column of a check's offending rows: sentences that its warning repeats.
CAUSE = "cause"


@dataclass(frozen=True)
class Check:
    """`find_faults(result, **rules, **needs)` returns the offending rows; none is a pass."""

    name: str
    description: str
    find_faults: Callable[..., pd.DataFrame]
    rules: Mapping[str, Any] = field(default_factory=dict)
    needs: Mapping[str, Need] = field(default_factory=dict)
    # A blocking check that fails stores nothing; any other only warns.
    is_blocking: bool = True


@dataclass(frozen=True)
class Step:
    """`compute(**rules, **needs)` returns the asset's rows of `table`.

    `compute` must be a pure function of those arguments. They are all hashed, which is how a
    changed rule, setting or input is noticed.
    """

    key: str
    group: str
    description: str
    table: sa.Table
    compute: Callable[..., pd.DataFrame]
    rules: Mapping[str, Any] = field(default_factory=dict)
    needs: Mapping[str, Need] = field(default_factory=dict)
    checks: tuple[Check, ...] = ()
    # False where the year lacks the inputs. The step is still declared, for Dagster's lineage.
    is_active: bool = True
    # The measures whose `scores/` asset takes rows from this step's table of detail scores.
    scored_measures: tuple[str, ...] = ()
    # What `stars status` says when `rules` differ from those of the stored rows.
    change_reason: str = "its rules or settings changed"
