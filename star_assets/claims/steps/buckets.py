"""The `claims/` assets: measures scored from an imported claims folder."""

import re
import tempfile
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from functools import lru_cache
from pathlib import Path

import pandas as pd

from star_assets.claims.engine.folder_run import FolderRun, run_folder
from star_assets.claims.engine.run import plan_run
from star_assets.claims.reading.claim_rows import NETTING_CODES
from star_assets.claims.reading.kept import AS_KEPT, as_kept, kept_files, without_unknown_codes
from star_assets.claims.scoring.bucket import Calendar
from star_assets.claims.scoring.tallies import Results
from star_assets.claims.year import ClaimsYear, load_claims_year
from star_assets.detail.scoring.rates import SCORE_KEY, stack_scores
from star_assets.errors import StarsError
from star_assets.graph.step import CAUSE, Check, Need, Step, need
from star_assets.ratings.inputs import YearInputs
from star_assets.ratings.rules.models import YearRules
from star_assets.ratings.steps.inputs import member_input_step
from star_assets.ratings.tables.detail import detail_scores
from star_assets.warehouse.originals import is_intact
from star_assets.warehouse.releases import Release

# A folder's files are imported and replaced together. A release's `sheet` names its table.
CLAIMS_KIND = "pharmacy_claims"


def _unsettled(scores: pd.DataFrame) -> pd.DataFrame:
    noted = scores[["contract_id", "note"]].dropna().itertuples(index=False)
    found = [(contract, said) for contract, note in noted for said in re.findall(AS_KEPT, note)]
    return pd.DataFrame(found, columns=["contract_id", CAUSE])


IS_READ_WHOLE = Check(
    "is_read_whole",
    "Every file, column and code of the stored claims should have a known meaning.",
    _unsettled,
    is_blocking=False,
)


def steps(inputs: YearInputs, rules: YearRules) -> list[Step]:
    year = load_claims_year(inputs.year, inputs.rules_dir)
    if year is None or year.stars is None:
        return []
    return [
        claims_input_step(inputs),
        *bucket_steps(
            inputs,
            ClaimsYear(year.lag_years, stars=year.stars),
            {measure.slug: measure.name for measure in rules.measures},
            "claims",
            inputs.is_rated,
            contracts=need("inputs/contracts", columns=("contract_id",)),
        ),
    ]


def claims_input_step(inputs: YearInputs) -> Step:
    description = "Pharmacy claims, with enrollment, stays, exclusions and medication lists."
    return member_input_step(inputs, CLAIMS_KIND, description)


def bucket_steps(
    inputs: YearInputs,
    rules: ClaimsYear,
    names: Mapping[str, str],
    group: str,
    is_wanted: bool = True,
    **needs: Need,
) -> list[Step]:
    """An asset for each of the measures of `rules` that `names` has."""
    releases = inputs.releases.get(CLAIMS_KIND, ())
    return [
        Step(
            f"claims/{slug}",
            group,
            f"{names[slug]}: each contract's rate, from its members' pharmacy claims.",
            detail_scores,
            _measure_rates,
            rules={"slug": slug, "year": inputs.year, "releases": releases, "rules": rules},
            needs={"files": need(f"inputs/{CLAIMS_KIND}"), **needs},
            checks=(IS_READ_WHOLE,),
            is_active=is_wanted and bool(releases),
            scored_measures=(slug,),
        )
        for measure in rules.measures
        if (slug := measure.slug) in names
    ]


def score_releases(
    year: int,
    releases: tuple[Release, ...],
    rules: ClaimsYear,
    is_kept: bool = False,
    as_of: date | None = None,
) -> FolderRun:
    """The measures of `rules` whose inputs are among the releases."""
    (files, said), calendar = kept_files(releases), Calendar(year - rules.lag_years, as_of)
    while True:
        plan = plan_run(files, rules.measures)
        with tempfile.TemporaryDirectory(prefix="stars-claims-") as scratch:
            run = run_folder(files, plan, rules.drug_plan, calendar, Path(scratch))
        faults = run.netting.counts.faults if is_kept and run.netting else Counter()
        # An asset scores only some measures of a folder that its import has accepted whole.
        if not (failure := run.failure(needs_match=not is_kept)):
            said += [
                as_kept(f"claims with an unknown {column} are not used ({count:,})")
                for (_, column, _), count in sorted(faults.items())
                if column in NETTING_CODES
            ]
            return replace(run, plan_notes=[*said, *run.plan_notes])
        # Format 1 read no status, and so accepted folders whose codes an import would now refuse.
        files, unread = without_unknown_codes(files, {column for _, column, _ in faults})
        if not unread:
            break
        said += unread
    listing = " `stars claims` on the folder lists the rows." if run.fault_count else ""
    raise StarsError(f"The claims for star year {year} cannot be scored. {failure}{listing}")


def score_kept_releases(year: int, releases: tuple[Release, ...], rules: ClaimsYear) -> FolderRun:
    for release in releases:
        if not is_intact(release.path, release.sha256):
            raise StarsError(
                f"The kept copy of {release.file_name} ({release.path}) is missing or altered. "
                "Import the claims folder again."
            )
    return score_releases(year, releases, rules, is_kept=True)


def with_netting_notes(scores: pd.DataFrame, run: FolderRun) -> pd.DataFrame:
    """For the measures that are not scored by bucket: what became of their claims and stays."""
    unsettled = [note for note in run.plan_notes if re.fullmatch(AS_KEPT, note)]
    if not (notes := " ".join([*unsettled, *(run.netting.notes if run.netting else ())])):
        return scores
    own = scores.reindex(columns=["note"])["note"].fillna("").astype("str")
    return scores.assign(note=(own + " " + notes).str.lstrip())


def _measure_rates(
    slug: str,
    year: int,
    releases: tuple[Release, ...],
    rules: ClaimsYear,
    files: pd.DataFrame,
    contracts: pd.DataFrame | None = None,
) -> pd.DataFrame:
    results, note = kept_results(year, releases, rules)
    rates = stack_scores([results.rates] if results else [])
    rates = rates.assign(reliability=None, significance=None, note=note or None)
    if results and results.adjustment is not None:
        found = rates[SCORE_KEY].merge(results.adjustment, how="left", on=SCORE_KEY)
        rates["note"] = [
            (note or None) if pd.isna(rate) else f"The unadjusted rate is {rate:.6f}. {note}"
            for rate in found["unadjusted_score"]
        ]
    is_known = contracts is None or rates["contract_id"].isin(contracts["contract_id"])
    return rates[(rates["measure"] == slug) & is_known]


# One pass over the claims serves all of a year's measures.
@lru_cache(maxsize=4)
def kept_results(
    year: int, releases: tuple[Release, ...], rules: ClaimsYear
) -> tuple[Results | None, str]:
    """None if no measure has its inputs; and the run's notes."""
    run = score_kept_releases(year, releases, rules)
    return run.by_bucket.results if run.by_bucket else None, " ".join([*run.notes, *rules.notices])
