"""Claims folders as format 1 kept them: with no record, and with columns that it never read."""

import pandas as pd
import pytest

from star_assets import StarsError, Workspace, import_files
from star_assets.claims.steps.buckets import CLAIMS_KIND
from star_assets.claims.synthetic.adherence import write
from star_assets.operations.checking import check_warnings
from star_assets.ratings.rules.loading import load_rules
from star_assets.ratings.synthetic.nation import generate_nation, write_nation
from star_assets.warehouse import originals
from star_assets.warehouse.releases import Release, add_releases

KEY = "claims/adherence_diabetes"


@pytest.fixture
def nation(tmp_path):
    drawn = generate_nation(load_rules(), [2026], 60)
    workspace = Workspace(tmp_path / "home")
    import_files(workspace, write_nation(drawn, tmp_path / "nation"))
    (folder,) = write(drawn, tmp_path)
    return workspace, folder


def keep_as_format_1(workspace, folder):
    releases = []
    for path in sorted(folder.glob("*.csv")):
        originals.keep(workspace.originals, content := path.read_bytes())
        table = "stays" if path.stem in ("hospice", "stays_emergency") else path.stem
        releases.append(
            Release(CLAIMS_KIND, originals.sha256(content), table, path.name, path, True)
        )
    with workspace.database.writing() as connection:
        add_releases(connection, [(2026, release) for release in releases], [])
    return workspace.evaluator()


def counts(evaluator):
    return evaluator.frame(2026, KEY)[["numerator", "denominator"]].to_numpy().tolist()


def read(path):
    return pd.read_csv(path, skiprows=1, dtype=str)


def test_unknown_status_codes_are_left_unread_with_a_warning(nation):
    workspace, folder = nation
    plain = keep_as_format_1(workspace, folder)
    assert not check_warnings(plain, 2026, [KEY])
    read(folder / "claims.csv").assign(status="K7").to_csv(folder / "claims.csv", index=False)

    coded = keep_as_format_1(workspace, folder)

    assert counts(coded) == counts(plain)
    (warning,) = check_warnings(coded, 2026, [KEY])
    assert "claims.csv's column status is not read" in warning
    (folder / "claims.csv").write_text((folder / "claims.csv").read_text().replace("K7", "K8"))
    with pytest.raises(StarsError, match="claim_status"):
        import_files(workspace, folder, 2026)


def test_a_hospice_file_excludes_its_members(nation):
    workspace, folder = nation
    before = counts(keep_as_format_1(workspace, folder))
    members = read(folder / "enrollment.csv")[["member_id"]].iloc[::2]
    stays = members.assign(admit_date="2024-12-30", discharge_date="2024-12-31")
    stays.to_csv(folder / "hospice.csv", index=False)

    evaluator = keep_as_format_1(workspace, folder)

    kept, (warning,) = counts(evaluator), check_warnings(evaluator, 2026, [KEY])
    assert "hospice.csv is taken for hospice stays" in warning
    assert sum(cases for _, cases in kept) < 0.6 * sum(cases for _, cases in before)
    import_files(workspace, folder, 2026)
    assert counts(workspace.evaluator()) == kept
    assert not check_warnings(workspace.evaluator(), 2026, [KEY])


def test_a_few_unknown_codes_and_a_doubtful_name_are_told(nation):
    workspace, folder = nation
    claims = read(folder / "claims.csv")
    codes = ["K7"] * 3 + ["paid"] * (len(claims) - 3)
    claims.assign(status=codes).to_csv(folder / "claims.csv", index=False)
    stay = claims[["member_id"]][:1].assign(admit_date="2024-05-01", discharge_date="2024-05-02")
    stay.to_csv(folder / "stays_emergency.csv", index=False)

    (warning,) = check_warnings(keep_as_format_1(workspace, folder), 2026, [KEY])

    assert "claims with an unknown claim_status are not used (3)" in warning
    assert "stays_emergency.csv is taken for inpatient stays, despite its name" in warning
