"""One run of some measures over a claims folder's files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from star_assets.claims.engine.buckets import net_bucket, score_bucket
from star_assets.claims.engine.counts import RowCounts
from star_assets.claims.engine.job import Job
from star_assets.claims.engine.marks import choose_marks
from star_assets.claims.engine.passes import Passed, run_passes
from star_assets.claims.engine.splitting import MOST_HELD_ROWS
from star_assets.claims.engine.writing import Append
from star_assets.claims.reading.drug_lists import read_drug_lists
from star_assets.claims.reading.folder import ClaimsFile, absent_tables, check_filled
from star_assets.claims.reading.layouts import DIAGNOSES, MEMBER_LAYOUTS
from star_assets.claims.reading.parts import Part, open_part, pieces_of
from star_assets.claims.scoring.bucket import Calendar
from star_assets.claims.scoring.drugs import DrugList
from star_assets.claims.scoring.measure import ClaimsMeasure
from star_assets.claims.scoring.tallies import Results, summarise

MAX_REJECTS_PCT = 5.0
# Larger buckets fall out of the processor's cache; smaller ones cost more in overhead.
BUCKET_ROWS = 450_000
_LEAST_TASKS = 12
# In claims. Other tables repeat no member, so an equal task of them would leave cores waiting.
_OTHER_ROW_COST = 3


@dataclass(frozen=True)
class Run:
    passed: Passed
    results: Results

    @property
    def job(self) -> Job:
        return self.passed.job

    @property
    def counts(self) -> RowCounts:
        return self.passed.counts

    @property
    def totals(self) -> pd.DataFrame:
        return self.results.totals

    @property
    def rates(self) -> pd.DataFrame:
        return self.results.rates

    @property
    def reject_shares(self) -> list[Path]:
        job = self.job
        shares = [job.path("unreadable", at) for at in range(len(job.groups))]
        return shares + [job.path("unmatched", at) for at in range(job.bucket_count)]

    def failure(self, max_rejects_pct: float = MAX_REJECTS_PCT) -> str | None:
        """Why the rates should not be trusted, if so."""
        counts, year = self.counts, self.job.calendar.year
        if too_many := counts.too_many_faults(max_rejects_pct):
            return too_many
        if empty := [table for table in ("claims", "enrollment") if not counts.read[table]]:
            return f"The {empty[0]} table has no rows."
        if not counts.reached["dated"]:
            if as_of := self.job.calendar.as_of:
                return (
                    f"No usable claim is dated in {year} up to {as_of}. Check --year and --as-of."
                )
            return f"No usable claim is dated in {year}, the measurement year. Check the star year."
        if self.totals.empty:
            return f"No member is enrolled in {year}, the measurement year. Check the enrollment."
        return None

    @property
    def mismatch(self) -> str | None:
        """Why no claim counts for anyone, if so."""
        causes = {
            "listed": "is for a drug on the medication lists. Check the NDCs of both",
            "final": "for a listed drug is left after netting. Check its codes and signs",
            "enrolled": "for a listed drug lies in its member's enrollment. Check that both "
            "tables have the same member IDs, contracts and dates",
        }
        cause = next((why for stage, why in causes.items() if not self.counts.reached[stage]), None)
        return cause and f"No claim of {self.job.calendar.year} {cause}."

    @property
    def notes(self) -> list[str]:
        counts, calendar = self.counts, self.job.calendar
        period = f"{calendar.year} up to {calendar.as_of}" if calendar.as_of else calendar.year
        figures = {
            "Rows that match no enrollment": counts.unmatched.total(),
            f"Claims passed over as not dated in {period}": counts.passed_over["other_dates"],
            "Claims passed over as for other drugs": counts.passed_over["other_drugs"],
        }
        return [f"{label}: {count:,}." for label, count in figures.items() if count]


@dataclass(frozen=True)
class Plan:
    parts: list[Part]
    drugs: DrugList | None
    # Those whose inputs are there.
    measures: tuple[ClaimsMeasure, ...]
    notes: list[str]
    # Empty unless there are diagnoses and lists of their codes.
    conditions: dict[str, str] = field(default_factory=dict)


def plan_run(files: list[ClaimsFile], measures: Sequence[ClaimsMeasure]) -> Plan:
    """Reads the headers and the medication lists, and so learns which measures can be scored."""
    if absent := absent_tables(files):
        lacking = " or ".join(absent)
        return Plan([], None, (), [f"Skipped {m.slug}: there is no {lacking}." for m in measures])
    parts = [open_part(*file) for file in files if file.table in MEMBER_LAYOUTS]
    lists = read_drug_lists(files)
    medications = lists.medications
    classes = set(medications["drug_class"].unique())
    columns = set.intersection(*(set(part.positions) for part in parts if part.table == "claims"))
    chosen, notes = [], lists.notes(measures)
    for measure in measures:
        unlisted = [group[0] for group in measure.required_classes if classes.isdisjoint(group)]
        if unlisted:
            notes.append(f"Skipped {measure.slug}: no medication has drug_class {unlisted[0]}.")
        elif missing := [name for name in measure.claim_columns if name not in columns]:
            notes.append(f"Skipped {measure.slug}: the claims have no {missing[0]}.")
        elif absent := sorted(set(measure.required_tables) - {part.table for part in parts}):
            notes.append(f"Skipped {measure.slug}: there is no {absent[0]} table.")
        else:
            check_filled(medications, measure.classes, measure.medication_columns)
            chosen.append(measure)
            notes += measure.caveats(medications, columns)
            notes += [
                f"{measure.slug} was scored without {name}: no medication has that drug_class."
                for name in measure.optional_classes
                if name not in classes
            ]
    used = set().union(*(measure.classes for measure in chosen))
    drugs = DrugList(medications[medications["drug_class"].isin(used)])
    others = [part for part in parts if part.table != DIAGNOSES.name]
    conditions = lists.conditions if others != parts else {}
    if others != parts:
        notes += lists.diagnosis_notes(chosen)
    return Plan(parts if conditions else others, drugs, tuple(chosen), notes, conditions)


def execute(
    plan: Plan,
    calendar: Calendar,
    scratch: Path,
    appends: Mapping[str, Append],
    member_format: str | None = None,
    scheduler: str | None = None,
    is_priced: bool = False,
) -> Run:
    """`appends` take the buckets' shares of each member table, in order."""
    job = _job(plan, calendar, scratch, member_format, is_priced)
    passed = run_passes(job, score_bucket, scheduler, appends)
    return Run(passed, summarise(passed.results, plan.measures, calendar))


def net_alone(
    claims: list[Part], ndcs: np.ndarray, calendar: Calendar, scratch: Path, scheduler: str | None
) -> Passed:
    """For price accuracy, where no measure is scored by bucket. `ndcs` are the priced drugs."""
    drugs = DrugList(pd.DataFrame({"ndc": ndcs, "drug_class": "priced", "ingredient": ""}))
    job = _job(Plan(claims, drugs, (), []), calendar, scratch, None, is_priced=True)
    return run_passes(job, net_bucket, scheduler, {})


def _job(
    plan: Plan, calendar: Calendar, scratch: Path, member_format: str | None, is_priced: bool
) -> Job:
    assert plan.drugs is not None, "the plan has no measures"
    pieces = tuple(piece for part in plan.parts for piece in pieces_of(part))
    # Set by the inputs alone, so that rows come out in the same order wherever they are scored.
    rows = sum(piece.estimated_rows for piece in pieces)
    measured = {name for measure in plan.measures for name in measure.claim_columns}
    return Job(
        calendar,
        plan.drugs,
        plan.measures,
        pieces,
        _group(pieces, min(rows // _LEAST_TASKS, MOST_HELD_ROWS)),
        _bucket_count(rows),
        scratch.absolute(),
        member_format,
        plan.conditions,
        choose_marks([part for part in plan.parts if part.table == "claims"], measured, is_priced),
    )


def _bucket_count(rows: int) -> int:
    """A multiple of four where there are many, so that no core is left with the last alone."""
    count = rows / BUCKET_ROWS
    return 4 * round(count / 4) if count > _LEAST_TASKS else max(1, round(count))


def _group(pieces: Sequence[Part], most_rows: int) -> tuple[range, ...]:
    """Every bucket reads every group's file, so small pieces are put together."""
    starts, rows = [], 0
    for at, piece in enumerate(pieces):
        cost = piece.estimated_rows * (1 if piece.table == "claims" else _OTHER_ROW_COST)
        rows += cost
        if not at or piece.table != pieces[at - 1].table or rows > most_rows:
            starts.append(at)
            rows = cost
    return tuple(map(range, starts, [*starts[1:], len(pieces)]))
