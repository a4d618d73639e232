"""The tables last parsed. One file feeds several assets, and an import is followed by a run."""

from collections import OrderedDict
from pathlib import PurePath
from threading import Lock

from star_assets.graph.versions import rules_version
from star_assets.ratings.reading.kinds import Frames
from star_assets.ratings.rules.models import YearRules
from star_assets.warehouse.releases import Release

# Enough for a nation's survey respondents.
_MOST_CELLS = 30_000_000
_kept: OrderedDict[str, Frames] = OrderedDict()
_lock = Lock()


def recall(release: Release, year: int, rules: YearRules | None) -> Frames | None:
    key = _key(release, year, rules)
    with _lock:
        if key not in _kept:
            return None
        _kept.move_to_end(key)
        return _copies(_kept[key])


def remember(release: Release, year: int, rules: YearRules | None, frames: Frames) -> None:
    """The newest is kept whatever its size."""
    key = _key(release, year, rules)
    with _lock:
        _kept[key] = _copies(frames)
        _kept.move_to_end(key)
        sizes = [sum(frame.size for frame in each.values()) for each in _kept.values()]
        while len(sizes) > 1 and sum(sizes) > _MOST_CELLS:
            _kept.popitem(last=False)
            del sizes[0]


def _key(release: Release, year: int, rules: YearRules | None) -> str:
    # Some files state their month or year only in their name.
    name = PurePath(release.file_name).name
    return rules_version([release.kind, name, release.sha256, release.sheet, year, rules])


def _copies(frames: Frames) -> Frames:
    """Shallow ones cost nothing, and keep a caller's changes from the next."""
    return {name: frame.copy(deep=False) for name, frame in frames.items()}
