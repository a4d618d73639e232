"""Importing files: all are read and validated before anything is stored."""

import os
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

import pandas as pd

from star_assets.assembly.evaluator import Evaluator
from star_assets.assembly.graph import Graph
from star_assets.assembly.import_checks import check_claims, check_together, refuse_near_miss
from star_assets.assembly.kinds import identify
from star_assets.claims.importing import ClaimsFolder, read_claims_folders
from star_assets.claims.reading.mapping import Contracts
from star_assets.claims.reading.pqa import has_list
from star_assets.claims.steps.buckets import CLAIMS_KIND
from star_assets.errors import InputError, StarsError
from star_assets.files.sheets import Sheet, read_sheets
from star_assets.files.source_files import SourceFile, gather_files
from star_assets.files.stray_rows import NoRecordsError
from star_assets.files.text_encodings import storable
from star_assets.operations.import_differences import NO_DIFFERENCES, compare_with_held
from star_assets.operations.previews import Preview, preview_between
from star_assets.operations.removing import clear_emptied_years, kinds_to_remove, without
from star_assets.ratings.candidates import Candidate, Candidates
from star_assets.ratings.reading.kinds import TableKind, is_synthetic
from star_assets.ratings.reading.parsed import remember
from star_assets.ratings.steps.inputs import reading_rules
from star_assets.warehouse import originals
from star_assets.warehouse.releases import Release, add_releases, in_order
from star_assets.workspace import PathLike, Workspace
from star_assets.years import FIRST_YEAR

_UNKNOWN_TABLE = (
    "this is not a table that can be imported. Tables are recognised by their title or header "
    "rows, so keep those as published; docs/reference/files.md lists them."
)


@dataclass(frozen=True)
class ImportedTable:
    year: int
    kind: str
    file_names: list[str]
    # "new", "replaced" (a newer release, now the one in use), "unchanged" or "removed".
    outcome: str
    # `contract_id`, `item`, `old` and `new` of each figure replaced; never of members' rows.
    differences: pd.DataFrame


@dataclass(frozen=True)
class ImportReport:
    tables: list[ImportedTable]
    # Files in a folder or zip, and sheets of a workbook, that hold no table we know.
    skipped: list[str]
    # Of a dry run: what would re-run and move.
    preview: Preview | None
    # Sentences on what was assumed in reading the tables, and on what will override them.
    warnings: list[str]


def import_files(
    workspace: Workspace,
    paths: PathLike | Iterable[PathLike],
    year: int | None = None,
    dry_run: bool = False,
    remove: str | Iterable[str] = (),
    on_file: Callable[[str], None] | None = None,
    *,
    contract: Contracts | None = None,
    mapping: PathLike | None = None,
) -> ImportReport:
    """Import files, folders, zips and workbooks, all or nothing.

    `year` is for tables that do not state their star year. The files of one kind and year that
    are imported together replace all earlier ones. A claims folder counts as one kind.

    `remove` names kinds of table that `year` is to be without, or "all" but those now imported.
    `contract` and `mapping` are for a claims folder, as in `score_claims`.
    """
    listed = [Path(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
    with tempfile.TemporaryDirectory(prefix="stars-import-") as scratch:
        options = (Path(scratch), Path(mapping) if mapping else None, contract)
        claims = read_claims_folders(listed, year, workspace.rules_dir, *options)
        return _import(workspace, listed, claims, year, dry_run, remove, on_file)


def try_files(
    workspace: Workspace, files: list[Path], year: int | None, look: Callable[[Evaluator], None]
) -> ImportReport:
    """A dry run that hands `look` the figures as they would be, which last only for that call."""
    return _import(workspace, files, [], year, True, (), None, look)


def _import(
    workspace: Workspace,
    listed: list[Path],
    claims: list[ClaimsFolder],
    year: int | None,
    dry_run: bool,
    remove: str | Iterable[str],
    on_file: Callable[[str], None] | None,
    look: Callable[[Evaluator], None] | None = None,
) -> ImportReport:
    evaluator = workspace.evaluator()
    graph, unwanted = evaluator.graph, kinds_to_remove(evaluator, year, remove)
    reading = _Reading(workspace, graph, year, {r.sha256 for c in claims for r in c.releases})
    # Medical claims of no use may lie there too, and are too large to be opened whole.
    unread = [
        look
        for folder in claims
        for look in folder.survey.others
        if look.is_skipped or _is_no_table(look.head)
    ]
    reading.skipped += [look.path.name for look in unread]
    leave_out = {*(path for c in claims for path in c.sources), *(look.path for look in unread)}
    for file in gather_files(listed, leave_out=leave_out):
        if on_file:
            on_file(file.name)
        reading.take(file)
    candidates, contents, skipped = reading.candidates, reading.contents, reading.skipped
    if not listed and not remove:
        raise StarsError("Name the files, folders or zips to import.")
    if listed and not (candidates or claims or reading.assumptions):
        raise StarsError(
            "None of those files holds a table to import: see docs/reference/files.md."
        )
    arriving = {*candidates, *((folder.year, CLAIMS_KIND) for folder in claims)}
    removed = sorted({(year, kind) for kind in unwanted if year} - arriving)
    removals = [_removal(graph, *at) for at in removed]
    graph = without(graph, removed)
    check_together(graph, candidates)
    tables = [
        ImportedTable(*at, [reading.kept_name(p) for p in parts], *compare_with_held(graph, parts))
        for at, parts in sorted(candidates.items())
    ]
    changed = [c for t in tables if t.outcome != "unchanged" for c in candidates[t.year, t.kind]]
    for folder in claims:
        outcome = check_claims(graph, candidates, folder)
        names = list(dict.fromkeys(release.file_name for release in folder.files))
        reading.assumptions += folder.notes(is_scored=outcome != "unchanged")
        tables.append(ImportedTable(folder.year, CLAIMS_KIND, names, outcome, NO_DIFFERENCES))
        if outcome != "unchanged":
            changed += [Candidate(folder.year, release, {}) for release in folder.releases]
    tables += removals
    warnings = [*reading.assumptions, *_warnings(graph, tables)]
    if dry_run:
        first_year = min((t.year for t in tables if t.outcome != "unchanged"), default=FIRST_YEAR)
        foreseen = _preview(workspace, graph, contents, changed, first_year, look)
        return ImportReport(tables, skipped, foreseen, warnings)
    # Files first: until the one transaction names them, they change no result.
    database = workspace.database
    for content in contents:
        originals.keep(workspace.originals, content)
    for release in (release for folder in claims for release in folder.releases):
        originals.keep_file(workspace.originals, release.path, release.sha256)
    with database.writing() as connection:
        kept = ((c.year, replace(c.release, file_name=reading.kept_name(c))) for c in changed)
        add_releases(connection, kept, removed)
        if remove:
            clear_emptied_years(connection, workspace.evaluator(connection))
    return ImportReport(tables, skipped, None, warnings)


def _is_no_table(head: Sheet | None) -> bool:
    """Judged by the first rows of a file that is no workbook."""
    if head is None or head.name or identify(head):
        return False
    refuse_near_miss(head, is_named=False)
    return True


class _Reading:
    """The files read so far. A candidate is named by its place, for the errors that compare two."""

    def __init__(
        self, workspace: Workspace, graph: Graph, given_year: int | None, claims_hashes: set[str]
    ) -> None:
        self._workspace, self._graph, self._given_year = workspace, graph, given_year
        self._claims_hashes = claims_hashes
        # What starts the names of the files in a claims folder's zips.
        self._claims_zips: tuple[str, ...] = ()
        self.candidates = Candidates()
        self.contents: list[bytes] = []
        self.skipped: list[str] = []
        self.assumptions: list[str] = []
        self._kept_names: dict[str, str] = {}
        # The zips around the next file, which are kept only once one of them gives a table.
        self._zips: list[SourceFile] = []

    def take(self, file: SourceFile) -> None:
        self._zips = [outer for outer in self._zips if file.name.startswith(f"{outer.name}/")]
        if file.is_archive:
            self._zips.append(file)
            if originals.sha256(file.content) in self._claims_hashes:
                self._claims_zips += (f"{file.name}/",)
            return
        digest, sheets, unknown = originals.sha256(file.content), read_sheets(file), []
        for sheet in sheets:
            if kind := identify(sheet):
                self._add(sheet, kind, digest)
                self._kept_names[sheet.place] = file.name.removeprefix(file.folder)
            else:
                refuse_near_miss(sheet, file.is_named)
                unknown.append(sheet.place)
        if len(unknown) < len(sheets):
            self.contents += [source.content for source in (*self._zips, file)]
            self._zips = []
            self.skipped += unknown
        elif file.is_named:
            raise InputError(file.name, _UNKNOWN_TABLE)
        elif not file.name.startswith(self._claims_zips) or not has_list(sheets):
            self.skipped.append(file.name)

    def kept_name(self, candidate: Candidate) -> str:
        """Without the folder, so that a manifest does not depend on where the file lay."""
        place = candidate.release.file_name
        return self._kept_names.get(place) or storable(place)

    def _add(self, sheet: Sheet, kind: TableKind, digest: str) -> None:
        try:
            years = _star_years(sheet, kind, self._given_year)
            is_new = [
                self.candidates.add(
                    self._graph.inputs(year), self._parse(sheet, kind, digest, year)
                )
                for year in years
            ]
            if any(is_new):
                self.assumptions += sheet.assumptions
        except NoRecordsError as error:
            self.assumptions.append(
                f"{error} Nothing is imported from it, and any earlier {kind.name} table stays in "
                "use: --remove takes that out."
            )

    def _parse(self, sheet: Sheet, kind: TableKind, digest: str, year: int) -> Candidate:
        path = self._workspace.originals / digest
        release = Release(kind.name, digest, sheet.name, sheet.place, path, is_synthetic(sheet))
        rules = reading_rules(self._graph.inputs(year), kind.name)
        frames = kind.parse(sheet, year, rules)
        remember(release, year, rules, frames)
        return Candidate(year, release, frames)


def _star_years(sheet: Sheet, kind: TableKind, given: int | None) -> list[int]:
    years = kind.years_of(sheet, given) if kind.years_of else [_star_year(sheet, kind, given)]
    for year in years:
        if not FIRST_YEAR <= year <= datetime.now(UTC).year + 20:
            raise sheet.error(
                f"{year} is not a star year that can be held: they start at {FIRST_YEAR}."
            )
    return years


def _star_year(sheet: Sheet, kind: TableKind, given: int | None) -> int:
    year = given if given and kind.yields_to(sheet, given) else kind.year_of(sheet) or given
    if year is None:
        raise sheet.error(kind.unknown_year)
    if given and year != given:
        raise sheet.error(f"it is for star year {year}, but --year says {given}.")
    return year


def _removal(graph: Graph, year: int, kind: str) -> ImportedTable:
    names = [release.file_name for release in graph.inputs(year).releases[kind]]
    return ImportedTable(year, kind, names, "removed", NO_DIFFERENCES)


def _warnings(graph: Graph, tables: list[ImportedTable]) -> list[str]:
    changed = {(table.year, table.kind) for table in tables if table.outcome != "unchanged"}
    # CMS's star is adopted where the score does not explain it, and an edited score does not.
    found = [
        f"The scores of {table.year} differ and its Measure Stars do not, so CMS's stars will be "
        "adopted over the new scores. Import the same release's Measure Stars, or go back to "
        "CMS's scores and change them with `stars correct`."
        for table in tables
        if table.kind == "measure_data"
        and len(table.differences)
        and (table.year, "measure_stars") not in changed
        and "measure_stars" in graph.inputs(table.year).releases
    ]
    if count := sum(len(graph.inputs(year).corrections) for year in {y for y, _ in changed}):
        found.append(f"{count} corrections stay in force over these tables: `stars corrections`.")
    return found


def _preview(
    workspace: Workspace,
    graph: Graph,
    contents: list[bytes],
    changed: list[Candidate],
    first_year: int,
    look: Callable[[Evaluator], None] | None,
) -> Preview:
    with tempfile.TemporaryDirectory() as folder:
        for content in contents:
            originals.keep(Path(folder), content)
        for year, kind in {(c.year, c.release.kind) for c in changed}:
            parts = in_order(
                # Claims are read where they lie.
                c.release
                if kind == CLAIMS_KIND
                else replace(c.release, path=Path(folder, c.release.sha256))
                for c in changed
                if (c.year, c.release.kind) == (year, kind)
            )
            inputs = graph.inputs(year)
            graph = graph.with_inputs(replace(inputs, releases=inputs.releases | {kind: parts}))
        before = workspace.evaluator()
        after = before.with_graph(graph)
        if look:
            look(after)
        return preview_between(before, after, first_year)
