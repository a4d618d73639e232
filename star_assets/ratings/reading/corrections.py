"""Corrections as users write them: a year, a contract, a field, a value and a reason."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple, get_args

import pandas as pd

from star_assets.errors import InputError
from star_assets.files.cells import CellError, suggestion
from star_assets.files.numbers import choose_mark
from star_assets.files.sheets import read_sheets
from star_assets.files.source_files import gather_files
from star_assets.files.tidy import Column, ColumnType, Layout, read_table
from star_assets.ratings.methodology.cut_points import GROUPS
from star_assets.ratings.rules.models import Measure, Rating, YearRules

WITHDRAW = "withdraw"
# The optional columns, with which a plan argues a corrected score.
EVIDENCE = ("numerator", "denominator", "standard_error", "significance")


def _optional(name: str, kind: ColumnType, description: str, *labels: str) -> Column:
    return Column(name, kind, labels, False, description=description, blank_words=("N/A",))


LAYOUT = Layout(
    "corrections",
    "corrections",
    "Figures to lay over the imported ones.",
    (
        Column("year", ColumnType.WHOLE, ("star_year",)),
        Column("contract_id", ColumnType.CONTRACT_ID, ("contract number",), allows_blank=True),
        Column("field", description="Such as C01, C01_stars or disaster_pct_2024."),
        Column("value", description="The new figure, a status such as data_issue, or withdraw."),
        Column("reason", description="Why, for the log."),
        _optional("numerator", ColumnType.NUMBER, "Of a corrected score."),
        _optional("denominator", ColumnType.NUMBER, "Of a corrected score."),
        _optional("standard_error", ColumnType.NUMBER, "In the units of the score.", "Scaled SE"),
        _optional(
            "significance",
            ColumnType.TEXT,
            "Against the nation (CAHPS): below_average, no_difference or above_average. Against "
            "last year: decline, no_change or improvement.",
            "Statistical Significance",
        ),
    ),
)
_REQUIRED_COUNT = sum(column.is_required for column in LAYOUT.columns)


@dataclass(frozen=True)
class CorrectionRequest:
    """One row of a corrections file. The value "withdraw" takes back the field's correction."""

    year: int
    contract_id: str
    field: str
    value: str | float
    reason: str
    numerator: float | None = None
    denominator: float | None = None
    standard_error: float | None = None
    significance: str | None = None


class PlacedRequest(NamedTuple):
    request: CorrectionRequest
    # Where it stands in its batch, such as "row 3".
    place: str
    decimal_mark: str | None = "."


class Field(NamedTuple):
    """What a field's name refers to, in the terms of the `corrections_in_force` table."""

    name: str
    kind: str
    subject: str
    qualifier: str = ""
    measure: Measure | None = None


def read_requests(path: Path, assumptions: list[str] | None = None) -> list[PlacedRequest]:
    """What had to be assumed in reading the file is added to `assumptions`."""
    if path.is_dir():
        raise InputError(str(path), "it is a folder. Name one file of corrections.")
    files = list(gather_files([path]))
    sheets = [sheet for file in files for sheet in read_sheets(file)]
    if not sheets:
        raise InputError(path.name, "it holds no table. Save the corrections as CSV or .xlsx.")
    requests = []
    # A sheet with most of the columns is meant as corrections. Reading it says which it lacks.
    meant = [sheet for sheet in sheets if 2 * len(LAYOUT.lacks(sheet)) < _REQUIRED_COUNT]
    for sheet in meant or sheets[:1]:
        rows = read_table(sheet, LAYOUT, forgives=True).fillna({"contract_id": ""})
        if assumptions is not None:
            assumptions += sheet.assumptions
        mark = choose_mark(list(rows["value"]), set(), sheet.separator)
        # The member of a zip and the sheet of a workbook, if any.
        within = sheet.place.removeprefix(files[0].name).lstrip("/, ")
        prefix = f"{within}, " if within else ""
        requests += [
            PlacedRequest(
                CorrectionRequest(
                    *(int(r.year), r.contract_id, r.field, r.value, r.reason),
                    **{name: getattr(r, name) for name in EVIDENCE if pd.notna(getattr(r, name))},
                ),
                f"{prefix}row {r.row}",
                mark,
            )
            for r in rows.itertuples()
        ]
    return requests


def parse_field(name: str, rules: YearRules, disaster_years: list[int]) -> Field:
    fields = {_plain(s): field for s, field in _spellings(rules, disaster_years)}
    if _plain(name) in fields:
        return fields[_plain(name)]
    names = {field.name for field in fields.values()}
    hint = (
        _fields_of_measure(name, rules)
        or suggestion(name, sorted(names))
        or " docs/reference/corrections.md lists the fields."
    )
    raise CellError(f"is not a field of star year {rules.year}.{hint}")


def list_fields(rules: YearRules, disaster_years: list[int]) -> list[Field]:
    return list({field.name: field for _, field in _spellings(rules, disaster_years)}.values())


def _fields_of_measure(name: str, rules: YearRules) -> str:
    """The hint for a name that starts with a measure's ID. The nearest slug is another's."""
    start = re.match(r"([cd])_?(\d\d?)(?!\d)", _plain(name))
    wanted = f"{start[1].upper()}{start[2].zfill(2)}" if start else None
    for m in rules.measures:
        if m.id == wanted:
            cuts = (f"{m.id}{_infix(m, group)}_cut_point_N" for group in GROUPS[m.part])
            return f" The fields of {m.name} are {m.id}, {m.id}_stars, {', '.join(cuts)}."
    return ""


def _infix(measure: Measure, group: str) -> str:
    """Part C has one set of cut points, which needs no name."""
    return "" if measure.part == "C" else f"_{group}"


def _spellings(rules: YearRules, disaster_years: list[int]) -> Iterator[tuple[str, Field]]:
    for m in rules.measures:
        endings = [("", "score", ""), ("_stars", "stars", "")]
        for group in GROUPS[m.part]:
            endings += [
                (f"{_infix(m, group)}_cut_point_{stars}", "cut_point", f"{group}:{stars}")
                for stars in range(2, 6)
            ]
        for ending, kind, qualifier in endings:
            field = Field(m.slug + ending, kind, m.slug, qualifier, m)
            yield from ((start + ending, field) for start in (m.slug, m.id))
    exemption = Field("cahps_exemption", "cahps_exemption", "")
    yield "survey_exemption", exemption
    for field in (
        exemption,
        *(Field(f"disaster_pct_{year}", "disaster_pct", str(year)) for year in disaster_years),
        *(Field(f"cai_category_{rating}", "cai_category", rating) for rating in get_args(Rating)),
        Field("contract_type", "contract_type", ""),
    ):
        yield field.name, field


@lru_cache(maxsize=4096)
def _plain(name: str) -> str:
    return re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_")
