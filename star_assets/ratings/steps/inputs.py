"""The `inputs/` assets: imported files read into tidy tables, and the corrections in force."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache

import pandas as pd
import sqlalchemy as sa

from star_assets.errors import InputError, StarsError
from star_assets.files.sheets import Sheet, read_sheets
from star_assets.files.source_files import SourceFile
from star_assets.graph.step import Step, need
from star_assets.graph.versions import shipped_rules_version
from star_assets.ratings.inputs import YearInputs
from star_assets.ratings.methodology.contract_listing import list_contracts
from star_assets.ratings.methodology.provisional_year import carry_table
from star_assets.ratings.reading.cms.contract_names import parse_contract_names
from star_assets.ratings.reading.kinds import TableKind
from star_assets.ratings.reading.parsed import recall, remember
from star_assets.ratings.rules.models import YearRules
from star_assets.ratings.rules.national_figures import load_cut_points
from star_assets.ratings.tables import inputs as tables
from star_assets.ratings.tables.detail import member_files
from star_assets.warehouse.corrections import Correction
from star_assets.warehouse.originals import is_intact
from star_assets.warehouse.releases import Release

_CMS_TABLES: dict[sa.Table, tuple[str, ...]] = {
    tables.published_ratings: ("summary",),
    tables.published_scores: ("measure_data",),
    tables.published_stars: ("measure_stars",),
    tables.published_cai_categories: ("cai",),
    tables.published_domains: ("domain_stars",),
    tables.published_icons: ("high_performing", "low_performing"),
    tables.disenrollment_reasons: ("disenrollment_reasons",),
}


_IMPORTED = "a newer file was imported, or the year's rules changed"


@dataclass(frozen=True)
class ImportedRows:
    """A frame of the kept files, read only when asked for."""

    releases: tuple[Release, ...]
    frame_name: str
    year: int
    rules: YearRules | None
    # Some readers load further shipped rules by themselves, such as the display measures' IDs.
    shipped_rules: str
    kinds: Mapping[str, TableKind] = field(compare=False, repr=False)

    @classmethod
    def of(cls, inputs: YearInputs, frame_name: str, kinds: tuple[str, ...] = ()) -> "ImportedRows":
        found = (r for kind in kinds or (frame_name,) for r in inputs.releases.get(kind, ()))
        releases = tuple(found)
        rules = reading_rules(inputs, releases[0].kind) if releases else None
        return cls(releases, frame_name, inputs.year, rules, shipped_rules_version(), inputs.kinds)

    def read(self) -> pd.DataFrame:
        frames = [self.read_one(r) for r in self.releases]
        return pd.concat(frames, ignore_index=True)

    def read_one(self, release: Release) -> pd.DataFrame:
        kind = self.kinds[release.kind]
        return parse_release(kind, release, self.year, self.rules)[self.frame_name]

    def sheets(self) -> list[Sheet]:
        return [_kept_sheet(release) for release in self.releases]


def input_steps(inputs: YearInputs) -> list[Step]:
    return [
        _contracts_step(inputs),
        _cut_points_step(inputs),
        *(imported_step(inputs, table, kinds) for table, kinds in _CMS_TABLES.items()),
        imported_step(
            inputs, tables.disaster_shares, ("summary",), key="inputs/published_disaster_shares"
        ),
        Step(
            "inputs/corrections",
            "inputs",
            str(tables.corrections_in_force.comment),
            tables.corrections_in_force,
            _tabulate_corrections,
            rules={"corrections": tuple(sorted(inputs.corrections, key=lambda c: c[:4]))},
            is_active=bool(inputs.releases),
            change_reason="a correction was recorded or withdrawn",
        ),
    ]


def _contracts_step(inputs: YearInputs) -> Step:
    step = imported_step(inputs, tables.contracts, ("summary",))
    if step.is_active or not inputs.lists_contracts:
        return step
    return replace(
        step,
        compute=_contracts_of_measure_data,
        rules={"rows": ImportedRows.of(inputs, "published_scores", ("measure_data",))},
        needs={"prior": need(step.key, years_back=1, columns=("contract_id", "organization_type"))},
        is_active=True,
    )


def _contracts_of_measure_data(rows: ImportedRows, prior: pd.DataFrame) -> pd.DataFrame:
    scores, measures = rows.read(), rows.rules.measures if rows.rules else ()
    return list_contracts(parse_contract_names(rows.sheets()[0]), scores, prior, measures)


def _cut_points_step(inputs: YearInputs) -> Step:
    kinds = ("part_c_cut_points", "part_d_cut_points")
    step = imported_step(inputs, tables.published_cut_points, kinds)
    # A synthetic nation sets its own.
    if not inputs.is_rated or inputs.is_synthetic:
        return step
    if not (in_rules := load_cut_points(inputs.rated_rules, inputs.rules_dir)):
        return step
    rules = {"rows": step.rules["self"], "in_rules": in_rules}
    return replace(step, compute=_imported_over_rules, rules=rules, is_active=True)


def _imported_over_rules(
    rows: ImportedRows, in_rules: dict[str, dict[str, tuple[float, ...]]]
) -> pd.DataFrame:
    key = ["measure", "group", "stars"]
    records = [
        (slug, group, stars, cut_point)
        for slug, groups in in_rules.items()
        for group, cut_points in groups.items()
        for stars, cut_point in enumerate(cut_points, start=2)
    ]
    found = pd.DataFrame(records, columns=[*key, "cut_point"])
    if rows.releases:
        found = pd.concat([found, rows.read()], ignore_index=True)
    return found.drop_duplicates(key, keep="last")


def imported_step(
    inputs: YearInputs,
    table: sa.Table,
    kinds: tuple[str, ...],
    key: str | None = None,
    group: str = "inputs",
) -> Step:
    """The asset that holds the frame named after `table` from the newest files of these kinds."""
    rows = ImportedRows.of(inputs, table.name, kinds)
    return Step(
        key or f"inputs/{table.name}",
        group,
        str(table.comment),
        table,
        ImportedRows.read,
        rules={"self": rows},
        is_active=bool(rows.releases),
        change_reason=_IMPORTED,
    )


def detail_input_step(inputs: YearInputs, table: sa.Table, group: str = "inputs_detail") -> Step:
    """`inputs/<name>`, for a detail table whose layout and warehouse table share that name."""
    return imported_step(inputs, table, (table.name,), group=group)


def member_input_step(
    inputs: YearInputs, kind: str, description: str, group: str = "inputs_detail"
) -> Step:
    """`inputs/<kind>`, which lists files of member-level data and holds none of their rows.

    A step that uses the rows needs this asset, for lineage, and has `ImportedRows` as a rule.
    """
    releases = inputs.releases.get(kind, ())
    return Step(
        f"inputs/{kind}",
        group,
        f"{description} Only the files' hashes are stored here.",
        member_files,
        _list_files,
        rules={"releases": releases},
        is_active=bool(releases),
        change_reason=_IMPORTED,
    )


def reading_rules(inputs: YearInputs, kind: str) -> YearRules | None:
    """The rules that give the measures which a table of this kind and year may name."""
    if inputs.programme and kind in inputs.detail_kinds:
        return inputs.programme.reading_rules
    return inputs.rules


def parse_release(
    kind: TableKind, release: Release, year: int, rules: YearRules | None
) -> dict[str, pd.DataFrame]:
    try:
        return _parse(kind, release, year, rules)
    except InputError as error:
        advice = "This file was imported earlier, under other rules: check STARS_RULES_DIR."
        raise InputError(error.file, f"{error.cause} {advice}", error.place) from None


def _parse(
    kind: TableKind, release: Release, year: int, rules: YearRules | None
) -> dict[str, pd.DataFrame]:
    _require_intact(release)
    lender = release.carried_from if rules else None
    its_year, its_rules = (lender.year, lender) if lender else (year, rules)
    frames = recall(release, its_year, its_rules)
    if frames is None:
        frames = kind.parse(_kept_sheet(release), its_year, its_rules)
        remember(release, its_year, its_rules, frames)
    if lender and rules:
        return {name: carry_table(name, rows, lender, rules) for name, rows in frames.items()}
    return frames


def _require_intact(release: Release) -> None:
    if not is_intact(release.path, release.sha256):
        raise StarsError(
            f"The kept copy of {release.file_name} ({release.path}) is missing or altered. "
            "Import the file again."
        )


@lru_cache(maxsize=2)
def _kept_sheet(release: Release) -> Sheet:
    _require_intact(release)
    file = SourceFile(release.file_name, release.path.read_bytes())
    return read_sheets(file, only=release.sheet)[0]


def _list_files(releases: tuple[Release, ...]) -> pd.DataFrame:
    rows = [(release.kind, release.sha256, release.sheet or "") for release in releases]
    return pd.DataFrame(rows, columns=["kind", "sha256", "sheet"])


def _tabulate_corrections(corrections: tuple[Correction, ...]) -> pd.DataFrame:
    return pd.DataFrame(list(corrections), columns=list(Correction._fields))
