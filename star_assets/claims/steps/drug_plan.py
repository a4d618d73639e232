"""`claims/mtm_completion` and `claims/price_accuracy`, from an imported claims folder."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from star_assets.claims.reading.drug_plan_layouts import MTM_ENROLLEES, PRICE_LAYOUTS
from star_assets.claims.reading.kept import MAPPING
from star_assets.claims.reading.layouts import CLAIMS, EXCLUSIONS, STAYS
from star_assets.claims.rules.drug_plan import DrugPlanRules
from star_assets.claims.scoring.drug_plan.totals import mtm_scores, price_totals
from star_assets.claims.steps.buckets import (
    CLAIMS_KIND,
    IS_READ_WHOLE,
    score_kept_releases,
    with_netting_notes,
)
from star_assets.claims.year import ClaimsYear, load_claims_year
from star_assets.detail.scoring.part_d_totals import PRICE_ACCURACY, price_page_scores
from star_assets.detail.scoring.plan_reporting import MTM
from star_assets.detail.scoring.rates import stack_scores
from star_assets.detail.steps.pages import detail_rules
from star_assets.graph.step import Need, Step, need
from star_assets.ratings.inputs import Stage, YearInputs
from star_assets.ratings.rules.models import YearRules
from star_assets.ratings.tables.detail import detail_scores
from star_assets.statuses import Status
from star_assets.warehouse.releases import Release

# The tables that each measure reads. It has no use without the first.
_TABLES = {MTM: (MTM_ENROLLEES, EXCLUSIONS, STAYS), PRICE_ACCURACY: (CLAIMS, *PRICE_LAYOUTS)}


def steps(inputs: YearInputs, rules: YearRules) -> list[Step]:
    year = load_claims_year(inputs.year, inputs.rules_dir)
    if year is None or year.stars is None or year.drug_plan is None:
        return []
    detail, lag_years, drug_plan = detail_rules(inputs), year.lag_years, year.drug_plan

    def step(
        slug: str, source: str, score: Callable[..., pd.DataFrame], **arguments: Any
    ) -> list[Step]:
        measure, own = rules.measure(slug), getattr(drug_plan, slug)
        if not measure or not own:
            return []
        tables = (*(layout.name for layout in _TABLES[slug]), MAPPING)
        releases = tuple(r for r in inputs.releases.get(CLAIMS_KIND, ()) if r.sheet in tables)
        needs = {name: value for name, value in arguments.items() if isinstance(value, Need)}
        declared = Step(
            f"claims/{slug}",
            "claims",
            f"{measure.name}: each contract's score, from {source}.",
            detail_scores,
            _scores,
            rules={
                "slug": slug,
                "year": inputs.year,
                "releases": releases,
                "rules": ClaimsYear(
                    lag_years, drug_plan=DrugPlanRules(citations={}, **{slug: own})
                ),
                "score": score,
                "rule": detail.rate(measure),
                "method": detail.method,
                **{name: value for name, value in arguments.items() if name not in needs},
            },
            needs={
                "files": need(f"inputs/{CLAIMS_KIND}", sheet=tables),
                "contracts": need("inputs/contracts", columns=("contract_id", "organization_type")),
                **needs,
            },
            checks=(IS_READ_WHOLE,),
            is_active=inputs.is_rated and any(r.sheet == tables[0] for r in releases),
            scored_measures=(slug,),
        )
        return [declared]

    return [
        *step(
            MTM,
            "its MTM enrollees and its data validation",
            _mtm_scores,
            page=need("inputs/mtm_totals", columns=("contract_id", "validation_score", "reason")),
        ),
        *step(
            PRICE_ACCURACY,
            "its claims and its prices on Plan Finder",
            _price_scores,
            correlation=detail.national.price_correlation,
            prefers_derived=Stage.MEASURE_STARS in inputs.settings.computed_stages,
            page=need("inputs/price_accuracy_totals"),
            scored=need(
                "inputs/published_scores",
                columns=("contract_id", "measure"),
                measure=PRICE_ACCURACY,
                status=Status.REPORTED.value,
            ),
        ),
    ]


def _scores(
    slug: str,
    year: int,
    releases: tuple[Release, ...],
    rules: ClaimsYear,
    score: Callable[..., pd.DataFrame],
    files: pd.DataFrame,
    contracts: pd.DataFrame,
    **arguments: Any,
) -> pd.DataFrame:
    run = score_kept_releases(year, releases, rules)
    tally = run.drug_plan.tallies.get(slug)
    if tally is None:
        return stack_scores([])
    rows = with_netting_notes(score(tally, contracts, **arguments), run)
    covered = set(tally["contract_id"]) & set(contracts["contract_id"])
    return rows[rows["contract_id"].isin(covered)]


def _mtm_scores(tally: pd.DataFrame, contracts: pd.DataFrame, **arguments: Any) -> pd.DataFrame:
    return mtm_scores(tally, **arguments)


def _price_scores(
    tally: pd.DataFrame, contracts: pd.DataFrame, page: pd.DataFrame, **arguments: Any
) -> pd.DataFrame:
    """The other contracts' totals give the correlation that a standard error needs."""
    totals = pd.concat([page, price_totals(tally)]).drop_duplicates("contract_id", keep="last")
    return price_page_scores(totals.reset_index(drop=True), contracts=contracts, **arguments)
