"""Corrections of CMS's 2026, where no detail data are at hand."""

import numpy as np
import pytest

from star_assets.analysis.scenario import read_scenario
from star_assets.analysis.what_if import run_scenario
from star_assets.ratings.tables.ratings import measure_stars
from star_assets.warehouse.corrections import Correction
from star_assets_tests.cms_graph import evaluate
from star_assets_tests.ratings.changed_scores import (
    YEAR,
    assumed,
    falls_with_a_better_score,
    fixed,
    improvement_result,
    slug_of,
    star,
    with_corrections,
)
from star_assets_tests.ratings.steps.test_improvement import with_file

ADHERENCE_AT_70 = {"D08": 70, "D09": 70, "D10": 70}
CAHPS_PAGE = (
    "contract_id,measure,reliability,significance,respondents,scaled_mean,scaled_standard_error\n"
)


@pytest.fixture(scope="module", params=["202[56]/*", "2026/*"], ids=["two years", "one year"])
def year(request, cms_data):
    evaluator = evaluate(cms_data, pattern=request.param)
    evaluator.table(YEAR, measure_stars)
    return evaluator


def with_page(evaluator, folder, **results):
    rows = (
        f"H0028,D{n:02},{results.get(f'D{n:02}', 'No significant change')}\n"
        for n in range(1, 13)
        if n != 4
    )
    text = "contract_id,part_d_measure,result\n" + "".join(rows)
    return with_file(evaluator, YEAR, "improvement_page_part_d", text, folder)


def ends(evaluator, contract_id, measure_id):
    found = star(evaluator, contract_id, measure_id)
    return found["lowest_stars"], found["stars"], found["highest_stars"]


def test_cms_s_own_figures_assume_nothing(year):
    assert year.frame(YEAR, "assumptions/measure_stars").empty


class TestCahps:
    def test_a_score_far_above_the_nation_s_is_significant(self, year):
        assert star(year, "H0543", "C25")[["score", "stars"]].tolist() == [88, 4]
        assert ends(fixed(year, "H0543", {"C25": 97}), "H0543", "C25") == (5, 5, 5)

    def test_a_near_one_says_what_it_turns_on(self, year):
        found = assumed(fixed(year, "H0543", {"C25": 89}), "H0543", "C25")
        assert (found["lowest_star"], found["highest_star"]) == (4, 5)
        assert (found["worst"], found["best"]) == (4, 4.5)
        assert "CAHPS" in found["settled_by"]

    @pytest.mark.parametrize(("result", "stars"), [("No Difference", 4), ("above_average", 5)])
    def test_a_stated_result_decides(self, year, result, stars):
        after = fixed(year, "H0543", {"C25": 92}, significance=result)
        assert star(after, "H0543", "C25")["stars"] == stars

    @pytest.mark.parametrize(("error", "stars"), [(0.3, 5), (3, 4)])
    def test_a_stated_standard_error_is_used(self, year, error, stars):
        after = fixed(year, "H0543", {"C25": 91}, standard_error=error)
        assert star(after, "H0543", "C25")["stars"] == stars

    def test_the_page_and_the_national_average_settle_it(self, year, tmp_path):
        page = f"{CAHPS_PAGE}H0543,C25,0.85,No Difference,300,88.2,0.9\n"
        paged = with_file(year, YEAR, "cahps_page", page, tmp_path)
        assert (
            "national average" in star(fixed(paged, "H0543", {"C25": 89}), "H0543", "C25").assumed
        )
        figures = "measure,group,national_mean\nC25,part_c,87\n"
        known = with_file(paged, YEAR, "survey_national_figures", figures, tmp_path)
        # 87 + 1.968 * 0.9 is 88.77.
        for score, stars in ((88.7, 4), (88.8, 5)):
            found = star(fixed(known, "H0543", {"C25": score}), "H0543", "C25")
            assert found["stars"] == stars
            assert np.isnan(found["lowest_stars"])

    def test_a_blank_reliability_is_an_assumption(self, year, tmp_path):
        page = f"{CAHPS_PAGE}H0543,C25,,No Difference,300,87.2,0.9\n"
        paged = with_file(year, YEAR, "cahps_page", page, tmp_path)
        assert ends(paged, "H0543", "C25") == (3, 4, 4)
        assert "reliability is not at hand" in assumed(paged, "H0543", "C25")["assumed"]


class TestImprovement:
    def test_declines_move_cms_s_star_without_a_page(self, year):
        after = fixed(year, "H0028", ADHERENCE_AT_70)
        assert star(year, "H0028", "D04")["stars"] == 3
        assert ends(after, "H0028", "D04") == (1, 1, 3)
        assert np.isnan(star(after, "H0028", "D04")["score"])
        assert "significant decline" in assumed(after, "H0028", "D04")["assumed"]

    def test_they_replace_the_page_s_results(self, year, tmp_path):
        paged = with_page(year, tmp_path)
        assert star(paged, "H0028", "D04")[["score", "stars"]].tolist() == [0, 3]
        after = fixed(paged, "H0028", ADHERENCE_AT_70)
        assert star(after, "H0028", "D04")[["score", "stars"]].tolist() == [round(-9 / 22, 6), 1]
        assert "D09" in assumed(after, "H0028", "D04")["assumed"]

    def test_a_stated_result_leaves_nothing_to_assume(self, year, tmp_path):
        after = fixed(with_page(year, tmp_path), "H0028", {"D08": 84}, significance="decline")
        assert star(after, "H0028", "D04")["score"] == round(-3 / 22, 6)
        assert after.frame(YEAR, "assumptions/measure_stars").empty

    def test_a_better_score_keeps_the_page_s_gain(self, year, tmp_path):
        paged = with_page(year, tmp_path, D08="Significant improvement")
        found = improvement_result(fixed(paged, "H0028", {"D08": 86.2}), "H0028", "D08")
        assert (found["result"], found["lowest_points"]) == ("improvement", 1)

    def test_a_measure_that_cms_left_out_stays_out(self, year, tmp_path):
        paged = with_page(year, tmp_path, D08="Not included in calculation")
        after = fixed(paged, "H0028", {"D08": 70})
        assert star(after, "H0028", "D04")["score"] == 0
        assert "Left out" in assumed(after, "H0028", "D04")["assumed"]

    def test_too_few_measures_cost_the_star(self, year):
        lost = dict.fromkeys(("D01", "D02", "D03", "D05", "D06", "D07", "D11"), "no_data")
        assert star(fixed(year, "H0028", lost), "H0028", "D04")["status"] == "not_enough_data"

    def test_a_corrected_star_settles_it(self, year):
        after = fixed(year, "H0028", ADHERENCE_AT_70 | {"D04_stars": 2})
        assert star(after, "H0028", "D04")["stars"] == 2
        assert after.frame(YEAR, "assumptions/measure_stars").empty

    def test_new_disaster_relief_takes_a_measure_out(self, cms):
        after = fixed(cms, "H0028", {"disaster_pct_2024": 30})
        assert star(after, "H0028", "D09")["is_reverted"]
        assert improvement_result(after, "H0028", "D09")["result"] == "not_included"
        assert "D09" in assumed(after, "H0028", "D04")["assumed"]

    def test_so_does_new_relief_last_year(self, cms):
        after = fixed(cms, "H0028", {"disaster_pct_2023": 30}, year=YEAR - 1)
        old, new = (e.table(YEAR - 1, measure_stars) for e in (cms, after))
        relieved = set(new.loc[new["stars"] > old["stars"], "measure"].dropna())
        results = after.frame(YEAR, "improvement/results_part_c").query("contract_id == 'H0028'")
        counted = results[results["measure"].isin(relieved) & results["cms_points"].notna()]
        assert len(counted)
        assert set(counted["result"]) == {"not_included"}
        assert "before the change to" in assumed(after, "H0028", "C30")["assumed"]

    @pytest.mark.parametrize("when", [YEAR, YEAR - 1])
    def test_so_does_a_new_exemption_from_the_survey(self, cms, when):
        after = fixed(cms, "H0028", {"cahps_exemption": "Yes"}, year=when)
        for measure_id in ("C22", "C25", "D05"):
            assert improvement_result(after, "H0028", measure_id)["result"] == "not_included"
        assert improvement_result(after, "H0028", "C01")["result"] != "not_included"
        assert "C22" in assumed(after, "H0028", "C30")["assumed"]

    def test_a_carried_measure_s_correction_is_stated_in_both_years(self, cms):
        after = fixed(cms, "H0028", {"C01": 50}, year=2020)
        for year in (2020, 2021):
            (said,) = after.frame(year, "assumptions/measure_stars")["assumed"]
            assert "significant decline" in said

    def test_last_year_s_correction_is_tested_too(self, cms):
        after = fixed(cms, "H0028", ADHERENCE_AT_70, year=YEAR - 1)
        assert star(after, "H0028", "D04")["stars"] == 4


def test_a_what_if_gives_what_a_correction_does(year):
    changes = [
        {"contract_id": "H0543", "field": "C25", "value": 89, "significance": "above_average"},
        *({"contract_id": "H0028", "field": f, "value": v} for f, v in ADHERENCE_AT_70.items()),
    ]
    moved = run_scenario(year, YEAR, *read_scenario({"changes": changes})).measure_stars
    stars = moved.set_index(["contract_id", "measure"])["new_stars"]
    assert stars["H0543", slug_of(year, "C25")] == 5
    assert stars["H0028", slug_of(year, "D04")] == 1


def test_correcting_every_score_to_itself_moves_no_cahps_or_improvement_star(year):
    measures = year.graph.inputs(YEAR).rules.measures
    before = year.table(YEAR, measure_stars)
    is_cahps = before["measure"].isin([m.slug for m in measures if m.source == "cahps"])
    rows = before[is_cahps & before["score"].notna() & ~before["is_reverted"]]
    after = with_corrections(
        year,
        (
            Correction("score", r.measure, r.contract_id, "", r.score, "reported")
            for r in rows.itertuples()
        ),
    )
    assert after.table(YEAR, measure_stars)["stars"].equals(before["stars"])


def test_a_better_score_never_gives_a_lower_star(cms):
    assert falls_with_a_better_score(cms) == []
