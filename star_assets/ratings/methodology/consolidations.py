"""Notes, "Calculating Measure Data for the Surviving Contract of a Consolidation"."""

from math import fsum, sqrt

import numpy as np
import pandas as pd

from star_assets.statuses import Status


def consolidate(members: pd.DataFrame, computed: pd.DataFrame) -> pd.DataFrame:
    """Each survivor's enrollment-weighted mean of one measure, with its standard error.

    `members` has a row for each contract of each consolidation. A survivor whose score is blank
    takes its own from `computed`. Without a row there it is left alone, because a published score
    is consolidated already. A contract without a score is left out of the mean.
    """
    columns = ["score", "standard_error"]
    own = dict(zip(computed["contract_id"].tolist(), _numbers(computed, columns), strict=True))
    survivors, figures = members["surviving_contract_id"].to_numpy(), _numbers(members, columns)
    weights = members["enrollment"].to_numpy(float)
    counts = weights > 0
    takes_own = (members["contract_id"].to_numpy() == survivors) & np.isnan(figures[:, 0])
    for at in np.flatnonzero(takes_own):
        if survivors[at] in own:
            figures[at] = own[survivors[at]]
        else:
            counts &= survivors != survivors[at]
    counts &= ~np.isnan(figures[:, 0])
    ids, means = np.unique(survivors[counts]), []
    for survivor in ids:
        rows = counts & (survivors == survivor)
        scores, errors = figures[rows].T * weights[rows]
        # The contracts' samples are independent.
        means.append(np.array([fsum(scores), sqrt(fsum(errors**2))]) / fsum(weights[rows]))
    score, error = np.reshape(means, (-1, 2)).T
    return pd.DataFrame({"contract_id": ids, "score": score, "standard_error": error})


def _numbers(rows: pd.DataFrame, columns: list[str]) -> np.ndarray:
    return np.column_stack([rows[name].to_numpy(float) for name in columns])


def with_data_issues_as_zero(members: pd.DataFrame, own: pd.DataFrame) -> pd.DataFrame:
    """42 CFR 422.162(b)(3)(iv), for a survivor that takes its score from the rows of `own`."""
    last = own.drop_duplicates("contract_id", keep="last")
    has_issue = members["contract_id"].isin(
        last.loc[last["status"] == Status.DATA_ISSUE.value, "contract_id"]
    )
    return members.assign(score=members["score"].mask(has_issue & members["score"].isna(), 0.0))
