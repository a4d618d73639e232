"""The improvement star of a contract whose measures could not all be tested.

CMS publishes the star and not the score. The star puts the score between two cut points, and the
changed measures move it from there.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from star_assets.ratings.methodology.improvement_results import ESTIMATED, POINTS, Result
from star_assets.ratings.methodology.roster import Roster
from star_assets.ratings.methodology.scores import Scale
from star_assets.ratings.methodology.standard_errors import quotient
from star_assets.ratings.methodology.thresholds import Numbers, stars_by_thresholds
from star_assets.ratings.methodology.verdicts import Doubt, Verdict
from star_assets.ratings.rules.models import Measure
from star_assets.statuses import Basis, Status

_NO_ROWS = pd.DataFrame()
_SCALE = Scale(precision=6, minimum=-1, maximum=1)
_NO_STAR = 0
_OUTCOMES = {-1: "a significant decline", 0: "no significant change", 1: "a significant gain"}
_TOLD = ("contract_id", "measure", "test_result", "note", "points", "lowest_shift", "prior_score")
_IN_CORRECTION = "significance in the correction"
_BOTH_YEARS = "both years' detail data"


class ImprovementTables(NamedTuple):
    """One part's rows of the `improvement/` assets."""

    results: pd.DataFrame = _NO_ROWS
    totals: pd.DataFrame = _NO_ROWS


def improvement_stars(
    measures: tuple[Measure, ...],
    roster: Roster,
    scores: pd.DataFrame,
    tables: ImprovementTables,
    cut_points: Numbers,
    cms_cut_points: Numbers,
    cms_stars: Numbers,
) -> tuple[Verdict, Doubt]:
    """The stars that move from CMS's, and what any improvement star assumes."""
    results = tables.results
    total = _sums(roster, results)

    score, status = roster.numbers(scores, "score"), roster.texts(scores, "status")
    is_ours = roster.texts(tables.totals, "basis") == Basis.COMPUTED.value
    is_final = roster.texts(scores, "basis") == Basis.CORRECTED.value
    is_scored = is_ours & ~is_final & ~np.isnan(score) & (total["assumed"] > 0)
    is_moved = (status == Status.STAR_ONLY.value) & ~np.isnan(cms_stars) & (total["changed"] > 0)
    minimum = roster.numbers(tables.totals, "minimum_count")
    may_qualify = (total["cms_count"] < minimum) & (total["count"] >= minimum)
    is_unrated = np.isnan(score) & ~is_moved & ~is_final & (total["assumed"] > 0)
    is_unrated &= np.where(is_ours, status == Status.NOT_AVAILABLE.value, may_qualify)

    weight = total["weight"]
    own = (
        stars_by_thresholds(quotient(total[end], weight).round(6), cut_points, _SCALE)
        for end in ("lowest_points", "highest_points")
    )
    before = _cms_scores(cms_stars, cms_cut_points, quotient(total["cms_net"], total["cms_weight"]))
    likely, lowest, highest = (
        stars_by_thresholds(
            quotient(start * total["cms_weight"] + total[shift], weight).round(6),
            cms_cut_points,
            _SCALE,
        )
        for start, shift in zip(before, ("shift", "lowest_shift", "highest_shift"), strict=True)
    )
    lowest, highest = (
        np.select([is_scored, is_unrated, np.isnan(likely)], [ours, unrated, unknown], moved)
        for ours, unrated, unknown, moved in zip(
            own, (_NO_STAR, 5), (1, 5), (lowest, highest), strict=True
        )
    )

    applies = is_scored | is_moved | is_unrated
    assumed, settled_by = np.full((2, len(score)), "", dtype=object)
    told = _tell(measures, results, {roster.ids[at] for at in np.flatnonzero(applies)})
    page = f'HPMS\'s page "Measure Detail - {measures[0].part} Improvement"'
    for at in np.flatnonzero(applies):
        tests, left_out, changed = told.get(roster.ids[at], ([], [], []))
        sentences = [f"Tested without CMS's standard errors: {'; '.join(tests)}."] if tests else []
        if is_scored[at] and left_out:
            sentences.append(f"Left out for want of a test: {', '.join(left_out)}.")
        elif is_unrated[at]:
            sentences.append("Too few measures can be tested, so no improvement star is assumed.")
        elif is_moved[at] and np.isnan(likely[at]):
            sentences.append("CMS's star is assumed to stand: its cut points are not at hand.")
        elif is_moved[at]:
            sentences.append(
                f"CMS does not publish the score behind its {cms_stars[at]:g}-star rating. It is "
                f"assumed to be {before[0][at]:.2f} before the change to {', '.join(changed)}."
            )
        assumed[at] = " ".join(sentences)
        if is_scored[at] and not left_out:
            settled_by[at] = f"{_BOTH_YEARS}, or {_IN_CORRECTION}"
        else:
            settled_by[at] = f"{_BOTH_YEARS}, or {page}" + f" and {_IN_CORRECTION}" * bool(tests)
    verdict = Verdict(is_moved & (likely != cms_stars) & ~np.isnan(likely), likely, assumed, status)
    return verdict, Doubt(applies, lowest, highest, assumed, settled_by)


def _cms_scores(stars: Numbers, cut_points: Numbers, estimate: Numbers) -> tuple[Numbers, ...]:
    """The likely, lowest and highest score behind each star.

    An estimate from rounded scores is rough, so it is kept clear of the cut points.
    """
    ones = np.ones((len(stars), 1))
    edges = np.hstack([-ones, cut_points, ones + 1e-6])
    rows, level = np.arange(len(stars)), np.nan_to_num(stars, nan=1).astype(int)
    lowest, highest = edges[rows, level - 1], edges[rows, level] - 1e-6
    margin = np.diff(edges).min(axis=1) / 4
    return np.clip(np.nan_to_num(estimate), lowest + margin, highest - margin), lowest, highest


def _sums(roster: Roster, results: pd.DataFrame) -> dict[str, Numbers]:
    ends = ("lowest_points", "highest_points", "lowest_shift", "highest_shift")
    weight, points, cms_points = (
        results[name].to_numpy(float) for name in ("weight", "points", "cms_points")
    )
    weighted = {name: weight * results[name].to_numpy(float) for name in ends}
    counts, is_changed = (results[n].notna().to_numpy() for n in ("lowest_points", "lowest_shift"))
    terms = {
        "changed": is_changed,
        "assumed": (results["note"].to_numpy() == ESTIMATED) | _is_left_out(results),
        "count": counts,
        "cms_count": ~np.isnan(cms_points),
        "weight": weight * counts,
        "cms_weight": weight * ~np.isnan(cms_points),
        "cms_net": weight * cms_points,
        "shift": weight * (np.nan_to_num(points) - np.nan_to_num(cms_points)) * is_changed,
    }
    return roster.totals(results, terms | weighted)


def _is_left_out(results: pd.DataFrame) -> np.ndarray:
    is_tested = np.array([result in POINTS for result in results["test_result"].to_numpy()], bool)
    return results["lowest_points"].notna().to_numpy() & ~is_tested


def _tell(
    measures: tuple[Measure, ...], results: pd.DataFrame, contracts: set[str]
) -> dict[str, tuple[list[str], ...]]:
    """By contract, its estimated tests in words, and its untested and changed measures' IDs."""
    ids = {measure.slug: measure.id for measure in measures}
    cells = {name: results[name].to_numpy() for name in _TOLD}
    cells["is_left_out"] = _is_left_out(results)
    rows = [
        {name: column[at] for name, column in cells.items()} | {"id": ids[cells["measure"][at]]}
        for at in np.flatnonzero(cells["is_left_out"] | ~np.isnan(cells["lowest_shift"]))
        if cells["contract_id"][at] in contracts
    ]
    told: dict[str, tuple[list[str], ...]] = {}
    for row in sorted(rows, key=lambda row: row["id"]):
        tests, left_out, changed = told.setdefault(row["contract_id"], ([], [], []))
        if row["is_left_out"]:
            left_out.append(row["id"])
        if not np.isnan(row["lowest_shift"]):
            changed.append(row["id"])
        if row["note"] != ESTIMATED:
            continue
        is_held = row["test_result"] == Result.HELD_HARMLESS
        outcome = "a decline that is held harmless" if is_held else _OUTCOMES[int(row["points"])]
        blind = ", without last year's score," if np.isnan(row["prior_score"]) else ""
        tests.append(f"{row['id']}{blind} is assumed to show {outcome}")
    return told
