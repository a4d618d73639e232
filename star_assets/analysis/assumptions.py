"""A year's assumptions, each with the worst and best rating that the missing figure allows."""

from collections.abc import Collection
from functools import cache
from itertools import product
from math import isnan, nan, prod
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from star_assets.analysis.rating_case import RatingCase
from star_assets.assembly.evaluator import Evaluator
from star_assets.ratings.methodology.contract_types import HIGHEST_RATING, RATING_GROUPS
from star_assets.ratings.names import RATING_NAMES
from star_assets.ratings.steps.assumptions import NO_STARS
from star_assets.ratings.tables.assumptions import assumptions

COLUMNS = [
    *("year", "contract_id", "subject", "assumed", "settled_by", "lowest_star", "highest_star"),
    *("rating", "stars", "worst", "best", "could_move", "is_corrected", "message"),
]
_KEY = ["contract_id", "subject", "rating"]
_MOST_COMBINATIONS = 5**5
_MOST_LINES = 8
_NAMED_CONTRACTS = 5


class _Range(NamedTuple):
    rating: str
    stars: float
    worst: float
    best: float

    @property
    def is_open(self) -> bool:
        return self.worst != self.best


def list_assumptions(
    evaluator: Evaluator,
    year: int,
    contracts: Collection[str] | None = None,
    key: str | None = None,
) -> pd.DataFrame:
    """With COLUMNS. `stars`, `worst` and `best` are of `rating`; 0 stands for no rating.

    `contracts` picks some contracts, and `key` one asset.
    """
    return pd.DataFrame(describe_assumptions(evaluator, year, contracts, key), columns=COLUMNS)


def describe_assumptions(
    evaluator: Evaluator,
    year: int,
    contracts: Collection[str] | None = None,
    key: str | None = None,
) -> list[dict]:
    """The rows of `list_assumptions`."""
    rows = evaluator.frame(year, key) if key else evaluator.table(year, assumptions)
    if contracts is not None:
        rows = rows[np.array([each in contracts for each in rows["contract_id"].to_numpy()], bool)]
    if rows.empty:
        return []
    by_contract: dict[str, list[dict]] = {}
    names = rows.columns.tolist()
    for cells in rows.to_numpy(object).tolist():
        row = dict(zip(names, cells, strict=True))
        by_contract.setdefault(row["contract_id"], []).append(row)
    bounds = _Bounds(evaluator, year, by_contract.keys())
    return [bounds.describe(row, own) for own in by_contract.values() for row in own]


def changed_assumptions(before: Evaluator, after: Evaluator, year: int) -> pd.DataFrame:
    """All that is assumed for the contracts whose corrections or assumptions a change touches."""
    old, new = (set(e.graph.inputs(year).corrections) for e in (before, after))
    touched = {correction.contract_id for correction in old ^ new}
    both = pd.concat(
        [e.table(year, assumptions).assign(is_new=e is after) for e in (before, after)]
    )
    changed = both.drop_duplicates([*_KEY, "assumed", "lowest_star", "highest_star"], keep=False)
    touched |= set(changed.loc[changed["is_new"], "contract_id"])
    return list_assumptions(after, year, touched)


def stack_assumptions(years: Collection[pd.DataFrame]) -> pd.DataFrame:
    filled = [rows for rows in years if len(rows)]
    return pd.concat(filled, ignore_index=True) if filled else pd.DataFrame(columns=COLUMNS)


def assumption_warnings(found: pd.DataFrame) -> list[str]:
    """A line for each group of like assumptions, and last, in full, a corrected contract's."""
    is_corrected = found["is_corrected"].astype(bool)
    lines = []
    for year, rows in found[~is_corrected].groupby("year"):
        alike = [group for _, group in rows.groupby(["assumed", "settled_by"], sort=False)]
        alike.sort(key=lambda group: (not group["could_move"].any(), -len(group)))
        lines += [_about_group(year, group) for group in alike[:_MOST_LINES]]
        if alike[_MOST_LINES:]:
            unsaid = pd.concat(alike[_MOST_LINES:])
            lines.append(
                f"{year}: {len(unsaid)} more assumptions.{_effects(unsaid)} "
                f"`stars explain {year} CONTRACT` shows a contract's, and `stars export` writes "
                "them all to assumptions.csv."
            )
    return [*lines, *found.loc[is_corrected, "message"]]


def _about_group(year: object, rows: pd.DataFrame) -> str:
    if len(rows) == 1:
        return str(rows["message"].iloc[0])
    ids = list(dict.fromkeys(rows["contract_id"]))
    named = ", ".join(ids[:_NAMED_CONTRACTS])
    if len(ids) > _NAMED_CONTRACTS:
        named += f" and {len(ids) - _NAMED_CONTRACTS} more"
    assumed, settled_by = rows.iloc[0][["assumed", "settled_by"]]
    return f"{year} {named}: {assumed}{_effects(rows)} To settle it, give {settled_by}."


def _effects(rows: pd.DataFrame) -> str:
    moving = rows[rows["could_move"].astype(bool)]
    if moving.empty:
        return " None of them alone could move a rating." if rows["worst"].notna().all() else ""
    ends = moving.groupby(["contract_id", "rating"]).agg({"worst": "min", "best": "max"})
    ranges = (
        f"{row.contract_id} {RATING_NAMES[row.rating]} {_spell(row.worst)} to {_spell(row.best)}"
        for row in ends.reset_index().itertuples()
    )
    return f" Ratings that could move, from worst to best: {'; '.join(ranges)}."


class _Bounds:
    """Rates a contract again under each star or shift that its assumptions allow."""

    def __init__(self, evaluator: Evaluator, year: int, contracts: Collection[str]) -> None:
        self._year, inputs = year, evaluator.graph.inputs(year)
        self._corrected = {correction.contract_id for correction in inputs.corrections}
        measures = inputs.rules.measures if inputs.rules else ()
        self._names = {m.slug: f"{m.id} {m.name}" for m in measures}
        self._case = cache(lambda rating: RatingCase.of(evaluator, year, rating, contracts))
        self._rated_as: dict[str, Any] = {}
        if inputs.is_rated:
            types = evaluator.frame(year, "contract_types")
            self._rated_as = dict(
                zip(*(types[c].to_numpy() for c in ("contract_id", "rated_as")), strict=True)
            )

    def describe(self, row: dict, own: list[dict]) -> dict:
        """`own` holds all the assumptions about the row's contract."""
        contract_id, name = row["contract_id"], self._names.get(row["subject"])
        ranges = [self._range(rating, [row]) for rating in self._ratings(row)]
        ranges = [each for each in ranges if not isnan(each.worst)]
        said = [each for each in ranges if each.is_open] or ranges[:1]
        sentences = [f"{self._year} {contract_id}{f', {name}' if name else ''}: {row['assumed']}"]
        if row["lowest_star"] < row["highest_star"]:
            lowest, highest = (_spell(row[end]) for end in ("lowest_star", "highest_star"))
            sentences.append(f"The measure's star could be from {lowest} to {highest}.")
        sentences += map(_say_range, said)
        starred = [other for other in own if not isnan(other["lowest_star"])]
        if ranges and len(starred) > 1 and not isnan(row["lowest_star"]):
            joint = self._range(ranges[0].rating, starred)
            if joint != ranges[0]:
                sentences.append(
                    f"With the contract's other assumptions, the {RATING_NAMES[joint.rating]} "
                    f"rating is {_spell(joint.worst)} at worst and {_spell(joint.best)} at best."
                )
                said.append(joint)
        sentences.append(f"To settle it, give {row['settled_by']}.")
        unknown = _Range(row["rating"], nan, nan, nan)
        leading = max(said, key=lambda each: each.is_open, default=unknown)
        return {
            **row,
            **leading._asdict(),
            "year": self._year,
            "could_move": leading.worst < leading.best,
            "is_corrected": contract_id in self._corrected,
            "message": " ".join(sentences),
        }

    def _ratings(self, row: dict) -> list[str]:
        """Those that the assumption bears on, the contract's highest first."""
        rated_as = self._rated_as.get(row["contract_id"])
        if rated_as not in HIGHEST_RATING:
            return []
        highest = HIGHEST_RATING[rated_as]
        if row["rating"] or isnan(row["lowest_star"]):
            return [row["rating"] or highest]
        offered = (rating for rating, groups in RATING_GROUPS.items() if rated_as in groups)
        return list(dict.fromkeys([highest, *offered]))

    def _range(self, rating: str, rows: list[dict]) -> _Range:
        case, first = self._case(rating), rows[0]
        at = case.rows[first["contract_id"]]
        now = float(np.nan_to_num(case.stars[at], nan=NO_STARS))
        if not isnan(first["worst_rating"]):
            return _Range(rating, now, first["worst_rating"], first["best_rating"])
        if not isnan(first["lowest_star"]):
            tried = case.try_rating(at, _star_combinations(case, at, rows))
        elif not isnan(first["lowest_shift"]):
            shifts = (first[f"{end}_shift"] for end in ("lowest", "highest"))
            tried = np.concatenate(
                [case.try_rating(at, case.inputs.stars[[at]], s) for s in shifts]
            )
        else:
            return _Range(rating, now, nan, nan)
        outcomes = [now, *np.nan_to_num(tried, nan=NO_STARS)]
        return _Range(rating, now, float(min(outcomes)), float(max(outcomes)))


def _star_combinations(case: RatingCase, at: int, rows: list[dict]) -> np.ndarray:
    """Every one, since a higher star can cost the reward factor; of too many, a ladder of them."""
    columns = {measure.slug: index for index, measure in enumerate(case.inputs.rules.measures)}
    ends: dict[int, list[int]] = {}
    for row in rows:
        if row["subject"] in columns:
            known = ends.setdefault(columns[row["subject"]], [])
            known += [int(row["lowest_star"]), int(row["highest_star"])]
    options = [range(min(stars), max(stars) + 1) for stars in ends.values()]
    if prod(map(len, options)) <= _MOST_COMBINATIONS:
        chosen = list(product(*options))
    else:
        chosen = [tuple(min(max(star, o[0]), o[-1]) for o in options) for star in range(6)]
    stars = np.tile(case.inputs.stars[at], (len(chosen), 1))
    stars[:, list(ends)] = np.where(np.array(chosen) == NO_STARS, nan, chosen)
    return stars


def _say_range(found: _Range) -> str:
    name = RATING_NAMES[found.rating]
    if not found.is_open:
        return f"The {name} rating is {_spell(found.stars)} at both worst and best."
    return (
        f"The {name} rating, now {_spell(found.stars)}, is {_spell(found.worst)} at worst and "
        f"{_spell(found.best)} at best."
    )


def _spell(stars: float) -> str:
    return "none" if stars == NO_STARS else f"{stars:g}"
