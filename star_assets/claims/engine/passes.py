"""The two passes of a job: its files split by member, and then each bucket taken alone."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from star_assets.claims.engine.counts import RowCounts
from star_assets.claims.engine.executors import Executor, open_executor
from star_assets.claims.engine.final_claims import Places
from star_assets.claims.engine.job import Job
from star_assets.claims.engine.kept_rows import KeptRows
from star_assets.claims.engine.splitting import ReversalPassedOverError, split_group
from star_assets.claims.engine.writing import Append
from star_assets.claims.reading.identifiers import check_leading_zeros


class Passed(NamedTuple):
    job: Job
    # By bucket.
    results: Sequence[Any]
    counts: RowCounts
    # By file, the numbers of the rows that netting removed, if the job lists them.
    removed: dict[Path, np.ndarray]

    @property
    def notes(self) -> list[str]:
        return [*self.counts.netting_notes, *self.job.marks.notes]


def run_passes(
    job: Job,
    task: Callable[[Job, int], tuple[Any, RowCounts, Places | None]],
    scheduler: str | None,
    appends: Mapping[str, Append],
) -> Passed:
    """`appends` take the buckets' shares of each member table, in order."""

    def join(bucket: int) -> None:
        for table, append in appends.items():
            share = job.path(table, bucket)
            append(job.kept.shares.pop(share, share) if job.kept else share)

    with open_executor(scheduler, [job.scratch, *job.files]) as run_tasks:
        job, split = _split(job, run_tasks, is_local=scheduler is None)
        done = run_tasks(task, job, range(job.bucket_count), join)
    results, scored, places = zip(*done, strict=True)
    counts, removed = RowCounts(), {}
    for found in (*split, *scored):
        counts.add(found)
    if job.marks.lists_removed:
        file, row = map(np.concatenate, zip(*places, strict=True))
        removed = {path: np.sort(row[file == at]) for at, path in enumerate(job.files)}
    return Passed(replace(job, kept=None), results, counts, removed)


def _split(job: Job, run_tasks: Executor, is_local: bool) -> tuple[Job, Sequence[RowCounts]]:
    job = replace(job, kept=KeptRows() if is_local else None)
    with suppress(ReversalPassedOverError):
        counts, samples = zip(*run_tasks(split_group, job, range(len(job.groups))), strict=True)
        check_leading_zeros(chain(*samples))
        return job, counts
    if job.kept:
        job.kept.batches.clear()
    # In a folder of its own, as a cluster may still be at the first attempt's tasks.
    marks, scratch = replace(job.marks, nets_every_claim=True), job.scratch / "whole"
    scratch.mkdir()
    return _split(replace(job, marks=marks, scratch=scratch), run_tasks, is_local)
