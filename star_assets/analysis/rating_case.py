"""One rating of one year, laid out so that it can be worked out again with other stars."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from star_assets.assembly.evaluator import Evaluator
from star_assets.ratings.methodology.adopted_stars import differ
from star_assets.ratings.methodology.rating_inputs import RatingInputs
from star_assets.ratings.methodology.recalculation import is_release_of
from star_assets.ratings.methodology.rounding import CALCULATION_PRECISION, round_half_up
from star_assets.ratings.methodology.summary_and_overall_ratings import (
    Adjustments,
    Working,
    work_out,
)
from star_assets.ratings.rules.models import DataSource, Measure
from star_assets.ratings.steps.recalculation import OTHER

_LAST_DIGIT = 10.0**-CALCULATION_PRECISION


@dataclass(frozen=True)
class RatingCase:
    inputs: RatingInputs
    adjustments: Adjustments
    # The rest is for a year that is rated twice, where a contract keeps the higher rating.
    name: str = ""
    # By contract: whether this calculation's rating can be the one kept.
    is_counted: NDArray[np.bool_] | bool = True
    other: "RatingCase | None" = None

    @classmethod
    def of(
        cls, evaluator: Evaluator, year: int, rating: str, only: Collection[str] | None = None
    ) -> "RatingCase":
        """The year's own calculation, which carries any other. `only` picks some contracts."""
        given = evaluator.arguments(year, f"ratings/{rating}")
        if only is not None:
            ids = given["contracts"]["contract_id"].to_numpy()
            given["contracts"] = given["contracts"][[each in only for each in ids]]
        own = cls._from_arguments(given)
        if not len(given.get("other", ())):
            return own
        second = evaluator.arguments(year, f"{OTHER}ratings/{rating}")
        second["contracts"] = given["contracts"]
        listed = set(given["other"]["contract_id"].to_numpy())
        is_listed = np.array([each in listed for each in own.rows], bool)
        other = replace(cls._from_arguments(second), name=second["name"], is_counted=is_listed)
        is_replaced = is_release_of(given["other_cut_points"], given["published_cut_points"])
        return replace(own, name=given["own_name"], is_counted=not is_replaced, other=other)

    @classmethod
    def _from_arguments(cls, given: dict[str, Any]) -> "RatingCase":
        inputs = RatingInputs.of(given["rules"], given["contracts"], given["stars"])
        return cls(
            inputs, Adjustments.of(inputs, given["thresholds"], given["cai"], given.get("affected"))
        )

    @cached_property
    def stars(self) -> NDArray[np.float64]:
        """By contract: the rating that it keeps."""
        return self._stars_after(0.0)

    @cached_property
    def columns(self) -> dict[str, int]:
        """Each measure's column in the arrays."""
        return {measure.slug: at for at, measure in enumerate(self.inputs.rules.measures)}

    def improvement_column(self, row: int, measure: Measure) -> int | None:
        """That of the contract's improvement star which a change in the measure can move."""
        column = self._improvement_columns.get(measure.part) if measure.is_in_improvement else None
        return None if column is None or np.isnan(self.inputs.stars[row, column]) else column

    def sides(self, row: int) -> list["RatingCase"]:
        """The calculations that rate the contract, the year's own first, as it wins a tie."""
        return [side for side in self._both if (side.working.is_rated & side.is_counted)[row]]

    def standing(self, row: int) -> "RatingCase":
        """The calculation whose rating the contract keeps."""
        return max(self.sides(row), key=lambda side: side.working.final.stars[row], default=self)

    @cached_property
    def working(self) -> Working:
        return work_out(self.inputs, self.adjustments)

    @cached_property
    def rows(self) -> dict[str, int]:
        """Each contract's row in the arrays."""
        return {name: row for row, name in enumerate(self.inputs.contracts["contract_id"].tolist())}

    @cached_property
    def distances(self) -> NDArray[np.float64]:
        """By contract: what all its scores must gain to lift the rating, and may lose and keep it.

        Under a hold-harmless rule the deciding score need not be the one in use. So each
        calculation is taken in turn to the lines between half stars, and the rating worked out.
        """
        stars = self.stars
        calculations = [c for side in self._both for c in side.working.calculations.values()]
        up, down = np.full((2, len(stars)), np.nan)
        for each, beyond in product(calculations, (0.25, 0.75, 1.25)):
            gain, loss = each.stars + beyond - each.score, each.score - each.stars + beyond
            up = np.where(self._stars_after(gain) > stars, np.fmin(up, gain), up)
            falls = self._stars_after(-loss - _LAST_DIGIT) < stars
            down = np.where(falls, np.fmin(down, loss), down)
        return round_half_up(np.column_stack([up, down]), CALCULATION_PRECISION)

    def try_stars(self, row: int, stars: NDArray[np.float64]) -> Working:
        """This calculation of one contract under each row of `stars`, with thresholds held."""
        copies = np.full(len(stars), row)
        return work_out(
            replace(self.inputs, contracts=self.inputs.contracts.take(copies), stars=stars),
            self.adjustments._replace(
                cai=self.adjustments.cai[copies], is_affected=self.adjustments.is_affected[copies]
            ),
        )

    def try_rating(
        self, row: int, stars: NDArray[np.float64], shift: float = 0
    ) -> NDArray[np.float64]:
        """The rating kept under each row of `stars`, with `shift` added to every score.

        A star that differs from the contract's own is taken for both calculations.
        """
        is_changed, found = differ(stars, self.inputs.stars[row]), np.full(len(stars), np.nan)
        for side in self._both:
            if np.broadcast_to(side.is_counted, len(self.rows))[row]:
                at = [self.columns[slug] for slug in side.columns]
                tried = np.where(is_changed[:, at], stars[:, at], side.inputs.stars[row])
                moved = replace(side, adjustments=side._shifted(shift))
                found = np.fmax(found, moved.try_stars(row, tried).final.stars)
        return found

    @cached_property
    def _improvement_columns(self) -> dict[str, int]:
        measures = enumerate(self.inputs.rules.measures)
        return {m.part: at for at, m in measures if m.source is DataSource.IMPROVEMENT}

    @property
    def _both(self) -> list["RatingCase"]:
        return [self, self.other] if self.other else [self]

    def _stars_after(self, shift: NDArray[np.float64] | float) -> NDArray[np.float64]:
        found = np.full(len(self.rows), np.nan)
        for side in self._both:
            stars = work_out(side.inputs, side._shifted(shift)).final.stars
            found = np.where(side.is_counted, np.fmax(found, stars), found)
        return found

    def _shifted(self, shift: NDArray[np.float64] | float) -> Adjustments:
        """The CAI is added to every calculation alike, so it can carry the shift."""
        return self.adjustments._replace(cai=np.nan_to_num(self.adjustments.cai) + shift)
