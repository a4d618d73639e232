"""`claims/display_prices`: price stability and higher posted prices, from a claims folder."""

import pandas as pd

from star_assets.claims.reading.drug_plan_layouts import PRICE_LAYOUTS
from star_assets.claims.reading.kept import MAPPING
from star_assets.claims.reading.layouts import CLAIMS
from star_assets.claims.rules.drug_plan import DrugPlanRules
from star_assets.claims.scoring.drug_plan.price_indexes import HIGHER_PRICES, STABILITY
from star_assets.claims.steps.buckets import (
    CLAIMS_KIND,
    IS_READ_WHOLE,
    score_kept_releases,
    with_netting_notes,
)
from star_assets.claims.year import ClaimsYear, load_claims_year
from star_assets.display.rules.detail import DisplayDetailRules
from star_assets.display.rules.loading import load_display_detail_rules
from star_assets.display.rules.models import DisplayRules
from star_assets.display.scoring.price_totals import display_price_scores
from star_assets.graph.step import Step, need
from star_assets.ratings.inputs import YearInputs
from star_assets.ratings.tables.detail import detail_scores
from star_assets.warehouse.releases import Release

_TABLES = (*(layout.name for layout in (CLAIMS, *PRICE_LAYOUTS)), MAPPING)


def steps(inputs: YearInputs, rules: DisplayRules) -> list[Step]:
    year = load_claims_year(inputs.year, inputs.rules_dir)
    if year is None or year.display is None or year.drug_plan is None:
        return []
    own = {slug: getattr(year.drug_plan, slug) for slug in (STABILITY, HIGHER_PRICES)}
    releases = tuple(r for r in inputs.releases.get(CLAIMS_KIND, ()) if r.sheet in _TABLES)
    step = Step(
        "claims/display_prices",
        "display/detail",
        "Price stability and higher posted prices, from claims and the prices on Plan Finder.",
        detail_scores,
        _scores,
        rules={
            "year": inputs.year,
            "releases": releases,
            "rules": ClaimsYear(year.lag_years, drug_plan=DrugPlanRules(citations={}, **own)),
            "display": rules,
            "detail": load_display_detail_rules(inputs.year, inputs.rules_dir),
        },
        needs={"files": need(f"inputs/{CLAIMS_KIND}", sheet=_TABLES)},
        checks=(IS_READ_WHOLE,),
        is_active=any(release.sheet == CLAIMS.name for release in releases),
        scored_measures=tuple(own),
    )
    return [step]


def _scores(
    year: int,
    releases: tuple[Release, ...],
    rules: ClaimsYear,
    display: DisplayRules,
    detail: DisplayDetailRules,
    files: pd.DataFrame,
) -> pd.DataFrame:
    run = score_kept_releases(year, releases, rules)
    return with_netting_notes(display_price_scores(run.drug_plan.tallies, display, detail), run)
