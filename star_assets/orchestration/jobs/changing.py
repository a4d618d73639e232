"""Jobs that change a year's inputs and then re-run what the change touches."""

from collections.abc import Iterator
from typing import Any

import dagster as dg
import pandas as pd
from pydantic import Field

from star_assets.errors import StarsError
from star_assets.operations import correcting, importing
from star_assets.operations.previews import Preview
from star_assets.orchestration import inbox
from star_assets.orchestration.failures import as_failure
from star_assets.orchestration.jobs.launchpad import (
    IN_TURN,
    SignedConfig,
    WorkspaceParam,
    YearConfig,
    asset_rows,
    form,
    locate,
    show,
    show_dollars,
    show_moves,
    warn,
)
from star_assets.orchestration.jobs.refreshing import rerun_downstream
from star_assets.orchestration.syncing import sync
from star_assets.ratings.reading.corrections import EVIDENCE, CorrectionRequest
from star_assets.workspace import Workspace

BLANK_CORRECTION = {"year": 0, "contract_id": "", "field": "", "value": "", "reason": ""}

# A dry run has no `stored` output, so Dagster skips the re-run.
_OUTPUTS = {"report": dg.Out(dg.Nothing), "stored": dg.Out(dg.Nothing, is_required=False)}
_ENTRY_COLUMNS = ["id", "year", "contract_id", "field", "old_value", "new_value", "withdraws"]


class ChangeConfig(dg.Config):
    dry_run: bool = Field(False, description="Store nothing; show what would re-run and move.")


class Correction(YearConfig):
    contract_id: str = Field("", description="Such as H1234. Empty for a cut point.")
    field: str = Field(
        description="A measure's ID or slug, MEASURE_stars, MEASURE_cut_point_N, "
        "disaster_pct_YYYY, cahps_exemption, cai_category_RATING or contract_type."
    )
    # Any, because YAML reads 78 as a number and data_issue as text.
    value: Any = Field(description="A number, a status such as data_issue, or withdraw.")
    reason: str = Field(description="Why, for the log.")
    numerator: float | None = Field(None, description="Of a corrected score.")
    denominator: float | None = Field(None, description="Of a corrected score.")
    standard_error: float | None = Field(None, description="In the units of the score.")
    significance: str | None = Field(
        None,
        description="Against the nation (CAHPS): below_average, no_difference or above_average. "
        "Against last year: decline, no_change or improvement.",
    )


class CorrectionsConfig(dg.Config):
    corrections: list[Correction] = Field([], description="Taken all together or not at all.")
    file: str = Field("", description="Instead of the list: a CSV file or workbook on the server.")


class IdsConfig(dg.Config):
    ids: list[int] = Field(description="From the log, which the status job lists.")


class FilesConfig(dg.Config):
    paths: list[str] = Field([], description="Files, folders, zips or workbooks on the server.")
    year: int | None = Field(None, description="The star year of tables that do not state theirs.")
    remove: list[str] = Field([], description="Kinds of table to take out of that year, or all.")
    contract: str = Field("", description="That of claims files which name none, such as H1234.")
    mapping: str = Field("", description="Read a claims folder by this file on the server.")


class CorrectConfig(CorrectionsConfig, ChangeConfig, SignedConfig):
    pass


class WithdrawConfig(IdsConfig, ChangeConfig, SignedConfig):
    reason: str = Field(description="Why, for the log.")


class ImportConfig(FilesConfig, ChangeConfig):
    pass


class InboxConfig(dg.Config):
    name: str = Field(description="A file in STARS_HOME/inbox.")
    stamp: str = Field(description="Its size and time when the sensor saw it.")


@dg.op(out=_OUTPUTS)
def record_corrections(
    context: dg.OpExecutionContext, config: CorrectConfig, workspace: WorkspaceParam
) -> Iterator[dg.Output]:
    metadata = run_correction(context, workspace, config, config.by, config.dry_run)
    yield from _outputs(context, workspace, metadata, config.dry_run)


@dg.op(out=_OUTPUTS)
def record_withdrawals(
    context: dg.OpExecutionContext, config: WithdrawConfig, workspace: WorkspaceParam
) -> Iterator[dg.Output]:
    metadata = run_withdrawal(
        context, workspace, config.ids, config.reason, config.by, config.dry_run
    )
    yield from _outputs(context, workspace, metadata, config.dry_run)


@dg.op(out=_OUTPUTS)
def record_inbox_file(
    context: dg.OpExecutionContext, config: InboxConfig, workspace: WorkspaceParam
) -> Iterator[dg.Output]:
    with as_failure():
        report = inbox.take(workspace, config.name, config.stamp)
    if report is None:
        context.log.info(f"Left alone: {config.name} has changed or gone since the sensor saw it.")
        yield dg.Output(None, "report")
    else:
        yield from _outputs(context, workspace, _show_entries(context, report), dry_run=False)


@dg.op(out=_OUTPUTS)
def read_files(
    context: dg.OpExecutionContext, config: ImportConfig, workspace: WorkspaceParam
) -> Iterator[dg.Output]:
    metadata = run_import(context, workspace, config, config.dry_run)
    yield from _outputs(context, workspace, metadata, config.dry_run)


@dg.job(
    tags=IN_TURN,
    config=form(
        record_corrections,
        dry_run=True,
        by="",
        corrections=[BLANK_CORRECTION],
    ),
)
def correct() -> None:
    """Record a batch of corrections, re-run what they touch and list who moved."""
    rerun_downstream(record_corrections().stored)


@dg.job(tags=IN_TURN, config=form(record_withdrawals, dry_run=True, by="", ids=[], reason=""))
def withdraw() -> None:
    """Take back corrections, re-run what they touched and list who moved."""
    rerun_downstream(record_withdrawals().stored)


@dg.job(tags=IN_TURN)
def correct_from_inbox() -> None:
    """Launched by the inbox sensor for each file of corrections dropped in STARS_HOME/inbox."""
    rerun_downstream(record_inbox_file().stored)


@dg.job(tags=IN_TURN, config=form(read_files, dry_run=False, paths=[""]))
def import_files() -> None:
    """Import CMS's tables or your own detail data, list what differs and re-run what it touches."""
    rerun_downstream(read_files().stored)


def run_correction(
    context: dg.OpExecutionContext,
    workspace: Workspace,
    config: CorrectionsConfig,
    by: str,
    dry_run: bool,
) -> dict[str, Any]:
    requests = [
        CorrectionRequest(
            *(c.year, c.contract_id, c.field, _as_text(c.value), c.reason),
            **{name: getattr(c, name) for name in EVIDENCE},
        )
        for c in config.corrections
        # The form starts with one blank row, which someone who gives a file leaves as it is.
        if not config.file or any(getattr(c, name) for name in BLANK_CORRECTION)
    ]
    with as_failure():
        if bool(requests) == bool(config.file):
            raise StarsError("Give either a list of corrections or a file.")
        given = requests or locate(workspace, config.file)
        source = None if config.file else "launchpad"
        report = correcting.correct(workspace, given, by, dry_run, source=source)
    return _show_entries(context, report)


def run_withdrawal(
    context: dg.OpExecutionContext,
    workspace: Workspace,
    ids: list[int],
    reason: str,
    by: str,
    dry_run: bool,
) -> dict[str, Any]:
    with as_failure():
        if not ids:
            raise StarsError("Give the ids of the corrections to withdraw: see the status job.")
        report = correcting.withdraw(workspace, ids, reason, by, dry_run)
    return _show_entries(context, report)


def run_import(
    context: dg.OpExecutionContext, workspace: Workspace, config: FilesConfig, dry_run: bool
) -> dict[str, Any]:
    with as_failure():
        # The form starts with one blank path, which a removal leaves as it is.
        paths = [locate(workspace, path) for path in config.paths if path.strip()]
        report = importing.import_files(
            *(workspace, paths, config.year, dry_run, config.remove),
            contract=config.contract.strip() or None,
            mapping=locate(workspace, config.mapping) if config.mapping.strip() else None,
        )
    warn(context, report.warnings)
    for name in report.skipped:
        context.log.warning(f"Skipped {name}: it holds no table that can be imported.")
    rows = [(t.year, t.kind, t.outcome, ", ".join(t.file_names)) for t in report.tables]
    tables = pd.DataFrame(rows, columns=["year", "table", "outcome", "files"])
    metadata = show(context, "Tables", tables)
    for table in report.tables:
        metadata |= show(context, f"Differences in {table.year} {table.kind}", table.differences)
    return metadata | _show_preview(context, report.preview)


def _as_text(value: object) -> str:
    """All of a number's digits, and nothing for YAML's null."""
    return "" if value is None else str(value)


def _show_entries(
    context: dg.OpExecutionContext, report: correcting.CorrectionReport
) -> dict[str, Any]:
    warn(context, report.warnings)
    if not report.entries:
        context.log.info("Nothing to record: those corrections are already in force.")
    stated = [n for n in EVIDENCE if any(getattr(e, n) is not None for e in report.entries)]
    entries = pd.DataFrame(report.entries, columns=[*_ENTRY_COLUMNS, *stated])
    metadata = show(context, "Would record" if report.preview else "Recorded", entries)
    return metadata | _show_preview(context, report.preview)


def _show_preview(context: dg.OpExecutionContext, preview: Preview | None) -> dict[str, Any]:
    if preview is None:
        return {}
    metadata = show(context, "Assets that would re-run", asset_rows(preview.assets))
    metadata |= show_moves(context, "would move", preview.moves)
    metadata |= show_dollars(context, preview.dollars)
    warn(context, preview.warnings)
    return metadata


def _outputs(
    context: dg.OpExecutionContext, workspace: Workspace, metadata: dict[str, Any], dry_run: bool
) -> Iterator[dg.Output]:
    if dry_run:
        context.log.warning("Dry run: nothing was stored. Set dry_run to false to go ahead.")
    yield dg.Output(None, "report", metadata=metadata)
    if not dry_run:
        try:
            sync(workspace, context.instance)
        except Exception as error:
            # Failing here would read as if nothing had been stored.
            cause = str(error).strip().partition("\n")[0]
            context.log.warning(f"Stored, but what it outdates is not yet marked. {cause}")
        yield dg.Output(None, "stored")
