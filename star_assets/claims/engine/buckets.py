"""The second pass: one bucket's rows gathered, scored by every measure, and written."""

from collections.abc import Mapping, Sequence

import numpy as np
import pyarrow as pa

from star_assets.claims.engine.counts import RowCounts
from star_assets.claims.engine.final_claims import Places, final_claims, rejects_at
from star_assets.claims.engine.job import Job, whole_file
from star_assets.claims.engine.split_rows import OrderedRows, SplitRows, concatenated, share_of
from star_assets.claims.engine.writing import (
    csv_rows,
    without_formulas,
    write_csv_rows,
    write_share,
)
from star_assets.claims.reading.layouts import MEMBER_LAYOUTS
from star_assets.claims.scoring.assembly import Unusable, assemble
from star_assets.claims.scoring.bucket import Bucket, Calendar
from star_assets.claims.scoring.contracts import contract_ids
from star_assets.claims.scoring.measure import ClaimsMeasure, Outcomes
from star_assets.claims.scoring.tallies import Tally, tally

_KEYS = {
    "member_id": pa.string(),
    "contract_id": pa.string(),
    "measure": pa.string(),
    "episode_start": pa.date32(),
}
MEMBER_TABLES = {
    "member_measures": pa.schema(
        _KEYS
        | dict.fromkeys(("covered_days", "period_days"), pa.int32())
        | {"in_numerator": pa.bool_(), "member_months": pa.int32()}
    ),
    "worklist": pa.schema(
        _KEYS
        | dict.fromkeys(("days_to_spare", "days_to_fill"), pa.int32())
        | {"next_refill_date": pa.date32()}
        | dict.fromkeys(("covered_days", "elapsed_days", "period_days"), pa.int32())
        | dict.fromkeys(("in_denominator", "in_numerator"), pa.bool_())
    ),
    "overlap_worklist": pa.schema(
        _KEYS
        | dict.fromkeys(("overlap_days", "days_to_spare", "overlap_days_on_hand"), pa.int32())
        | dict.fromkeys(("in_denominator", "has_repeat_fills"), pa.bool_())
    ),
}


def member_tables(calendar: Calendar, measures: Sequence[ClaimsMeasure]) -> list[str]:
    is_wanted = {
        "worklist": calendar.as_of,
        "overlap_worklist": any(measure.has_overlap_worklist for measure in measures),
    }
    return [name for name in MEMBER_TABLES if is_wanted.get(name, True)]


def net_bucket(job: Job, number: int) -> tuple[None, RowCounts, Places | None]:
    """For price accuracy, where no measure is scored by bucket."""
    counts = RowCounts()
    with whole_file(job.path("unmatched", number)) as rejects:
        return None, counts, final_claims(job, _gather(job, number)["claims"], rejects, counts)[1]


def score_bucket(job: Job, number: int) -> tuple[Tally, RowCounts, Places | None]:
    splits, counts = _gather(job, number), RowCounts()
    with whole_file(job.path("unmatched", number)) as rejects:
        splits["claims"], removed = final_claims(job, splits["claims"], rejects, counts)
        members = {name: split.members for name, split in splits.items()}
        tables = {name: pa.table(split.rows).drop_columns("row") for name, split in splits.items()}
        bucket, unusable = assemble(members, tables, job.drugs, job.calendar)
        counts.reached["enrolled"] += int(np.count_nonzero(bucket.fills.episode >= 0))
        for found in unusable:
            _reject(job, found, splits[found.table], rejects, counts)
    outcomes = {measure.slug: measure.evaluate(bucket) for measure in job.measures}
    if job.member_format:
        ids = (
            without_formulas(bucket.member_ids) if job.member_format == "csv" else bucket.member_ids
        )
        by_table = {
            "member_measures": {slug: _member_columns(found) for slug, found in outcomes.items()},
            "worklist": {slug: o.worklist for slug, o in outcomes.items() if o.worklist},
            "overlap_worklist": {
                slug: o.overlap_worklist for slug, o in outcomes.items() if o.overlap_worklist
            },
        }
        for name in member_tables(job.calendar, job.measures):
            table = _member_table(bucket, ids, by_table[name], MEMBER_TABLES[name])
            if job.kept and job.kept.has_room_for_share and job.member_format == "csv":
                job.kept.shares[job.path(name, number)] = csv_rows(table)
            else:
                write_share(table, job.path(name, number), job.member_format)
    return tally(bucket, outcomes), counts, removed


def _gather(job: Job, number: int) -> dict[str, SplitRows]:
    """Diagnoses have become reasons, and join the exclusions."""
    found: dict[str, list[SplitRows]] = {name: [] for name in MEMBER_LAYOUTS}
    for table, splits in found.items():
        # In the order of the files, whichever were kept, since rejects are listed in it.
        kept: list[OrderedRows] = []
        for at in job.groups_by_table[table]:
            kept += job.kept.batches.get(at, ()) if job.kept else ()
            is_spilled = not job.kept or at in job.kept.spilled
            if kept and (is_spilled or at == job.groups_by_table[table][-1]):
                splits.append(share_of(kept, number, job.schemas[table]))
                kept = []
            if is_spilled:
                spilled = (_spilled(job, kind, at, number) for kind in SplitRows._fields)
                splits += map(SplitRows, *spilled)
    found["exclusions"] += (
        SplitRows(members, rows.rename_columns({"diagnosis_code": "reason"}))
        for members, rows in found.pop("diagnoses")
    )
    return {name: concatenated(splits or [_no_rows(job, name)]) for name, splits in found.items()}


def _spilled(job: Job, kind: str, group: int, number: int) -> list[pa.RecordBatch]:
    with pa.OSFile(str(job.path(kind, group))) as file:
        reader = pa.ipc.open_file(file, options=pa.ipc.IpcReadOptions(use_threads=False))
        own = range(number, reader.num_record_batches, job.bucket_count)
        return list(map(reader.get_batch, own))


def _no_rows(job: Job, table: str) -> SplitRows:
    return SplitRows(*(pa.RecordBatch.from_pylist([], each) for each in job.schemas[table]))


def _reject(
    job: Job, found: Unusable, split: SplitRows, file: pa.NativeFile, counts: RowCounts
) -> None:
    if not found.is_unusable.any():
        return
    at = np.flatnonzero(found.is_unusable)
    if found.note:
        counts.doubts[found.note] += len(at)
    elif found.is_fault:
        counts.faults[found.table, found.column, found.reason] += len(at)
    else:
        counts.unmatched[found.table] += len(at)
    write_csv_rows(rejects_at(job, split, at, found.column, found.reason), file)


def _member_columns(found: Outcomes) -> dict[str, np.ndarray]:
    columns = found._asdict() | {"member_months": found.months}
    return {name: values for name, values in columns.items() if isinstance(values, np.ndarray)}


def _member_table(
    bucket: Bucket,
    ids: pa.Array,
    by_measure: Mapping[str, Mapping[str, np.ndarray]],
    schema: pa.Schema,
) -> pa.Table:
    """Sorted by measure, member, contract and episode."""
    contracts, contract_of = bucket.contracts
    names, batches = contract_ids(contracts), []
    for slug, found in by_measure.items():
        episode = found["episode"]
        start = bucket.episodes.start.take(episode) + bucket.calendar.origin
        columns = {
            "member_id": ids.take(bucket.episodes.member.take(episode)),
            "contract_id": names.take(contract_of.take(episode)),
            "measure": pa.repeat(pa.scalar(slug, pa.string()), len(episode)),
            "episode_start": start.astype(np.int32),
            **found,
        }
        arrays = [
            columns[field.name] if field.name in columns else pa.nulls(len(episode), field.type)
            for field in schema
        ]
        batches.append(pa.record_batch(arrays, schema=schema))
    return pa.Table.from_batches(batches, schema)
