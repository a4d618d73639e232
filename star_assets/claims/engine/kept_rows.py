"""Split rows that stay in memory while they fit, which spares writing and reading them."""

import os
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from threading import Lock

import pyarrow as pa

from star_assets.claims.engine.split_rows import OrderedRows

MOST_KEPT_BYTES = 2_800_000_000
_MOST_SHARE_OF_MEMORY = 0.25
_MOST_WAITING_SHARES = 16
_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")


class KeptRows:
    """Shared by the threads of one process. A group's kept batches precede those of its file."""

    def __init__(self) -> None:
        self.batches: dict[int, list[OrderedRows]] = defaultdict(list)
        # The groups that have rows in their scratch files.
        self.spilled: set[int] = set()
        # Members' results as CSV, by the path that they would be written to, until joined.
        self.shares: dict[Path, pa.Buffer] = {}
        self._room = min(MOST_KEPT_BYTES, _MOST_SHARE_OF_MEMORY * _memory())
        self._lock = Lock()

    def keep(self, group: int, batches: Sequence[OrderedRows]) -> bool:
        """False once the room is used up and from then on."""
        with self._lock:
            self._room -= sum(batch.size for batch in batches)
            if self._room < 0:
                self.spilled.add(group)
                return False
        self.batches[group] += batches
        return True

    @property
    def has_room_for_share(self) -> bool:
        """Not if the disk falls behind."""
        return len(self.shares) < _MOST_WAITING_SHARES


def _memory() -> float:
    """The machine's, or the container's if that is less. Where neither is known, a small one's."""
    found = []
    with suppress(AttributeError, OSError, ValueError):
        found.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    with suppress(OSError, ValueError):
        found.append(int(_CONTAINER_LIMIT.read_text()))
    return min(found, default=6e9)
