"""The `improvement/` assets.

They read the other measures' stars, and only the improvement measure's own assets read them, so
the five-star hold-harmless makes no cycle.
"""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd

from star_assets.graph.step import Check, Need, Step, need
from star_assets.ratings.inputs import Stage, YearInputs
from star_assets.ratings.methodology.improvement_results import Result
from star_assets.ratings.methodology.improvement_scores import improvement_scores
from star_assets.ratings.methodology.improvement_significance import (
    ImprovementRules,
    improvement_results,
)
from star_assets.ratings.rules.models import Measure, YearRules
from star_assets.ratings.rules.national_figures import load_correlations
from star_assets.ratings.steps.inputs import detail_input_step
from star_assets.ratings.steps.measures.needs import CONTRACT, part_of
from star_assets.ratings.tables import ratings as tables
from star_assets.ratings.tables.star_adjustments import improvement_pages

_CELL = (*CONTRACT, "measure")
_SCORE = (
    *_CELL,
    "exact_score",
    "basis",
    "standard_error",
    "numerator",
    "denominator",
    "reliability",
)
_STAR = (
    *(*_CELL, "score", "stars", "unadjusted_stars", "status"),
    *("is_reverted", "is_revised", "scaled_reduction"),
)
_TYPES = need("contract_types", columns=(*CONTRACT, "contract_type", "rated_as"))
# Half of the sixth decimal, and a little for a double's error.
_SCORE_TOLERANCE = 5.1e-7


def improvement_steps(
    inputs: YearInputs, measure: Measure, rules: YearRules, detail: list[Step]
) -> list[Step]:
    page = detail_input_step(inputs, improvement_pages[measure.part])
    results = _results_step(inputs, measure, rules, detail, page)
    scores = Step(
        f"improvement/{part_of(measure)}",
        f"scores_{part_of(measure)}",
        f"Each contract's Part {measure.part} improvement score, where detail data allow one. CMS "
        "publishes only the star.",
        tables.improvement_scores,
        improvement_scores,
        rules={
            "measure": measure,
            "minimums": rules.minimum_improvement_measures[measure.part],
            "has_published_stars": "measure_stars" in inputs.releases,
            "prefers_computed": Stage.MEASURE_STARS in inputs.settings.computed_stages,
        },
        needs={
            "contract_types": _TYPES,
            "published": need("inputs/published_scores", measure=measure.slug),
            "results": need(
                results.key, columns=(*CONTRACT, "test_result", "weight", "cms_points")
            ),
            "page": need(page.key, columns=(*CONTRACT, "improvement_score")),
        },
        checks=(_agrees_with_hpms("score", _scores_unlike_hpms),),
        is_active=inputs.is_rated,
    )
    return [page, results, scores]


def _results_step(
    inputs: YearInputs, measure: Measure, rules: YearRules, detail: list[Step], page: Step
) -> Step:
    key = f"improvement/results_{part_of(measure)}"
    measures = tuple(m for m in rules.measures if m.part == measure.part)
    slugs = [m.slug for m in measures if m.is_in_improvement]

    def of_measures(family: str, columns: tuple[str, ...], years_back: int = 0) -> Need:
        return need(*(f"{family}/{slug}" for slug in slugs), years_back=years_back, columns=columns)

    def published(table: str, column: str, years_back: int = 0) -> Need:
        columns = (*_CELL, column)
        return need(f"inputs/{table}", years_back=years_back, columns=columns, measure=tuple(slugs))

    def corrected(years_back: int) -> Need:
        return need(
            "inputs/corrections",
            years_back=years_back,
            columns=(*CONTRACT, "subject", "standard_error", "significance"),
            kind="score",
            subject=tuple(slugs),
        )

    needs = {
        "contract_types": _TYPES,
        "scores": of_measures("scores", _SCORE),
        "stars": of_measures("stars", _STAR),
        "prior_scores": of_measures("scores", _SCORE, years_back=1),
        "prior_stars": of_measures("stars", _STAR, years_back=1),
        "page": need(page.key, columns=(*_CELL, "result")),
        "published_scores": published("published_scores", "score"),
        "published_stars": published("published_stars", "stars"),
        "prior_published_scores": published("published_scores", "score", years_back=1),
        "prior_published_stars": published("published_stars", "stars", years_back=1),
        "earlier_stars": replace(
            of_measures("stars", (*_CELL, "is_revised"), years_back=2),
            where=(("is_revised", (True,)),),
        ),
        "corrections": corrected(0),
        "prior_corrections": corrected(1),
    }
    if any(m.is_carried_forward for m in measures):
        needs["prior_results"] = need(
            key, years_back=1, columns=(*_CELL, "test_result", "basis", "note")
        )
    has_detail = any(s.is_active and set(slugs).intersection(s.scored_measures) for s in detail)
    had_detail = not inputs.prior_kinds.isdisjoint(inputs.detail_kinds)
    compares_detail = page.is_active or (has_detail and had_detail)
    has_published_stars = "measure_stars" in inputs.releases
    correlations = load_correlations(rules, inputs.rules_dir)
    return Step(
        key,
        f"scores_{part_of(measure)}",
        f"Whether each Part {measure.part} measure improved or declined since last year, for the "
        "contracts with detail data or a changed score.",
        tables.improvement_results,
        improvement_results,
        rules={
            "rules": ImprovementRules(
                measures,
                rules.minimum_improvement_measures[measure.part],
                {slug: correlations[slug] for slug in slugs if slug in correlations},
                prefers_computed=Stage.CUT_POINTS in inputs.settings.computed_stages,
                has_published_stars=has_published_stars,
                compares_detail=compares_detail,
            )
        },
        needs=needs,
        checks=(_agrees_with_hpms("result", _results_unlike_hpms),),
        is_active=inputs.is_rated and (compares_detail or has_published_stars),
    )


def _agrees_with_hpms(what: str, find_faults: Callable[..., pd.DataFrame]) -> Check:
    description = f"Equal to the {what} on HPMS's improvement page, where imported."
    return Check("agrees_with_hpms", description, find_faults, is_blocking=False)


def _results_unlike_hpms(results: pd.DataFrame) -> pd.DataFrame:
    stated = results[results["hpms_result"].notna() & (results["result"] != Result.NOT_APPLICABLE)]
    return stated[stated["result"] != stated["hpms_result"]]


def _scores_unlike_hpms(scores: pd.DataFrame) -> pd.DataFrame:
    stated = scores.dropna(subset="hpms_score")
    return stated[~((stated["score"] - stated["hpms_score"]).abs() <= _SCORE_TOLERANCE)]
