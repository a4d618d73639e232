"""What the warehouse remembers of each materialisation, to tell later whether it still holds."""

from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd
import sqlalchemy as sa

from star_assets.warehouse.frames import Rows

# The `rules_version` of an asset that was materialised empty, in a year without inputs for it.
INACTIVE = "inactive"


class Partition(NamedTuple):
    """One asset in one star year."""

    year: int
    key: str


class InputVersion(NamedTuple):
    # A hash of the whole upstream assets: where it is unchanged, their rows need not be read.
    assets: str
    # A hash of just the rows and columns that were used.
    rows: str


@dataclass(frozen=True)
class Record:
    table_name: str
    row_count: int
    data_version: str
    code_version: str
    rules_version: str
    input_versions: dict[str, InputVersion]


@dataclass(frozen=True)
class Build:
    """An asset's rows, with the record of what they were computed from."""

    table: sa.Table
    rows: Rows
    record: Record

    @property
    def frame(self) -> pd.DataFrame:
        return self.rows.frame
