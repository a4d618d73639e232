"""The improvement test of a changed score whose standard errors are not at hand.

CMS's result, from HPMS's page or behind its star, is about CMS's scores. So the test is made at
both those and the changed ones, with one estimated standard error and with the least and most that
it could be. Every array has a row per contract and a column per measure.
"""

from typing import NamedTuple

import numpy as np

from star_assets.ratings.methodology.disaster_relief import Flags
from star_assets.ratings.methodology.standard_errors import (
    binomial_standard_error,
    change_standard_error,
)
from star_assets.ratings.methodology.thresholds import Numbers
from star_assets.ratings.rules.models import DataSource, Measure

CRITICAL_VALUE = 1.96
# Below any real change, and above what rounding leaves of two equal scores' difference.
NOISE = 1e-9
# About the middle of the 2026 Notes' Tables I-1 and I-2.
_USUAL_CORRELATION = 0.78
_SMALLEST_DENOMINATOR = 30
# A normal distribution's interquartile range, in standard deviations.
_QUARTILE_RANGE = 1.349
_QUARTILES = np.array([0.25, 0.75])


class Span(NamedTuple):
    likely: Numbers
    lowest: Numbers
    highest: Numbers

    def where(self, condition: Flags, other: "Span") -> "Span":
        """`other` where the condition holds."""
        return Span(*(np.where(condition, o, s) for o, s in zip(other, self, strict=True)))


def verdict(change: Numbers, error: Numbers) -> Numbers:
    """-1, 0 or 1 for a significant decline, no significant change and a significant gain."""
    return np.sign(change) * (np.abs(change) > CRITICAL_VALUE * error + NOISE)


def estimated_errors(
    measures: tuple[Measure, ...],
    national_scores: Numbers,
    scores: tuple[Numbers, Numbers],
    errors: tuple[Numbers, Numbers],
    correlation: Numbers,
) -> Span:
    """Of the change between this year's and last year's `scores`.

    One year's standard error stands in for the other's. With neither, sampling is taken for half
    of the spread of the nation's changes, and one unit of a rounded score is never significant.
    """
    correlation = np.nan_to_num(correlation, nan=_USUAL_CORRELATION)
    spread = np.array([_spread(column) for column in national_scores.T])
    spread *= np.sqrt(2 * (1 - correlation))
    likely = np.maximum(spread / 2, units(measures) / CRITICAL_VALUE)
    now, before = scores[0], np.where(np.isnan(scores[1]), *scores)
    is_rate = [m.is_percentage and m.source is not DataSource.CAHPS for m in measures]
    of_fewest = change_standard_error(
        binomial_standard_error(now, _SMALLEST_DENOMINATOR),
        binomial_standard_error(before, _SMALLEST_DENOMINATOR),
        correlation,
    )
    most = np.fmax(6 * likely, np.where(is_rate, of_fewest, np.nan))
    this_year, last_year = (np.where(np.isnan(e), np.fmax(*errors), e) for e in errors)
    own = change_standard_error(this_year, last_year, correlation)
    guessed = Span(np.broadcast_to(likely, most.shape), np.zeros(most.shape), most)
    return guessed.where(own > 0, Span(own, own / 2, own * 2))


def units(measures: tuple[Measure, ...]) -> Numbers:
    """The last digit of each measure's rounded score."""
    return np.array([10.0**-m.precision for m in measures])


def narrowed(errors: Span, cms_change: Numbers, cms_verdict: Numbers, slack: Numbers) -> Span:
    """The errors under which CMS's change, known to within `slack`, gets CMS's verdict."""
    size, stays = np.abs(cms_change), cms_verdict == 0
    moves = (cms_verdict != 0) & (np.sign(cms_change) == cms_verdict)
    turn, least, most = (np.maximum(size + by, 0) / CRITICAL_VALUE for by in (0, -slack, slack))
    likely = np.select(
        [stays, moves],
        [np.fmax(errors.likely, turn), np.fmin(errors.likely, 0.99 * turn)],
        errors.likely,
    )
    lowest = np.where(stays, np.fmax(errors.lowest, least), errors.lowest)
    highest = np.where(moves, np.fmin(errors.highest, most), errors.highest)
    return Span(likely, np.minimum(lowest, likely), np.maximum(highest, likely))


def verdicts(change: Numbers, errors: Span, slack: Numbers) -> Span:
    """Of a change that is known to within `slack`."""
    ends = [verdict(change + by, error) for by in (-slack, slack) for error in errors[1:]]
    return Span(verdict(change, errors.likely), np.min(ends, axis=0), np.max(ends, axis=0))


def _spread(scores: Numbers) -> float:
    held = np.sort(scores[~np.isnan(scores)])
    if not len(held):
        return 0.0
    # As `np.percentile`, at a tenth of its cost.
    lower, upper = np.interp(_QUARTILES * (len(held) - 1), np.arange(len(held)), held)
    return float(upper - lower) / _QUARTILE_RANGE
