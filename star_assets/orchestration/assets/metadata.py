"""What the Dagster UI shows of a materialisation. Members' rows are never among it."""

from typing import Any

import dagster as dg
import pandas as pd
import pyarrow as pa
import sqlalchemy as sa

from star_assets.formatting import plain_text
from star_assets.warehouse.records import Build

_PREVIEW_ROWS = 10
_FAULT_ROWS = 25
_MOVE_ROWS = 200
_NAMED_COLUMNS = 5
_ESCAPED = {ord(mark): f"\\{mark}" for mark in "\\|[]<>*`"}


def describe_build(build: Build) -> dict[str, Any]:
    frame = build.frame
    metadata: dict[str, Any] = {"dagster/partition_row_count": len(frame)}
    if frame.empty or build.table.info["has_member_rows"]:
        return metadata
    for column, label in (("basis", "basis"), ("status", "statuses")):
        if column in frame:
            metadata[label] = _counts(frame[column])
    if "stars" in frame and "contract_id" in frame:
        metadata["star distribution"] = _counts(frame["stars"])
    return metadata | {"preview": markdown_table(frame, _PREVIEW_ROWS)}


def describe_moves(moves: pd.DataFrame) -> dict[str, Any]:
    listed = {"moves": markdown_table(moves, _MOVE_ROWS)} if len(moves) else {}
    return {"contracts moved": len(moves)} | listed


def describe_faults(table: sa.Table, faults: pd.DataFrame) -> dict[str, Any]:
    metadata: dict[str, Any] = {"failing rows": len(faults)}
    if len(faults) and not table.info["has_member_rows"]:
        metadata["rows"] = markdown_table(faults, _FAULT_ROWS)
    return metadata


def name_first_fault(table: sa.Table, faults: pd.DataFrame) -> str:
    """A sentence to end an error with, since the command line shows no metadata."""
    if table.info["has_member_rows"]:
        return ""
    first = faults.iloc[0, :_NAMED_COLUMNS].dropna()
    cells = (f"{name} {plain_text(value)}" for name, value in first.items())
    return f" The first has {', '.join(cells)}."


def markdown_table(frame: pd.DataFrame, most_rows: int) -> dg.MarkdownMetadataValue:
    shown = frame.iloc[:most_rows].to_numpy(object).tolist()
    rows = [list(frame.columns), ["---"] * frame.shape[1], *([*map(_cell, row)] for row in shown)]
    lines = [f"| {' | '.join(row)} |" for row in rows]
    if len(frame) > most_rows:
        lines.append(f"\n{len(frame) - most_rows:,} more rows")
    return dg.MetadataValue.md("\n".join(lines))


def _counts(values: pd.Series) -> str:
    counted = pa.array(values).drop_null().value_counts()
    counts = sorted(zip(*(column.to_pylist() for column in counted.flatten()), strict=True))
    return ", ".join(f"{plain_text(value)}: {count:,}" for value, count in counts)


def _cell(value: Any) -> str:
    """Users' text stays text, and cannot add a link, an image or a column."""
    text = plain_text(value)
    return " ".join(text.split()).translate(_ESCAPED) if text else text
