"""Faults that show only when imported tables are set beside one another, or beside the layouts."""

from dataclasses import replace

from star_assets.assembly.graph import Graph
from star_assets.assembly.kinds import DETAIL_KINDS
from star_assets.claims.importing import ClaimsFolder
from star_assets.claims.steps.buckets import CLAIMS_KIND
from star_assets.display.import_checks import display_contracts, why_unread_by_display
from star_assets.errors import InputError
from star_assets.files.cells import fold
from star_assets.files.sheets import Sheet
from star_assets.mmp.import_checks import MMP_PLANS, check_mmp_tables, why_unread_by_mmps
from star_assets.ratings.candidates import Candidate, Candidates, row_error, rows_with_files
from star_assets.ratings.import_checks import check_crosswalk_sides
from star_assets.ratings.inputs import YearInputs
from star_assets.ratings.names import NAME_COLUMNS
from star_assets.warehouse.frames import key_columns
from star_assets.warehouse.tables import metadata

# The tables that list every contract, and the frame of each that shows it.
_ROSTERS = {
    "summary": "contracts",
    "measure_data": "published_scores",
    "measure_stars": "published_stars",
    "cai": "published_cai_categories",
}


def check_together(graph: Graph, candidates: Candidates) -> None:
    _refuse_unread_tables(graph, candidates)
    _refuse_mixing_real_and_synthetic(graph, candidates)
    # A file that is already held needs no other, so lost originals can come back in any order.
    new = {
        year
        for (year, kind), parts in candidates.items()
        if kind in _ROSTERS and parts[0].release not in graph.inputs(year).releases.get(kind, ())
    }
    for year in sorted(new):
        _require_same_contracts(_as_imported(graph.inputs(year), candidates), candidates)
    for (year, kind), parts in sorted(candidates.items()):
        if kind in DETAIL_KINDS:
            _refuse_repeats_across_parts(kind, parts)
            _require_known_contracts(graph.inputs(year), candidates, kind)
    check_mmp_tables(graph, candidates)
    check_crosswalk_sides(graph, candidates)


def check_claims(graph: Graph, candidates: Candidates, folder: ClaimsFolder) -> str:
    """Whether it is "new", "replaced" or "unchanged", once it has been scored without fault."""
    inputs = graph.inputs(folder.year)
    held = inputs.releases.get(CLAIMS_KIND, ())
    if set(held) == set(folder.releases):
        return "unchanged"
    advice = "Import that first, or score the claims alone with `stars claims`."
    table, known = _known_contracts(inputs, candidates, str(folder.path), advice)
    scored = folder.scored_contracts()
    if known and (unknown := scored - known):
        raise InputError(str(folder.path), f"{min(unknown)} is not a contract in {table}.")
    return "replaced" if held else "new"


def refuse_near_miss(sheet: Sheet, is_named: bool) -> None:
    """Refuse a sheet of no known kind that has most of a detail table's required columns.

    A text file that the user named must be meant for import, so half of them are enough,
    unless it has all of CMS's name columns: then it is likelier one of CMS's without its title.
    """
    names = set(map(fold, NAME_COLUMNS.values()))
    is_like_cms = any(names <= set(map(fold, row.cells)) for row in sheet.head)
    is_meant = is_named and not sheet.name and not is_like_cms
    least_count, least_share = (2, 1 / 2) if is_meant else (3, 3 / 4)
    near = []
    for kind in DETAIL_KINDS.values():
        missing = [column.name for column in kind.layout.lacks(sheet)]
        required = sum(column.is_required for column in kind.layout.columns)
        found = required - len(missing)
        if found >= least_count and found / required >= least_share:
            near.append((found / required, found, kind.layout.name, missing))
    if near:
        *_, name, missing = max(near)
        raise sheet.error(
            f"it is nearest to a {name} table, but its header lacks {', '.join(missing)}. "
            f"`stars template {name}` lists the columns."
        )


def _refuse_unread_tables(graph: Graph, candidates: Candidates) -> None:
    """A table that no asset of its year reads would be imported in vain."""
    for why_unread in (why_unread_by_mmps, why_unread_by_display):
        for (year, kind), parts in sorted(candidates.items()):
            if cause := why_unread(graph, year, kind):
                raise InputError(parts[0].release.file_name, cause)


def _known_contracts(
    inputs: YearInputs,
    candidates: Candidates,
    file: str,
    advice: str = "Import that first, or with it.",
) -> tuple[str, set[str] | None]:
    """The table that lists the year's contracts, in words, and their IDs. `file` needs them."""
    # Display measures need no table of CMS's, and without one any contract is taken.
    if display_contracts(inputs, candidates) == set():
        return "", None
    inputs = _as_imported(inputs, candidates)
    if listed := display_contracts(inputs, candidates):
        return f"the display measures or summary table of {inputs.year}", listed
    kinds = (MMP_PLANS,) if inputs.programme else ("summary", "measure_data")
    kind = next((kind for kind in kinds if candidates.newest(inputs, kind)), kinds[0])
    frame, parts = _ROSTERS.get(kind, kind), candidates.newest(inputs, kind)
    table = f"the {kind.replace('measure_data', 'measure data')} table of {inputs.year}"
    if not parts:
        raise InputError(
            file,
            f"its contracts cannot be checked, because {table} has not been imported. {advice}",
        )
    return table, {contract for part in parts for contract in part.frames[frame]["contract_id"]}


def _as_imported(inputs: YearInputs, candidates: Candidates) -> YearInputs:
    """An earlier year's tables stop standing in once one of the year's own arrives."""
    is_arriving = any((inputs.year, kind) in candidates for kind in _ROSTERS)
    return replace(inputs, releases=inputs.own_releases) if is_arriving else inputs


def _refuse_mixing_real_and_synthetic(graph: Graph, candidates: Candidates) -> None:
    held = [parts[0] for year in graph.years for parts in graph.inputs(year).releases.values()]
    new = [parts[0].release for parts in candidates.values()]
    rosters = [
        release
        for release in (*held, *new)
        if release.kind in (*_ROSTERS, MMP_PLANS, "display_measures")
    ]
    for release in rosters:
        if release.is_synthetic != rosters[0].is_synthetic:
            this, other = ("synthetic", "real") if release.is_synthetic else ("real", "synthetic")
            raise InputError(
                release.file_name,
                f"this table is {this} and {rosters[0].file_name} is {other}, and one state "
                "folder cannot hold both. Set STARS_HOME to another folder.",
            )


def _require_same_contracts(inputs: YearInputs, candidates: Candidates) -> None:
    """A file cut off at the end of a row is well formed, and shows only by who is missing."""
    tables = {kind: parts[0] for kind in _ROSTERS if (parts := candidates.newest(inputs, kind))}
    contracts = {kind: set(t.frames[_ROSTERS[kind]]["contract_id"]) for kind, t in tables.items()}
    fullest = max(contracts, key=lambda kind: len(contracts[kind]))
    for kind, table in tables.items():
        expected = contracts[fullest] if kind != "cai" else _adjusted_contracts(tables)
        if missing := sorted(expected - contracts[kind]):
            more = f" and {len(missing) - 1} more" if len(missing) > 1 else ""
            raise InputError(
                table.release.file_name,
                f"it has no row for contract {missing[0]}{more}, which "
                f"{tables[fullest].release.file_name} lists. The file may be cut short, or of "
                "another release: import a release's tables together.",
            )


def _adjusted_contracts(tables: dict[str, Candidate]) -> set[str]:
    """Most of CMS's CAI tables leave out the demonstrations, which are never rated."""
    if "summary" not in tables:
        return set()
    contracts = tables["summary"].frames["contracts"]
    is_demonstration = contracts["organization_type"].str.contains("demo", case=False)
    return set(contracts.loc[~is_demonstration, "contract_id"])


def _refuse_repeats_across_parts(kind: str, parts: list[Candidate]) -> None:
    layout = DETAIL_KINDS[kind].layout
    key = key_columns(metadata.tables[kind]) if kind in metadata.tables else list(layout.key)
    if not key:
        return
    rows = rows_with_files(parts, kind, [*key, "row"])
    is_repeat = rows.duplicated(key)
    if is_repeat.any():
        at = int(is_repeat.argmax())
        first = rows.iloc[int(rows.iloc[: at + 1].duplicated(key, keep="last").argmax())]
        raise row_error(
            rows.iloc[at],
            f"it has the same {' and '.join(key)} as {first['file']}, row {first['row']}. "
            "Keep one of the two.",
        )


def _require_known_contracts(inputs: YearInputs, candidates: Candidates, kind: str) -> None:
    parts, detail = candidates[inputs.year, kind], DETAIL_KINDS[kind]
    columns = [name for name in detail.known_contract_columns if name in parts[0].frames[kind]]
    if not columns:
        return
    table, known = _known_contracts(inputs, candidates, parts[0].release.file_name)
    if known is None:
        return
    for part in parts:
        for column in columns:
            frame = part.frames[kind]
            if strangers := set(frame[column].dropna().unique().tolist()).difference(known):
                unknown = frame[frame[column].isin(strangers)]
                named = "this" if detail.layout.has_member_rows else unknown[column].iloc[0]
                raise InputError(
                    part.release.file_name,
                    f"{named} is not a contract in {table}.",
                    f"row {unknown['row'].iloc[0]}, {column}",
                )
