"""Draws of every contract's scores and measure stars, with what a plan knows laid over them."""

import pickle
from dataclasses import dataclass
from hashlib import sha256
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import ndtri

from star_assets.forecasts.methodology.cut_points import LEVEL_COLUMNS
from star_assets.forecasts.methodology.dice import HIGH, LOW, Dice, quantiles
from star_assets.forecasts.methodology.history import History, Track
from star_assets.forecasts.methodology.standings import (
    Drawn,
    Standings,
    counts_toward,
    is_starred_directly,
)
from star_assets.ratings.methodology.rounding import round_half_up
from star_assets.ratings.methodology.scores import Scale
from star_assets.ratings.methodology.thresholds import STAR_LEVELS, Numbers
from star_assets.ratings.rules.models import DataSource

# Measures by draws by contracts. 0 is no star.
Stars = NDArray[np.int8]

_SHARES = np.linspace(0, 1, 201)
# So many draws of all contracts show the spread of standings well enough.
_POOLED_DRAWS = 40


class MeasureDraws(NamedTuple):
    # From earlier years alone, which is what sets the reward thresholds.
    national: Stars
    # With the plan's knowledge.
    informed: Stars
    # Measures by (median, low, high) by contracts, with that knowledge.
    scores: Numbers


_last: dict[bytes, MeasureDraws] = {}


@dataclass(frozen=True)
class _Ladder:
    """From standings to the scores and stars of one group: ranks keep the latest distribution."""

    scale: Scale
    # At each of `_SHARES`, from worst to best. `scores` is None if none was ever published.
    standings: Numbers
    scores: Numbers | None
    # The least standing for each of 2 to 5 stars, where the star is drawn directly.
    floors: Numbers | None
    # By draw: how far all scores move, and the cut points.
    shift: Numbers
    cut_points: Numbers | None

    def climb(self, standings: Numbers) -> tuple[Numbers, Numbers]:
        scores = np.full(standings.shape, np.nan)
        if self.scores is not None:
            scores = self.rounded(np.interp(standings, self.standings, self.scores) + self.shift)
        if self.floors is not None:
            return scores, 1 + np.searchsorted(self.floors, standings).astype(np.float64)
        return scores, self.star(scores)

    def rounded(self, scores: Numbers) -> Numbers:
        scale = self.scale
        return round_half_up(np.clip(scores, scale.minimum, scale.maximum), scale.precision)

    def star(self, scores: Numbers) -> Numbers:
        if self.cut_points is None:
            return np.full(scores.shape, np.nan)
        # `stars_by_thresholds` for a row of cut points to each draw, at a fifth of its cost.
        merit, needed = self.scale.sign * scores, self.scale.sign * self.cut_points
        stars = (1 + np.isnan(needed).argmin(axis=1)[:, None]).astype(np.int8)
        for level, its in zip(STAR_LEVELS, needed.T, strict=True):
            stars = np.maximum(stars, (merit >= its[:, None]) * np.int8(level))
        return np.where(np.isnan(scores), np.nan, stars)

    def standing_of(self, scores: Numbers) -> Numbers:
        if self.scores is None:
            return np.full(scores.shape, np.nan)
        sign = self.scale.sign
        return np.interp(sign * (scores - self.shift), sign * self.scores, self.standings)


def draw_measure_stars(
    history: History, cut_points: pd.DataFrame, knowledge: pd.DataFrame, dice: Dice
) -> MeasureDraws:
    """`cut_points` are the rows of `draw_cut_points`, and `knowledge` those of `gather`.

    Two assets need the same draws, so the last are kept. Treat them as read-only.
    """
    given = (history.rules, history.tables, history.is_synthetic, cut_points, knowledge, dice)
    key = sha256(pickle.dumps(given)).digest()
    if (draws := _last.get(key)) is None:
        draws = _draw(history, cut_points, knowledge, dice)
        _last.clear()
        _last[key] = draws
    return draws


def _draw(
    history: History, cut_points: pd.DataFrame, knowledge: pd.DataFrame, dice: Dice
) -> MeasureDraws:
    tracks, standings = history.tracks, Standings(history, dice)
    shape = (len(tracks), dice.draws, len(history.ids))
    national, informed = np.zeros(shape, np.int8), np.zeros(shape, np.int8)
    ranges = np.full((len(tracks), 3, shape[2]), np.nan)
    sets = {
        at: own[["shift", *LEVEL_COLUMNS]].to_numpy()
        for at, own in cut_points.groupby(["measure", "group"])
    }
    # By measure: how far the knowledge moves each standing.
    moves: dict[int, Numbers] = {}
    # The improvement measures come last, as they follow those moves.
    for at in np.argsort([t.measure.source is DataSource.IMPROVEMENT for t in tracks], stable=True):
        track, slug = tracks[at], tracks[at].measure.slug
        drawn = standings.draw(track)
        known = knowledge[knowledge["measure"] == slug].set_index("contract_id")
        known = known[["score", "low", "high", "stars"]].reindex(history.ids).to_numpy(float)
        lift = np.zeros(shape[1:])
        if track.measure.source is DataSource.IMPROVEMENT and moves:
            lift = standings.improvement_slope(track) * _mean_move(history, track, moves, informed)
        for group, members in track.groups.items():
            if not members.any():
                continue
            own = Drawn(drawn.standings[:, members], drawn.has_star[:, members])
            ladder = _ladder(history, track, group, own, sets.get((slug, group)))
            scores, stars = ladder.climb(own.standings)
            national[at][:, members] = np.where(own.has_star, stars, 0)
            if lift.any():
                _, stars = ladder.climb(own.standings + lift[:, members])
            scores, stars = np.where(own.has_star, scores, np.nan), np.where(own.has_star, stars, 0)
            told = np.flatnonzero(~np.isnan(known[members]).all(axis=1))
            if len(told):
                columns = np.flatnonzero(members)[told]
                purpose = f"expected/{track.measure.duplicate_of or slug}"
                chance = dice.uniform(purpose, shape[2])[:, columns]
                stated, its_stars = _stated(ladder, known[columns], chance)
                scores[:, told] = np.where(np.isnan(stated), scores[:, told], stated)
                stars[:, told] = np.where(np.isnan(its_stars), stars[:, told], its_stars)
                move = np.nan_to_num(ladder.standing_of(stated) - own.standings[:, told])
                moves.setdefault(at, np.zeros(shape[1:]))[:, columns] = move
            informed[at][:, members] = stars
            ranges[at][:, members] = quantiles(scores, 0.5, LOW, HIGH)
    return MeasureDraws(national, informed, ranges)


def _stated(ladder: _Ladder, known: Numbers, chance: Numbers) -> tuple[Numbers, Numbers]:
    """Half of the draws fall on each side of a stated score, and 80% within its range."""
    score, low, high, stars = known.T
    deviations = ndtri(chance) / ndtri(HIGH)
    reach = np.nan_to_num(np.where(deviations < 0, score - low, high - score))
    scores = ladder.rounded(score + deviations * reach)
    return scores, np.where(np.isnan(stars), ladder.star(scores), stars)


def _mean_move(history: History, track: Track, moves: dict[int, Numbers], stars: Stars) -> Numbers:
    """The weighted mean, over the measures of an improvement measure, of the knowledge's moves."""
    total, weight = np.zeros(stars.shape[1:]), np.zeros(stars.shape[1:])
    for at, measure in enumerate(history.rules.measures):
        if counts_toward(measure, track.measure):
            total += measure.weight * moves.get(at, 0.0)
            weight += measure.weight * (stars[at] > 0)
    return total / np.maximum(weight, 1)


def _ladder(
    history: History, track: Track, group: str, drawn: Drawn, cut_points: Numbers | None
) -> _Ladder:
    scale, members = Scale.of(track.measure), track.groups[group]
    pooled = drawn.standings[:_POOLED_DRAWS][drawn.has_star[:_POOLED_DRAWS]]
    standings = np.quantile(pooled if len(pooled) else drawn.standings, _SHARES)
    scores = floors = None
    latest = track.latest
    is_superseded = bool(history.cut_points(track.measure.slug, group)) and (
        latest is None or latest.year < history.base_year
    )
    if latest and cut_points is not None and not is_superseded:
        scores = _spread(latest.scores[members], scale)
    if scores is None or is_starred_directly(track.measure):
        stars = latest.stars[members] if latest and not is_superseded else np.empty(0)
        if np.isnan(stars).all():
            stars = _all_stars(history)
        stars = stars[~np.isnan(stars)]
        floors = np.interp([(stars < level).mean() for level in STAR_LEVELS], _SHARES, standings)
    if cut_points is None:
        return _Ladder(scale, standings, scores, floors, np.zeros((1, 1)), None)
    return _Ladder(scale, standings, scores, floors, cut_points[:, :1], cut_points[:, 1:])


def _spread(scores: Numbers, scale: Scale) -> Numbers | None:
    """The scores at `_SHARES`, with ties spread over all that rounds to them."""
    values, counts = np.unique(scale.sign * scores[~np.isnan(scores)], return_counts=True)
    if not len(values):
        return None
    within = np.concatenate([(np.arange(count) + 0.5) / count - 0.5 for count in counts])
    unrounded = np.sort(np.repeat(values, counts) + within / 10**scale.precision)
    return scale.sign * np.quantile(unrounded, _SHARES)


def _all_stars(history: History) -> Numbers:
    """Those of every measure in the base year: the distribution for a measure without its own."""
    latest = [track.latest for track in history.tracks if track.latest]
    return np.concatenate([each.stars for each in latest if each.year == history.base_year])
