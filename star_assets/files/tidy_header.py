"""Which row heads a tidy table, and which of its cells heads each column."""

from collections.abc import Sequence

from star_assets.files.cells import column_letter, fold, nearest, quoted
from star_assets.files.column_types import Column, ColumnType
from star_assets.files.sheets import Row, Sheet
from star_assets.files.spelling import meant_label

STAR_YEAR = Column(
    "star_year", ColumnType.WHOLE, ("year",), is_required=False, minimum=2000, maximum=2999
)
_NEAR_MISS_SIMILARITY = 0.85


def absent(columns: Sequence[Column], header: Row, is_required: bool) -> list[Column]:
    headings = set(map(fold, header.cells))
    return [
        c
        for c in columns
        if c.is_required == is_required
        and not (c.headings & headings and any(map(c.is_headed_by, header.cells)))
    ]


def find_header(sheet: Sheet, columns: Sequence[Column]) -> Row:
    # Every layout asks this of every file, and most rows hold none of a layout's headings.
    headings = set().union(*(column.headings for column in columns if column.is_required))
    likely = (row for row, folded in sheet.folded_head if not headings.isdisjoint(folded))
    rows = [sheet.head[0], *likely]
    return min(rows, key=lambda row: len(absent(columns, row, is_required=True)))


def respelt(header: Row, columns: Sequence[Column]) -> Row:
    """The header with each misspelt heading as the name of the column that it would lack."""
    lacking = absent(columns, header, is_required=True)
    # With most of its headings wrong, it is another table.
    if 2 * len(lacking) > sum(column.is_required for column in columns):
        return header
    lacking += absent((*columns, STAR_YEAR), header, is_required=False)
    by_label = {label: c for c in (*columns, STAR_YEAR) for label in (c.name, *c.labels)}
    meant = [by_label.get(meant_label(cell, by_label) or "") for cell in header.cells]
    cells = [
        column.name
        if column in lacking and column and meant.count(column) == 1 and column.may_be_headed(cell)
        else cell
        for cell, column in zip(header.cells, meant, strict=True)
    ]
    return Row(header.number, cells)


def forgiven_header(sheet: Sheet, columns: Sequence[Column]) -> Row:
    """The header, respelt, with the user told of each heading."""
    written = find_header(sheet, columns)
    header = respelt(written, columns)
    for at, (cell, name) in enumerate(zip(written.cells, header.cells, strict=True)):
        if cell != name:
            sheet.assume(f"{quoted(cell)} is read as {name}.", header.number, column_letter(at))
    return header


def refuse_near_misses(sheet: Sheet, columns: Sequence[Column], header: Row) -> None:
    """Other columns are ignored, but not one that may be meant as a column that is absent."""
    known = STAR_YEAR.headings.union(*(column.headings for column in columns))
    for column in (*absent(columns, header, True), *absent(columns, header, False)):
        if column.is_incidental:
            continue
        if column.is_sought:
            continue
        for at, heading in enumerate(header.cells):
            if fold(heading) not in known and nearest(
                heading, column.headings, _NEAR_MISS_SIMILARITY
            ):
                cause = f"this heading is nearly {column.name}. Spell it so, or remove the column."
                raise sheet.error(cause, header.number, column_letter(at))


def position(sheet: Sheet, header: Row, column: Column) -> int | None:
    positions = [at for at, cell in enumerate(header.cells) if column.is_headed_by(cell)]
    if column.is_sought:
        labels = [fold(label) for label in (column.name, *column.labels)]
        return min(positions, key=lambda at: labels.index(fold(header.cells[at])), default=None)
    if len(positions) > 1 and not column.is_incidental:
        cause = f"{column.name} is in column {column_letter(positions[0])} too. Keep one of them."
        raise sheet.error(cause, header.number, column_letter(positions[1]))
    return positions[0] if positions else None
