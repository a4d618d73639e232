"""All that holds for every contract of a year, worked out once for a view."""

from functools import cached_property
from typing import Any, get_args

import pandas as pd

from star_assets.analysis.rating_case import RatingCase
from star_assets.errors import StarsError
from star_assets.operations.forecasting import forecasts_to_report
from star_assets.operations.viewing import View
from star_assets.ratings.rules.models import Rating
from star_assets.reports.forecast_text import ForecastText
from star_assets.reports.html.contents import Contents
from star_assets.workspace import Workspace

Record = dict[str, Any]


class NotFoundError(StarsError):
    """No such year, contract or measure."""


class YearBook(Contents):
    def known_contract(self, contract_id: str) -> str:
        try:
            return self.explainer.known_contract(contract_id)
        except StarsError as error:
            raise NotFoundError(str(error)) from None

    @cached_property
    def forecast(self) -> ForecastText | None:
        """That of the nearest year whose ratings are still open."""
        first = self.year if self.rules.is_provisional else self.year + 1
        return next((each for each in self.forecasts if each.forecast.year >= first), None)

    @cached_property
    def outlooks(self) -> dict[str, Record]:
        rows = records(self.forecast.forecast.contracts) if self.forecast else []
        return {row["contract_id"]: row for row in rows}

    @cached_property
    def distances(self) -> dict[tuple[str, str], tuple[float, float]]:
        """By contract and rating: what the score must gain to rise, and may lose."""
        cases = {r: RatingCase.of(self.evaluator, self.year, r) for r in get_args(Rating)}
        return {
            (contract_id, rating): tuple(case.distances[row])
            for rating, case in cases.items()
            for contract_id, row in case.rows.items()
        }

    @cached_property
    def last_year(self) -> dict[str, dict[tuple[str, str], float]]:
        """The `score` and the `stars`, by contract and measure. CMS's, if we lack ours."""
        year, graph = self.year - 1, self.evaluator.graph
        found: dict[str, dict[tuple[str, str], float]] = {"score": {}, "stars": {}}
        for column, family in (("score", "scores"), ("stars", "stars")):
            keys = [f"{family}/{slug}" for slug in self.measures]
            for key in keys if graph.inputs(year).is_rated else [f"inputs/published_{family}"]:
                if graph.active_step(year, key):
                    rows = self.evaluator.frame(year, key)
                    cells = zip(rows["contract_id"].tolist(), rows["measure"].tolist(), strict=True)
                    found[column].update(zip(cells, rows[column].tolist(), strict=True))
        return found


def year_book(workspace: Workspace, view: View, year: int) -> YearBook:
    evaluator = view.evaluator
    try:
        evaluator.graph.inputs(year).require_rated()
    except StarsError as error:
        raise NotFoundError(str(error)) from None
    return view.kept(
        (YearBook, year),
        lambda: YearBook(evaluator, year, forecasts_to_report(workspace, evaluator, year)),
    )


def latest_year(view: View) -> int | None:
    """The last whose rules are final, or else the last."""
    graph = view.evaluator.graph
    final = [year for year in view.years if not graph.inputs(year).rated_rules.is_provisional]
    return max(final or view.years, default=None)


def known(value: Any) -> Any:
    """None for NaN, which JSON lacks."""
    return None if value is pd.NA or value != value else value


def known_row(row: Record) -> Record:
    return {name: known(value) for name, value in row.items()}


def records(table: pd.DataFrame) -> list[Record]:
    return [known_row(row) for row in table.to_dict("records")] if len(table) else []
