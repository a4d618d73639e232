"""Notes, "Calculating the Improvement Measure" (2021 Attachment H): the test of each measure."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from star_assets.ratings.methodology.disaster_relief import Flags
from star_assets.ratings.methodology.improvement_changes import Findings, retest
from star_assets.ratings.methodology.improvement_estimates import CRITICAL_VALUE, NOISE
from star_assets.ratings.methodology.improvement_results import ESTIMATED, POINTS, Result
from star_assets.ratings.methodology.improvement_scores import minimum_counts
from star_assets.ratings.methodology.improvement_years import Year, matrix
from star_assets.ratings.methodology.measure_matrix import requirements
from star_assets.ratings.methodology.rounding import CALCULATION_PRECISION, round_half_up
from star_assets.ratings.methodology.standard_errors import change_standard_error
from star_assets.ratings.methodology.thresholds import Numbers
from star_assets.ratings.rules.models import ContractType, Measure
from star_assets.statuses import Basis

# Two points always lie on a line.
_CONTRACTS_FOR_CORRELATION = 3
_CARRIED = "Carried forward from last year."
_NO_ROWS = pd.DataFrame()


@dataclass(frozen=True)
class ImprovementRules:
    # All the measures of one part, whether or not they count.
    measures: tuple[Measure, ...]
    minimums: Mapping[ContractType, int]
    # CMS's, by slug.
    correlations: Mapping[str, float]
    prefers_computed: bool = False
    has_published_stars: bool = False
    # Whether there is a page, or detail data for both years, to set unchanged scores against.
    compares_detail: bool = True


def improvement_results(
    rules: ImprovementRules,
    contract_types: pd.DataFrame,
    scores: pd.DataFrame,
    stars: pd.DataFrame,
    prior_scores: pd.DataFrame,
    prior_stars: pd.DataFrame,
    page: pd.DataFrame = _NO_ROWS,
    prior_results: pd.DataFrame = _NO_ROWS,
    published_scores: pd.DataFrame = _NO_ROWS,
    published_stars: pd.DataFrame = _NO_ROWS,
    corrections: pd.DataFrame = _NO_ROWS,
    prior_published_scores: pd.DataFrame = _NO_ROWS,
    prior_corrections: pd.DataFrame = _NO_ROWS,
    prior_published_stars: pd.DataFrame = _NO_ROWS,
    earlier_stars: pd.DataFrame = _NO_ROWS,
) -> pd.DataFrame:
    """A row for every measure of each contract with detail data, a changed score or HPMS's `page`.

    Where our own test lacks a figure, the page's result stands for as long as the scores are CMS's.
    `earlier_stars` are those of the year before last that are not as CMS had them.
    """
    measures, ids = rules.measures, contract_types["contract_id"]
    now = Year(
        ids, measures, scores, stars, published_scores, published_stars, corrections, prior_stars
    )
    before = Year(
        ids,
        measures,
        prior_scores,
        prior_stars,
        prior_published_scores,
        prior_published_stars,
        prior_corrections,
        earlier_stars,
    )
    correlation, correlation_basis = _correlations(rules, now, before)
    national_scores = np.where(now.is_changed, now.cms_score, now.score)
    on_page = matrix(ids, measures, page, "result")
    minimum = minimum_counts(contract_types, measures[0].part, rules.minimums)
    is_listed = _is_listed(rules, now, before, on_page) & ~np.isnan(minimum)
    contract_types, minimum, on_page = (x[is_listed] for x in (contract_types, minimum, on_page))
    ids, now, before = ids[is_listed], now.of(is_listed), before.of(is_listed)

    change = (now.score - before.score) * [1 if m.is_higher_better else -1 for m in measures]
    error = change_standard_error(now.standard_error, before.standard_error, correlation)
    is_required = requirements(contract_types, measures)
    own, note = _test(measures, is_required, now, before, change, error)

    # 2021 repeats 2020's HEDIS and CAHPS scores, and so their changes too.
    carried = matrix(ids, measures, prior_results, "test_result")
    is_carried = (note == _CARRIED) & pd.notna(carried) & (carried != Result.UNTESTED.value)
    # An estimate is made again, so that it is stated in this year too.
    is_carried &= matrix(ids, measures, prior_results, "note") != ESTIMATED
    is_adopted = is_carried & (matrix(ids, measures, prior_results, "basis") == Basis.PUBLISHED)
    is_changed = (now.is_changed | before.is_changed) & ~(is_carried & before.is_corrected)
    known = np.where(is_carried, carried, on_page)
    findings = Findings(own, error, known, now.stated_result, is_required, is_changed)
    again = retest(
        measures, now, before, national_scores, correlation, findings, rules.has_published_stars
    )
    is_known = (own == Result.UNTESTED.value) & pd.notna(known) & ~again.applies
    tested = np.select([again.applies, is_known], [again.result, known], own)
    note[is_known & ~is_carried] = "CMS's result, from the HPMS page."
    note[again.applies] = "Stated by the correction."
    note[again.is_estimated] = ESTIMATED
    is_published = is_known & (is_adopted | ~is_carried)

    may_count = np.isin(tested, [*POINTS, Result.UNTESTED.value])
    is_ineligible = (may_count.sum(axis=1) < minimum)[:, None] & (tested != Result.NOT_APPLICABLE)
    is_compared = np.array([not m.is_carried_forward for m in measures])
    columns = {
        "contract_id": ids.to_numpy(object)[:, None],
        "measure": [m.slug for m in measures],
        "result": np.where(is_ineligible, Result.NOT_ELIGIBLE.value, tested),
        "test_result": tested,
        "basis": np.where(is_published, Basis.PUBLISHED.value, Basis.COMPUTED.value),
        "note": note,
        "hpms_result": on_page,
        "weight": [m.weight for m in measures],
        "score": now.score,
        "prior_score": before.score,
        "standard_error": now.standard_error,
        "prior_standard_error": before.standard_error,
        "change": np.where(is_compared, change, np.nan),
        "change_standard_error": np.where(is_compared, error, np.nan),
        "correlation": correlation,
        "correlation_basis": correlation_basis,
        **again.columns,
    }
    return pd.DataFrame(
        {
            name: np.broadcast_to(np.asarray(values), tested.shape).ravel()
            for name, values in columns.items()
        }
    )


def _is_listed(rules: ImprovementRules, now: Year, before: Year, on_page: NDArray) -> Flags:
    is_listed = pd.notna(on_page) | now.is_corrected | before.is_corrected
    if rules.has_published_stars:
        is_listed |= now.is_changed | before.is_changed
    if rules.compares_detail:
        is_listed |= now.is_computed | ~np.isnan(now.standard_error)
    return is_listed.any(axis=1)


def _test(
    measures: tuple[Measure, ...],
    is_required: Flags,
    now: Year,
    before: Year,
    change: Numbers,
    error: Numbers,
) -> tuple[NDArray, NDArray]:
    """Each cell's result, and why where it has no test."""
    margin = CRITICAL_VALUE * error + NOISE
    has_declined = change < -margin
    left_out, untested = Result.NOT_INCLUDED, Result.UNTESTED
    first_match_wins: list[tuple[Flags | list[bool] | bool, Result, str | None]] = [
        ([not m.is_in_improvement for m in measures], Result.NOT_APPLICABLE, None),
        (~is_required, left_out, "Not required of this type of contract."),
        (now.is_unreliable | before.is_unreliable, Result.LOW_RELIABILITY, None),
        (np.isnan(now.score), left_out, "No score this year."),
        (now.is_reverted | before.is_reverted, left_out, "Disaster relief in one of the years."),
        (now.is_reduced | before.is_reduced, left_out, "A scaled reduction in one of the years."),
        ([m.is_carried_forward for m in measures], untested, _CARRIED),
        (before.is_missing, untested, "Last year's scores are not at hand."),
        (np.isnan(before.score), left_out, "No score last year."),
        (np.isnan(now.standard_error), untested, "No standard error this year."),
        (np.isnan(before.standard_error), untested, "No standard error last year."),
        (np.isnan(error), untested, "No correlation between the years."),
        (change > margin, Result.IMPROVEMENT, None),
        (has_declined & now.has_five_stars & before.has_five_stars, Result.HELD_HARMLESS, None),
        (has_declined, Result.DECLINE, None),
        (True, Result.NO_CHANGE, None),
    ]
    conditions, results, notes = zip(*first_match_wins, strict=True)
    match = np.argmax([np.broadcast_to(c, change.shape) for c in conditions], axis=0)
    return np.array([r.value for r in results], object)[match], np.array(notes, object)[match]


def _correlations(rules: ImprovementRules, now: Year, before: Year) -> tuple[Numbers, NDArray]:
    """Ours is over the contracts with both years' scores that disaster relief did not replace."""
    is_paired = ~(np.isnan(now.score + before.score) | now.is_reverted | before.is_reverted)
    is_paired &= ~(now.has_data_issue | before.has_data_issue)
    found = np.full(len(rules.measures), np.nan)
    basis = np.full(len(rules.measures), None, dtype=object)
    for at, measure in enumerate(rules.measures):
        if not measure.is_in_improvement or measure.is_carried_forward:
            continue
        pairs = np.array([year.score[is_paired[:, at], at] for year in (now, before)])
        is_computable = pairs.shape[1] >= _CONTRACTS_FOR_CORRELATION and np.ptp(pairs, axis=1).all()
        if measure.slug in rules.correlations and not (rules.prefers_computed and is_computable):
            found[at], basis[at] = rules.correlations[measure.slug], Basis.PUBLISHED.value
        elif is_computable:
            found[at] = round_half_up(np.corrcoef(pairs)[0, 1], CALCULATION_PRECISION)
            basis[at] = Basis.COMPUTED.value
    return found, basis
