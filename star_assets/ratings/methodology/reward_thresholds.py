"""Notes, Tables 8 and 9: the reward factor's thresholds for each group and variant of a rating."""

import pandas as pd

from star_assets.ratings.methodology.contract_types import RATING_GROUPS
from star_assets.ratings.methodology.coverage import is_whole_nation
from star_assets.ratings.methodology.rating_inputs import RatingInputs, RatingRules, Variant
from star_assets.ratings.methodology.reward_factor import Thresholds, estimate_thresholds
from star_assets.ratings.rules.models import RewardThresholds
from star_assets.statuses import Basis

ThresholdTable = dict[tuple[str, Variant], Thresholds]

KEY = ["group", "improvement", "new_measures", "statistic"]
_WITH, _WITHOUT = "with", "without"


def set_reward_thresholds(
    rules: RatingRules,
    published: tuple[RewardThresholds, ...],
    contracts: pd.DataFrame,
    stars: pd.DataFrame,
    excluded: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """The `published` thresholds where there are any, else the percentiles of rated contracts.

    `excluded` holds the contracts that the 60% rule leaves out of the percentiles. Where only the
    sets with new measures are published, they are nearer to the others than the percentiles of
    a part of the nation are.
    """
    estimated = estimate_threshold_table(RatingInputs.of(rules, contracts, stars), excluded)
    at_hand = _by_group_and_variant(published)
    # CMS's thresholds are of the real nation, which no synthetic one completes.
    is_national = is_whole_nation(len(contracts), is_synthetic=False)
    rows = []
    for (group, variant), (estimates, count) in estimated.items():
        nearest = variant if is_national else variant._replace(has_new_measures=True)
        in_use = at_hand.get((group, variant)) or at_hand.get((group, nearest), estimates)
        basis = Basis.PUBLISHED if (group, variant) in at_hand else Basis.COMPUTED
        rows += [
            (group, *_spell(variant), name, threshold, basis, estimate, count)
            for name, threshold, estimate in zip(Thresholds._fields, in_use, estimates, strict=True)
        ]
    return pd.DataFrame(rows, columns=[*KEY, "threshold", "basis", "computed", "contract_count"])


def estimate_threshold_table(
    inputs: RatingInputs, excluded: pd.DataFrame | None
) -> dict[tuple[str, Variant], tuple[Thresholds, int]]:
    """By group and variant: the percentiles, and of how many contracts."""
    rules, is_included = inputs.rules, inputs.is_rated()
    if excluded is not None:
        is_included &= ~inputs.contracts["contract_id"].isin(excluded["contract_id"]).to_numpy()
    table: dict[tuple[str, Variant], tuple[Thresholds, int]] = {}
    for variant in rules.variants if rules.method.has_reward_factor else ():
        moments = inputs.moments(variant)
        for group in dict.fromkeys(RATING_GROUPS[rules.rating].values()):
            is_member = is_included & (inputs.groups == group)
            table[group, variant] = estimate_thresholds(moments, is_member), int(is_member.sum())
    return table


def read_thresholds(rows: pd.DataFrame) -> ThresholdTable:
    """The thresholds in use, from the rows that `set_reward_thresholds` returns."""
    found: dict[tuple[str, Variant], dict[str, float]] = {}
    columns = (rows[name].to_numpy(object) for name in (*KEY, "threshold"))
    for group, improvement, new, name, value in zip(*columns, strict=True):
        found.setdefault((group, Variant(improvement == _WITH, new == _WITH)), {})[name] = value
    return {at: Thresholds(**values) for at, values in found.items()}


def differences_from_published(
    result: pd.DataFrame, published: tuple[RewardThresholds, ...]
) -> pd.DataFrame:
    """The thresholds in use that are not CMS's, as `ours` and `cms`."""
    rows = beside_published(result, published).rename(columns={"threshold": "ours"})
    return rows.loc[rows["ours"] != rows["cms"], [*KEY, "ours", "cms"]]


def beside_published(rows: pd.DataFrame, published: tuple[RewardThresholds, ...]) -> pd.DataFrame:
    """Those of the rows for which CMS has a threshold, with it in `cms`."""
    cms = [
        (group, *_spell(variant), name, threshold)
        for (group, variant), thresholds in _by_group_and_variant(published).items()
        for name, threshold in thresholds._asdict().items()
    ]
    return rows.merge(pd.DataFrame(cms, columns=[*KEY, "cms"]).astype({"cms": float}), on=KEY)


def _by_group_and_variant(published: tuple[RewardThresholds, ...]) -> ThresholdTable:
    return {
        (row.group, Variant(row.has_improvement, row.has_new_measures)): Thresholds(
            row.mean_65th, row.mean_85th, row.variance_30th, row.variance_70th
        )
        for row in published
    }


def _spell(variant: Variant) -> list[str]:
    return [_WITH if is_included else _WITHOUT for is_included in variant]
