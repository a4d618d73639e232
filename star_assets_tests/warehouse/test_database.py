import math
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from hypothesis import given
from hypothesis import strategies as st

from star_assets import StarsError, Workspace
from star_assets.warehouse.frames import Rows, data_columns
from star_assets.warehouse.inserting import insert_rows
from star_assets.warehouse.results import read_records, read_rows
from star_assets.warehouse.schema import VERSION_TABLE
from star_assets.warehouse.tables import metadata
from star_assets.warehouse.tables.state import packed_rows

ASSET_TABLES = [table for table in metadata.tables.values() if "has_member_rows" in table.info]


@pytest.fixture(scope="module", params=["sqlite", "postgres"])
def database(request, tmp_path_factory):
    url = request.param == "postgres" and request.getfixturevalue("postgres").create_database()
    return Workspace(tmp_path_factory.mktemp("empty"), url or None).database


def values_of(column):
    if isinstance(column.type, sa.Text):
        values = st.text(st.characters(codec="utf-8", exclude_characters="\0"), max_size=4)
    elif isinstance(column.type, sa.Boolean):
        values = st.booleans()
    elif isinstance(column.type, sa.Date):
        values = st.dates(pd.Timestamp("1900").date(), pd.Timestamp("2100").date())
    elif isinstance(column.type, sa.Integer):
        values = st.integers(-(10**9), 10**9)
    else:
        values = st.floats(allow_infinity=False)
    return values | st.none() if column.nullable else values


def test_the_migrations_make_exactly_the_declared_tables(database):
    with database.reading() as connection:
        context = MigrationContext.configure(connection, opts={"version_table": VERSION_TABLE})
        assert compare_metadata(context, metadata) == []


@given(data=st.data())
def test_any_rows_come_back_from_sql_with_the_same_hash(database, data):
    table = data.draw(st.sampled_from(ASSET_TABLES))
    columns = data_columns(table)
    rows = data.draw(
        st.lists(
            st.tuples(*map(values_of, columns)),
            max_size=4,
            unique_by=lambda row: tuple(
                v for v, c in zip(row, columns, strict=True) if c.primary_key
            ),
        )
    )
    given_rows = Rows.conformed(table, pd.DataFrame(rows, columns=[c.name for c in columns]))
    with database.writing() as connection:
        connection.execute(table.delete())
        insert_rows(connection, table, given_rows.frame, {"year": 2026, "asset": "a"})
        stored = read_rows(connection, table, 2026, "a")
    pd.testing.assert_frame_equal(stored.frame, given_rows.frame, check_exact=True)
    assert stored.version == given_rows.version
    if rows:
        unpacked = Rows.unpacked(given_rows.packed())
        pd.testing.assert_frame_equal(unpacked.frame, given_rows.frame, check_exact=True)
        assert unpacked.version == given_rows.version


@pytest.mark.parametrize("count", [31, 32, 33, 64, 101])
def test_rows_come_back_however_they_divide_among_statements(database, count):
    table, ids = metadata.tables["published_scores"], [f"H{n:04}" for n in range(count)]
    scores = np.where(np.arange(count) % 3, np.arange(count) / 7, np.nan)
    frame = pd.DataFrame({"contract_id": ids, "measure": "m", "score": scores, "status": None})
    rows = Rows.conformed(table, frame)
    with database.writing() as connection:
        connection.execute(table.delete())
        insert_rows(connection, table, rows.frame, {"year": 2026, "asset": "a"})
        assert read_rows(connection, table, 2026, "a").version == rows.version


def test_every_asset_has_a_packed_copy_but_those_of_members(workspace):
    with workspace.database.reading() as connection:
        packed = {(r.year, r.asset): r.content for r in connection.execute(sa.select(packed_rows))}
        records = read_records(connection)
    assert {at: Rows.unpacked(content).version for at, content in packed.items()} == {
        at: record.data_version
        for at, record in records.items()
        if record.row_count and not metadata.tables[record.table_name].info["has_member_rows"]
    }


def test_the_hash_ignores_row_order_and_sees_the_last_bit():
    table = metadata.tables["published_scores"]
    frame = pd.DataFrame(
        {"contract_id": ["H2", "H1"], "measure": "m", "score": [1.0, np.nan], "status": "s"}
    )
    nudged = frame.assign(score=[math.nextafter(1, 2), np.nan])
    assert Rows.conformed(table, frame).version == Rows.conformed(table, frame[::-1]).version
    assert Rows.conformed(table, frame).version != Rows.conformed(table, nudged).version


def test_a_failed_transaction_leaves_nothing(database):
    table = metadata.tables["notices"]
    with pytest.raises(ZeroDivisionError), database.writing() as connection:
        connection.execute(table.insert().values(year=1999, asset="a", rule="r"))
        _ = 1 / 0
    with database.reading() as connection:
        assert read_rows(connection, table, 1999).frame.empty


def test_an_analyst_can_query_ratings_in_sql(workspace):
    query = "SELECT count(*), max(stars) FROM ratings WHERE year = 2026 AND rating = 'overall'"
    with workspace.database.reading() as connection:
        count, best = connection.execute(sa.text(query)).one()
    expected = workspace.evaluator().frame(2026, "ratings/overall")
    assert (count, best) == (len(expected), expected["stars"].max())


def test_a_file_that_is_no_database_is_named(tmp_path):
    (tmp_path / "warehouse.sqlite").write_text("not a database, but long enough to be read" * 9)
    with pytest.raises(StarsError, match=r"warehouse\.sqlite failed: file is not a database"):
        Workspace(tmp_path).evaluator()


@pytest.mark.parametrize("url", ["secret", "mysql://ann:secret@127.0.0.1/stars"])
def test_a_bad_address_is_refused_without_its_password(tmp_path, url):
    with pytest.raises(StarsError, match="STARS_DATABASE_URL") as raised:
        Workspace(tmp_path, url).evaluator()
    assert "secret" not in str(raised.value)


def test_the_manuals_query_runs(workspace):
    page = (Path(__file__).parents[2] / "docs/reference/state.md").read_text(encoding="utf-8")
    query = page.partition("```sql")[2].partition("```")[0]
    with workspace.database.reading() as connection:
        found = connection.exec_driver_sql(query.replace("3.70", "3.25")).all()
    ratings = workspace.evaluator().frame(2026, "ratings/overall").query("3.25 <= score < 3.75")
    assert sorted(row.contract_id for row in found) == list(ratings["contract_id"]) != []
