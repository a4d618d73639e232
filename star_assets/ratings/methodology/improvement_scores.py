"""Notes, "Calculating the Improvement Measure" (2021 Attachment H): eligibility and the score."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from star_assets.ratings.methodology.contract_types import RATING_GROUPS
from star_assets.ratings.methodology.improvement_results import POINTS, Result
from star_assets.ratings.methodology.roster import Roster
from star_assets.ratings.methodology.standard_errors import quotient
from star_assets.ratings.methodology.thresholds import Numbers
from star_assets.ratings.rules.models import ContractType, Measure, Part
from star_assets.statuses import Basis, Status

# CMS's messages that say a contract has an improvement score.
_SCORED = (Status.STAR_ONLY.value, Status.REPORTED.value, Status.NOT_APPLICABLE.value)


def minimum_counts(
    contract_types: pd.DataFrame, part: Part, minimums: Mapping[ContractType, int]
) -> Numbers:
    """Table 4, for each contract. NaN for those that do not get the part's improvement measure."""
    offered = RATING_GROUPS["part_c" if part == "C" else "part_d"]
    kinds = zip(*(contract_types[c].to_numpy() for c in ("rated_as", "contract_type")), strict=True)
    return np.array([minimums.get(k, np.nan) if r in offered else np.nan for r, k in kinds], float)


def improvement_scores(
    measure: Measure,
    minimums: Mapping[ContractType, int],
    has_published_stars: bool,
    prefers_computed: bool,
    contract_types: pd.DataFrame,
    published: pd.DataFrame,
    results: pd.DataFrame,
    page: pd.DataFrame,
) -> pd.DataFrame:
    """Our score for each contract whose `results` are complete, and CMS's message for the rest.

    Without CMS's stars to fall back on, the measures that could be tested have to do.
    """
    roster = Roster(published)
    totals = _totals(roster, results)
    types = contract_types.assign(minimum=minimum_counts(contract_types, measure.part, minimums))
    minimum = roster.numbers(types, "minimum")
    count, untested, net, weight = (totals[name] for name in ("count", "untested", "net", "weight"))
    if has_published_stars:
        is_ours = (untested == 0) & ((count > 0) | roster.has(page))
        # A change has left too few measures, whatever their tests would give.
        is_ours |= (count + untested < minimum) & (totals["cms_count"] >= minimum)
    else:
        is_ours = roster.has(results) | prefers_computed
    is_scored = is_ours & (count >= minimum) & (weight > 0)

    message = roster.texts(published, "status")
    status = np.select(
        [
            is_scored,
            ~is_ours | ~np.isin(message, _SCORED),
            np.isnan(minimum),
            count + untested < minimum,
        ],
        [Status.REPORTED.value, message, Status.NOT_REQUIRED.value, Status.NOT_ENOUGH_DATA.value],
        default=Status.NOT_AVAILABLE.value,
    )
    note = np.full(len(status), None, dtype=object)
    for at in np.flatnonzero(untested > 0):
        outcome = "are left out" if is_ours[at] else "could change it, so the star rests on CMS's"
        note[at] = f"The measures that cannot be tested ({untested[at]:g}) {outcome}."
    return pd.DataFrame(
        {
            "contract_id": roster.ids,
            "measure": measure.slug,
            "score": np.select(
                [is_scored, ~is_ours],
                [quotient(net, weight), roster.numbers(published, "score")],
                default=np.nan,
            ),
            "status": status,
            "basis": np.where(is_ours, Basis.COMPUTED.value, Basis.PUBLISHED.value),
            "net_improvement": net,
            "eligible_weight": weight,
            "measure_count": count,
            "minimum_count": minimum,
            "hpms_score": roster.numbers(page, "improvement_score"),
            "note": note,
        }
    )


def _totals(roster: Roster, results: pd.DataFrame) -> dict[str, Numbers]:
    tested, weight = results["test_result"].tolist(), results["weight"].to_numpy(float)
    points = np.array([POINTS.get(result, np.nan) for result in tested], float)
    terms = {
        "count": ~np.isnan(points),
        "untested": np.array([result == Result.UNTESTED for result in tested], bool),
        "cms_count": results["cms_points"].notna().to_numpy(),
        "net": points * weight,
        "weight": np.where(np.isnan(points), 0, weight),
    }
    return roster.totals(results, terms)
