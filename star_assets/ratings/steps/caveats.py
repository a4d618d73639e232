"""The sentences of the `notices` asset on what a year's own rules and tables lack."""

import pandas as pd

from star_assets.ratings.inputs import Stage, YearInputs
from star_assets.ratings.methodology.cut_points import GROUPS
from star_assets.ratings.names import RATING_GROUP_NAMES
from star_assets.ratings.rules.models import CaiTable, Measure, YearRules
from star_assets.ratings.steps.inputs import ImportedRows

_CHANGES = ("measures", "weights", "new_measures")
_STANDINGS = {"cms": "CMS", "second_hand": "Second-hand"}
_FRAMES = {
    "measure_data": "published_scores",
    "measure_stars": "published_stars",
    "part_c_cut_points": "published_cut_points",
    "part_d_cut_points": "published_cut_points",
}


def caveats(inputs: YearInputs, rules: YearRules) -> dict[str, str]:
    """Those that follow from the rules and from which tables are imported."""
    year, found = inputs.year, {}
    if rules.is_provisional and not rules.is_provisional_until_imported:
        found["provisional"] = (
            f"Star year {year} is provisional: rules that CMS has not published are computed or "
            f"carried from {year - 1}."
        )
        if changes := _changes(rules):
            found["provisional_changes"] = changes
    elif inferred := _inferred_rules(rules):
        found["inferred_rules"] = inferred
    if lender := inputs.stand_in_rules:
        found["provisional_data"] = (
            f"The contracts, scores, CAI categories and improvement stars of {lender.year} stand "
            f"in for those of {year}, so the results are provisional."
        )
    if unscored := [m.id for m in rules.measures if not inputs.has_national_scores(m.slug)]:
        found["provisional_measures"] = (
            f"{', '.join(unscored)} have no national scores. A score given for one earns stars by "
            "CMS's cut points where those are at hand, or else by cut points given as corrections."
        )
    unvalued = [RATING_GROUP_NAMES[t.group] for t in rules.cai_tables if not t.values]
    if unvalued and not (lender and all(t.values for t in lender.cai_tables)):
        found["cai_values"] = (
            f"The {' and '.join(unvalued)} CAI values of {year} are not at hand. Those "
            "contracts are rated without a CAI, and so may differ from CMS's ratings, unless "
            f"HPMS's CAI page or a {year}/cai.yaml in STARS_RULES_DIR gives the value."
        )
    if "summary" not in inputs.releases:
        found["summary"] = _without_summary(inputs)
    return found


def _changes(rules: YearRules) -> str:
    return " ".join(
        f"{_STANDINGS.get(citation.standing, citation.standing.title())}: {citation.note}"
        for subject, citation in rules.citations.items()
        if subject.partition(".")[0] in _CHANGES and citation.note
    )


def _inferred_rules(rules: YearRules) -> str:
    if not rules.is_provisional_until_imported:
        return ""
    subjects = [
        subject.replace("_", " ")
        for subject, citation in rules.citations.items()
        if citation.standing == "inferred"
        and (subject.startswith("minimum") or subject.endswith("method"))
    ]
    if not subjects:
        return ""
    return (
        f"These rules of {rules.year} are inferred from earlier years, for want of its Technical "
        f"Notes: {', '.join(subjects)}."
    )


def _without_summary(inputs: YearInputs) -> str:
    relief = (
        "CMS's measure stars already include disaster relief"
        if "measure_stars" in inputs.releases
        else "no measure star gets disaster relief"
    )
    return (
        "There is no Summary table, so the contracts are those of the Measure Data and no rating "
        "can be compared with CMS's. Disaster shares are unknown unless corrections or detail give "
        f"them: {relief}, but without a share no contract is held harmless for new measures or "
        "left out under the 60% rule."
    )


def missing_disaster_shares(measures: tuple[Measure, ...], shares: pd.DataFrame) -> str:
    years = {m.disaster_year for m in measures if m.disaster_year} - set(shares["disaster_year"])
    if not years:
        return ""
    return (
        f"The Summary table has no disaster percentages for {', '.join(map(str, sorted(years)))}. "
        "Unless corrections or detail give them, no contract counts as affected, so disaster "
        "relief and the 60% rule are not applied. CMS's published stars include any relief."
    )


def tables_read_by_guess(inputs: YearInputs, rules: YearRules) -> tuple[ImportedRows, ...]:
    """The year's own tables whose measures may differ from a list that is not CMS's."""
    kinds = [] if rules.is_settled("measures") else [k for k in _FRAMES if k in inputs.own_releases]
    return tuple(ImportedRows.of(inputs, _FRAMES[kind], (kind,)) for kind in kinds)


def table_differences(tables: tuple[ImportedRows, ...]) -> str:
    """What the import said of them, since it goes on bearing on every rating."""
    said = []
    for table in tables:
        (sheet,), (release,) = table.sheets(), table.releases
        sheet.assumptions.clear()
        table.kinds[release.kind].parse(sheet, table.year, table.rules)
        said += sheet.assumptions
    return " ".join(said)


def unknown_categories(tables: tuple[CaiTable, ...], categories: pd.DataFrame) -> str:
    """`categories` are the year's own. One more than the rules' shows a table redrawn."""
    said = []
    for table in tables:
        used = set(categories.loc[categories["group"] == table.group, "category"].dropna())
        if table.values and (unknown := sorted(used - table.values.keys())):
            said.append(
                f"CMS's CAI table has the {RATING_GROUP_NAMES[table.group]} categories "
                f"{', '.join(unknown)}, which the rules lack. Their contracts get no CAI unless a "
                "value is imported, and the rules' values of the other categories are in doubt."
            )
    return " ".join(said)


def few_contracts(
    count: int,
    measures: tuple[Measure, ...],
    published: pd.DataFrame,
    has_thresholds: bool,
    computed_stages: frozenset[Stage],
    has_stars: bool,
    takes_last_year: bool,
) -> str:
    """`published` are CMS's cut points."""
    said = [f"The tables list only {count} contracts, which are not the nation."]
    held = set() if Stage.CUT_POINTS in computed_stages else set(map(tuple, published.to_numpy()))
    if ids := [m.id for m in measures if any((m.slug, g) not in held for g in GROUPS[m.part])]:
        named = "every measure" if len(ids) == len(measures) else ", ".join(ids)
        keeps_stars = has_stars and not computed_stages - {Stage.REWARD_THRESHOLDS}
        taken = "last year's or, where there are none, " if takes_last_year else ""
        said.append(
            f"The cut points of {named} are {taken}estimated from these contracts alone, and may "
            "be far from CMS's. "
            + (
                "CMS's measure stars stand, but a changed score is starred by those. "
                if keeps_stars
                else "So may the measure stars and the ratings. "
            )
            + "Import CMS's cut point tables, or give the cut points as corrections."
        )
    if not has_thresholds or Stage.REWARD_THRESHOLDS in computed_stages:
        said.append("The reward thresholds are estimated from them alone, and may be far off.")
    said.append("National averages, ranks and our estimates beside CMS's figures cover only them.")
    return " ".join(said)


def missing_thresholds(year: int, is_national: bool) -> str:
    taken = (
        "They are estimated from all rated contracts, by CMS's method."
        if is_national
        else "Those with new measures stand in, as too few contracts are imported to estimate them."
    )
    return (
        f"CMS's reward thresholds without new measures are not at hand. {taken} They bear only on "
        "contracts with 25% or more of members in a disaster area. Tables 8 and 9 of the "
        f"{year} Technical Notes have them."
    )
