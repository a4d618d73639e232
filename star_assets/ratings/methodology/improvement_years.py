"""One year's figures for the improvement test, with a row per contract and a column per measure."""

from copy import copy
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from star_assets.ratings.methodology.adopted_stars import differ
from star_assets.ratings.methodology.disaster_relief import Flags
from star_assets.ratings.methodology.measure_matrix import Cells
from star_assets.ratings.methodology.standard_errors import binomial_standard_error, quotient
from star_assets.ratings.names import READMISSIONS
from star_assets.ratings.rules.models import DataSource, Measure
from star_assets.statuses import Basis, Status

_NO_ROWS = pd.DataFrame()


class Year:
    def __init__(
        self,
        ids: pd.Series,
        measures: tuple[Measure, ...],
        scores: pd.DataFrame,
        stars: pd.DataFrame,
        published_scores: pd.DataFrame = _NO_ROWS,
        published_stars: pd.DataFrame = _NO_ROWS,
        corrections: pd.DataFrame = _NO_ROWS,
        prior_stars: pd.DataFrame = _NO_ROWS,
    ) -> None:
        cells = partial(Cells, contract_ids=ids, measures=measures)
        scored, starred = cells(scores), cells(stars)
        self.is_missing = scores.empty
        self.score = scored.values("exact_score")
        given, cases = scored.values("standard_error"), scored.values("denominator")
        is_plain_rate = np.isclose(100 * quotient(scored.values("numerator"), cases), self.score)
        binomial = binomial_standard_error(self.score, cases)
        self.standard_error = np.where(np.isnan(given) & is_plain_rate, binomial, given)
        # Only the test for contracts of 500 to 999 members gives a HEDIS rate a reliability.
        self.is_unreliable = (
            np.isnan(self.score)
            & ~np.isnan(scored.values("reliability"))
            & [m.source is DataSource.HEDIS for m in measures]
        )
        own_stars = starred.values("stars")
        self.has_five_stars = own_stars == 5
        self.is_reverted = starred.equal("is_reverted", 1)
        self.is_reduced = starred.values("scaled_reduction") > 0
        # Submitting no monitoring data costs a score that `scores` still holds.
        self.has_data_issue = starred.equal("status", Status.DATA_ISSUE.value)

        self.is_corrected, self.is_computed = (
            scored.equal("basis", each.value) for each in (Basis.CORRECTED, Basis.COMPUTED)
        )
        self.is_changed = self.is_corrected
        published = cells(published_scores).values("score")
        if len(published_scores):
            has_other_score = differ(starred.values("score"), published)
            self.is_changed = self.is_changed | self.is_computed & has_other_score
            # An exemption from the survey sets no star aside. Had CMS known of it, it would have
            # published the same scores.
            is_exempt = self.is_reverted & (starred.values("unadjusted_stars") == own_stars)
            is_exempt &= [
                m.source is DataSource.CAHPS and not m.is_carried_forward for m in measures
            ]
            self.is_changed |= is_exempt & (is_exempt & has_other_score).any(axis=1, keepdims=True)
        cms_stars = cells(published_stars).values("stars")
        if len(published_stars):
            is_relieved = self.is_reverted & (own_stars > cms_stars)
            # With both years' own stars as CMS had them, only a new disaster can lift this one.
            for year in (starred, cells(prior_stars)) if is_relieved.any() else ():
                is_relieved &= ~year.equal("is_revised", 1)
            self.is_changed = self.is_changed | is_relieved
        # Unrounded where detail data bear it out.
        self.cms_score = np.where(self.is_changed, published, self.score)
        self.had_five_stars = np.where(self.is_changed, cms_stars == 5, self.has_five_stars)

        stated = corrections.rename(columns={"subject": "measure"})
        self.stated_result = matrix(ids, measures, stated, "significance")
        # The error of a mean of several rates depends on which of them the correction changed.
        self.has_scaled_error = (
            self.is_corrected
            & [_is_rate(m) for m in measures]
            & ~np.isnan(given)
            & ~np.isclose(given, binomial)
            & np.isnan(cells(stated).values("standard_error"))
        )

    def of(self, rows: Flags) -> "Year":
        """The figures of some contracts."""
        part = copy(self)
        vars(part).update({n: v[rows] for n, v in vars(self).items() if isinstance(v, np.ndarray)})
        return part


def matrix(
    ids: pd.Series, measures: tuple[Measure, ...], rows: pd.DataFrame, column: str
) -> NDArray:
    """Of a column of text, which a table without rows may lack."""
    return Cells(rows, ids, measures).values(column).astype(object)


def _is_rate(measure: Measure) -> bool:
    is_bounded = (measure.minimum, measure.maximum) == (0, 100)
    return is_bounded and measure.source is not DataSource.CAHPS and measure.slug != READMISSIONS
