"""The `assumptions/` assets of disasters: unknown percentages, and relief that cannot be given."""

import re
from collections.abc import Iterator
from math import isnan, nan
from typing import NamedTuple

import numpy as np
import pandas as pd

from star_assets.graph.step import Need, Step, need
from star_assets.ratings.inputs import YearInputs
from star_assets.ratings.methodology.disaster_shares import RELIEF_THRESHOLD_PCT
from star_assets.ratings.methodology.labels import joined, positions
from star_assets.ratings.rules.disasters import load_further_disasters
from star_assets.ratings.rules.models import DataSource, YearRules
from star_assets.ratings.steps.assumptions import (
    NO_STARS,
    Assumption,
    assumption_rows,
    assumption_step,
)
from star_assets.statuses import Basis

_KEY = ["contract_id", "measure"]
_TABLES = ("service_areas", "county_enrollment", "disaster_enrollment")
_PAGE = "HPMS's Calculation Detail - MD page"
# How `measure_stars` words what it cannot know.
_PRIOR_IS_HIDDEN = "No disaster relief: last year's star before its own relief is unpublished."
_OWN_IS_HIDDEN = "CMS's score may be last year's, from disaster relief that no longer holds."
_HIDDEN = f"{re.escape(_PRIOR_IS_HIDDEN)}|{re.escape(_OWN_IS_HIDDEN)}"


class _Relief(NamedTuple):
    """One disaster, or one calendar year's, that adjusts a measure."""

    measure: str
    disaster_year: int
    name: str


def disaster_assumption_steps(inputs: YearInputs, rules: YearRules) -> list[Step]:
    # A synthetic nation has no disasters but those in its tables.
    further = () if inputs.is_synthetic else load_further_disasters(inputs.year, inputs.rules_dir)
    measures = [m for m in rules.measures if not (m.is_new or m.is_carried_forward)]
    reliefs = (
        *(
            _Relief(m.slug, m.disaster_year, f"the disasters of {m.disaster_year}")
            for m in measures
            if m.disaster_year
        ),
        *(
            _Relief(m.slug, d.disaster_year, d.name)
            for d in further
            for m in measures
            if d.adjusts(m)
        ),
    )
    slugs = tuple(dict.fromkeys(relief.measure for relief in reliefs))
    if not slugs:
        return []

    def of_each(family: str, *columns: str, years_back: int = 0) -> Need:
        keys = (f"{family}/{slug}" for slug in slugs)
        return need(*keys, columns=(*_KEY, *columns), years_back=years_back)

    def published(years_back: int) -> Need:
        key = "inputs/published_stars"
        return need(key, years_back=years_back, columns=(*_KEY, "stars"), measure=slugs)

    lender = inputs.stand_in_rules
    relief = assumption_step(
        "disaster_relief",
        "Where the higher of two years' stars turns on a figure that is not at hand.",
        _relief,
        {
            "reliefs": reliefs,
            "surveys": tuple(m.slug for m in measures if m.source is DataSource.CAHPS),
            "last_known_year": lender.rating_method.disaster_year if lender else None,
        },
        {
            "scores": of_each("scores", "score", "basis"),
            "stars": of_each("stars", "stars", "is_reverted", "note"),
            "prior": of_each("stars", "stars", years_back=1),
            "published": published(0),
            "prior_published": published(1),
            "shares": need("inputs/disaster_shares"),
            "exempt": need("disasters/cahps_exemptions", exemption="yes"),
            "corrected": need("inputs/corrections", kind="stars", subject=slugs),
        },
        inputs.is_rated,
    )
    years = {r.disaster_year for r in reliefs} | {m.disaster_year or 0 for m in rules.measures}
    detail = assumption_step(
        "disaster_detail",
        "What the disaster tables lack, and which of their figures are not used.",
        _detail,
        {"years": tuple(sorted(years | {rules.rating_method.disaster_year}))},
        {
            "computed": need("detail/disaster_shares"),
            "page": need("inputs/disaster_enrollment"),
            "enrollment": need("inputs/county_enrollment", columns=("contract_id",)),
            "areas": need("inputs/service_areas", columns=("contract_id",)),
        },
        inputs.is_rated and any(kind in inputs.releases for kind in _TABLES),
    )
    return [relief, detail]


def _relief(
    reliefs: tuple[_Relief, ...],
    surveys: tuple[str, ...],
    last_known_year: int | None,
    scores: pd.DataFrame,
    stars: pd.DataFrame,
    prior: pd.DataFrame,
    published: pd.DataFrame,
    prior_published: pd.DataFrame,
    shares: pd.DataFrame,
    exempt: pd.DataFrame,
    corrected: pd.DataFrame,
) -> pd.DataFrame:
    """`last_known_year` is that of the latest percentages, while an earlier year's stand in."""
    keys = joined(stars, _KEY)

    def beside(table: pd.DataFrame, column: str) -> np.ndarray:
        return np.append(table[column].to_numpy(), nan)[positions(keys, joined(table, _KEY))]

    ours, cms = beside(prior, "stars"), beside(prior_published, "stars")
    is_surveyed = np.isin(stars["measure"].to_numpy(), surveys) if len(exempt) else False
    rows = pd.DataFrame(
        {
            **{str(name): column.array for name, column in stars.items()},
            "score": beside(scores, "score"),
            "basis": beside(scores, "basis"),
            "prior": np.where(np.isnan(ours), cms, ours),
            "cms": beside(published, "stars"),
            "prior_cms": cms,
            "is_final": positions(keys, joined(corrected, ["contract_id", "subject"])) >= 0,
            "is_exempt": _among(stars, exempt, ["contract_id"]) & is_surveyed,
        }
    )
    if last_known_year:
        is_stand_in = (shares["disaster_year"] > last_known_year) & (
            shares["basis"] == Basis.PUBLISHED
        )
        shares = shares[~is_stand_in]
    found = list(_unknown_shares(rows, reliefs, shares, last_known_year is not None))
    is_open, is_exempt = ~rows["is_final"].to_numpy(), rows["is_exempt"].to_numpy()
    if (
        is_noted := is_open & ~is_exempt & stars["note"].str.contains(_HIDDEN).to_numpy(bool)
    ).any():
        found += _hidden_stars(rows[is_noted])
    if is_exempt.any():
        found += _exemptions(rows[is_open & is_exempt])
    return assumption_rows(found)


def _among(rows: pd.DataFrame, others: pd.DataFrame, key: list[str]) -> np.ndarray:
    return positions(joined(rows, key), joined(others, key)) >= 0


def _unknown_shares(
    rows: pd.DataFrame, of_year: tuple[_Relief, ...], shares: pd.DataFrame, has_stand_ins: bool
) -> Iterator[Assumption]:
    """Where a star that is not simply CMS's lies below last year's."""
    stars, cms, score, prior = (rows[n].to_numpy() for n in ("stars", "cms", "score", "prior"))
    is_changed = (rows["basis"] != Basis.PUBLISHED).to_numpy() if has_stand_ins else stars != cms
    could_rise = is_changed & ~np.isnan(score) & (prior > stars)
    could_rise &= ~rows["is_final"].to_numpy() & ~rows["is_exempt"].to_numpy()
    if not could_rise.any():
        return
    reliefs = pd.DataFrame(of_year)
    open_rows = rows[could_rise].merge(reliefs)
    share = ["contract_id", "disaster_year"]
    struck = shares[shares["affected_pct"] >= RELIEF_THRESHOLD_PCT]
    is_open = ~_among(open_rows, shares, share)
    is_open &= ~_among(open_rows, open_rows[_among(open_rows, struck, share)], _KEY)
    if not has_stand_ins:
        # CMS leaves no affected contract below last year's star, unless that was itself relief.
        fallen = rows[rows["cms"] < rows["prior_cms"]].merge(reliefs)
        is_open &= ~_among(open_rows, fallen[~_among(fallen, struck, ["contract_id"])], share)
    for row in open_rows[is_open].to_dict("records"):
        yield Assumption(
            row["contract_id"],
            row["measure"],
            f"Under {RELIEF_THRESHOLD_PCT}% of the members are assumed to have been affected by "
            f"{row['name']}, so last year's higher star does not apply.",
            f"{_PAGE}, or a correction of disaster_pct_{row['disaster_year']}",
            row["stars"],
            row["prior"],
        )


def _hidden_stars(rows: pd.DataFrame) -> Iterator[Assumption]:
    noted = [row for row in rows.to_dict("records") if not isnan(row["stars"])]
    for row in noted:
        if _PRIOR_IS_HIDDEN in row["note"] and row["prior"] > row["stars"]:
            yield Assumption(
                row["contract_id"],
                row["measure"],
                "Last year's star was itself disaster relief. The star before that, which is "
                "unpublished, is assumed to be no higher than this year's.",
                "last year's own score as a correction of that year",
                row["stars"],
                row["prior"],
            )
    for row in (row for row in noted if _OWN_IS_HIDDEN in row["note"]):
        yield Assumption(
            row["contract_id"],
            row["measure"],
            "CMS's score is assumed to be this year's own, though disaster relief may have put "
            "last year's in its place.",
            "this year's own score as a correction",
            1,
            row["stars"],
        )


def _exemptions(rows: pd.DataFrame) -> Iterator[Assumption]:
    for row in rows.to_dict("records"):
        key = row["contract_id"], row["measure"]
        if row["is_reverted"] and row["basis"] != Basis.PUBLISHED and pd.notna(row["score"]):
            assumed = (
                f"The score of {row['score']:g} is not used: the contract is exempt from the "
                "survey, and has last year's."
            )
            yield Assumption(*key, assumed, "a correction of cahps_exemption, if it is not", 1, 5)
        elif pd.isna(row["prior"]) and pd.notna(row["stars"]) and row["stars"] != row["cms"]:
            assumed = "The survey exemption is not applied: last year's star is not at hand."
            yield Assumption(*key, assumed, "last year's tables", NO_STARS, 5)


def _detail(
    years: tuple[int, ...],
    computed: pd.DataFrame,
    page: pd.DataFrame,
    enrollment: pd.DataFrame,
    areas: pd.DataFrame,
) -> pd.DataFrame:
    rows = computed.merge(
        page, on=["contract_id", "disaster_year"], how="outer", suffixes=("", "_page")
    )
    found = [
        Assumption(row["contract_id"], f"disaster_pct_{row['disaster_year']}", *said)
        for row in rows.to_dict("records")
        for said in _about_share(row, years)
    ]
    unused = "The county enrollment is not used: the contract has no service area."
    for contract_id in sorted(set(enrollment["contract_id"]) - set(areas["contract_id"])):
        found.append(Assumption(contract_id, "disaster_pct", unused, "service_areas"))
    return assumption_rows(found)


def _about_share(row: dict, years: tuple[int, ...]) -> Iterator[tuple[str, str]]:
    year, ours = row["disaster_year"], row["affected_pct"]
    correction = f"a correction of disaster_pct_{year}"
    if year not in years:
        if ours >= RELIEF_THRESHOLD_PCT:
            assumed = f"The percentage of {year} is not used: that year's disasters adjust nothing."
            yield assumed, "disasters.yaml in your rules, if they should"
        return
    if row["is_incomplete"] is True:
        effect = "is not computed" if pd.isna(ours) else "rests on the other months"
        yield f"{row['note']} The percentage of {year} {effect}.", f"those rows, or {_PAGE}"
    if isinstance(row["unread"], str):
        yield f"The page's cell under {row['unread']} cannot be read, and is not used.", correction
    total = row["total_enrolled_page"]
    counted = 100 * row["affected_enrolled_page"] / total if total > 0 else nan
    says_affected = {
        "percentage": row["stated_pct"] >= RELIEF_THRESHOLD_PCT - 0.5,
        "count": counted >= RELIEF_THRESHOLD_PCT - 0.5,
        "flag": row["stated_relief"] == "yes",
    }
    stated = {"percentage": row["stated_pct"], "count": counted, "flag": row["stated_relief"]}
    for name, is_affected in says_affected.items():
        if pd.notna(stated[name]) and is_affected != (ours >= RELIEF_THRESHOLD_PCT):
            yield (
                f"The page's {name} for {year} is not used, though it is on the other side of "
                f"{RELIEF_THRESHOLD_PCT}% from the {ours:g}% in use.",
                correction,
            )
