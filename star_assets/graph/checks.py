"""Fault finders that many assets' checks share. Each returns the offending rows."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from star_assets.graph.step import Check, Need

AGREES_WITH_CMS = "agrees_with_cms"
_NO_FAULTS = pd.DataFrame()


def unique_and_in_range(
    key: Sequence[str], column: str, minimum: float, maximum: float | None
) -> Check:
    bounds = f"at least {minimum:g}" if maximum is None else f"from {minimum:g} to {maximum:g}"
    return Check(
        "unique_and_in_range",
        f"One row per {' and '.join(key)}, with {column} {bounds}.",
        _repeated_or_out_of_range,
        rules={"key": list(key), "column": column, "minimum": minimum, "maximum": maximum},
    )


def agrees_with_cms(published: Need, key: Sequence[str], column: str = "stars") -> Check:
    return Check(
        AGREES_WITH_CMS,
        f"Equal to CMS's published {column}, where imported. Corrections cause differences.",
        find_differences,
        rules={"key": list(key), "column": column},
        needs={"published": published},
        is_blocking=False,
    )


def find_differences(
    result: pd.DataFrame, published: pd.DataFrame, key: list[str], column: str
) -> pd.DataFrame:
    """Rows whose `column` differs, or has a value on one side only, as `ours` and `cms`."""
    if published[column].isna().all():
        # A plan preview's tables have rows and no ratings yet.
        return pd.DataFrame({name: np.empty(0) for name in (*key, "ours", "cms")})
    sides = {"ours": result, "cms": published}
    # Nearly always so, and far quicker than lining the rows up.
    if all(result[name].equals(published[name]) for name in key):
        both = {name: result[name] for name in key} | {n: s[column] for n, s in sides.items()}
    else:
        renamed = (s[[*key, column]].rename(columns={column: n}) for n, s in sides.items())
        both = dict(pd.merge(*renamed, on=key, how="outer"))
    ours, cms = (both[name].to_numpy() for name in sides)
    at = np.flatnonzero((ours != cms) & ~(pd.isna(ours) & pd.isna(cms)))
    return pd.DataFrame({name: values.array.take(at) for name, values in both.items()})


def _repeated_or_out_of_range(
    result: pd.DataFrame, key: list[str], column: str, minimum: float, maximum: float | None
) -> pd.DataFrame:
    values = result[column].to_numpy()
    is_outside = (values < minimum) | (values > (np.inf if maximum is None else maximum))
    if not is_outside.any() and len(key) == 1 and result[key[0]].is_unique:
        return _NO_FAULTS
    return result[is_outside | result.duplicated(key, keep=False).to_numpy()]
