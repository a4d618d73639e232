"""An evaluator of other corrections of one contract, laid over that of the stored results."""

from collections import defaultdict
from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary

from star_assets.assembly.evaluator import Evaluator
from star_assets.graph.step import Need, Step
from star_assets.ratings.rules.models import DataSource
from star_assets.statuses import Basis
from star_assets.warehouse.corrections import Correction
from star_assets.warehouse.frames import Rows
from star_assets.warehouse.records import Partition

_CORRECTIONS = "inputs/corrections"
# What these say of a contract comes from its own rows alone, so they are given no other's.
_BY_CONTRACT = ("assumptions/disaster_relief", "assumptions/contract_types")


class _Shared:
    """What all the overlays of one year have in common."""

    def __init__(self, base: Evaluator, year: int) -> None:
        steps = base.graph.steps(year)
        # By asset: the steps that read it, and what they ask of it.
        self.readers: dict[str, list[tuple[str, Need]]] = defaultdict(list)
        for step in steps.values():
            for need in step.needs.values() if step.is_active else ():
                for key in () if need.years_back else need.keys:
                    self.readers[key].append((step.key, need))
        # Where CMS has published these, a score moves only our estimate beside them. A survey's
        # cut points come with national figures that its stars read.
        measures = base.graph.inputs(year).rated_rules.measures
        national = [key for key in steps if "reward_thresholds/" in key]
        national += [f"cut_points/{m.slug}" for m in measures if m.source is not DataSource.CAHPS]
        self.held = {k for k in national if set(base.frame(year, k)["basis"]) == {Basis.PUBLISHED}}
        # The rows that a need gets where nothing has changed.
        self.stacked: dict[Need, Rows] = {}


_SHARED: WeakKeyDictionary[Evaluator, dict[int, _Shared]] = WeakKeyDictionary()


class Overlay(Evaluator):
    """No step is declared or hashed again, and only those are computed that the change reaches."""

    def __init__(
        self, base: Evaluator, year: int, contract_id: str, corrections: tuple[Correction, ...]
    ) -> None:
        inputs, step = base.graph.inputs(year), base.graph.steps(year)[_CORRECTIONS]
        rules = {"corrections": tuple(sorted(corrections, key=lambda c: c[:4]))}
        graph = base.graph.with_inputs(replace(inputs, corrections=corrections))
        graph = graph.with_steps_of(base.graph)
        super().__init__(graph.with_steps(year, [replace(step, rules=rules)]))
        by_year = _SHARED.setdefault(base, {})
        self._shared = by_year.get(year) or by_year.setdefault(year, _Shared(base, year))
        self._base, self._year, self._contract_id = base, year, contract_id
        self._stacked: dict[Need, Rows] = {}
        self._suspects = self._find_suspects(set(corrections) ^ set(inputs.corrections))

    def has_changed(self, key: str) -> bool:
        at = Partition(self._year, key)
        return key in self._suspects and self._rows(at) is not self._base._rows(at)

    def arguments(self, year: int, key: str) -> dict[str, Any]:
        step, own = self.graph.steps(year)[key], (("contract_id", (self._contract_id,)),)
        given = dict(step.rules)
        for name, need in step.needs.items():
            rows = self._stack(need)
            if key in _BY_CONTRACT and "contract_id" in rows.names:
                rows = rows.select(own, None)
            given[name] = rows.frame.copy(deep=False)
        return given

    def _find_suspects(self, changes: set[Correction]) -> dict[str, list[tuple[str, Need]]]:
        """The assets downstream of the change, each with the parents through which it comes."""
        suspects: dict[str, list[tuple[str, Need]]] = {_CORRECTIONS: []}
        waiting = [_CORRECTIONS]
        while waiting:
            parent = waiting.pop()
            for key, need in self._shared.readers[parent]:
                # Nearly every step asks for some corrections, and few for these.
                is_asked = parent != _CORRECTIONS or any(
                    all(getattr(change, name) in accepted for name, accepted in need.where)
                    for change in changes
                )
                if is_asked and key not in self._shared.held:
                    if key not in suspects:
                        waiting.append(key)
                    suspects.setdefault(key, []).append((parent, need))
        return suspects

    def _find_rows(self, at: Partition, step: Step) -> Rows:
        old = self._base._rows(at)
        if at.year != self._year or at.key not in self._suspects:
            return old
        if at.key != _CORRECTIONS and not any(self._differs(*by) for by in self._suspects[at.key]):
            return old
        new = self._compute(at)
        return old if new.equals(old) else new

    def _differs(self, key: str, need: Need) -> bool:
        if not self.has_changed(key):
            return False
        old, new = (self._part(side, key, need) for side in (self._base, self))
        return not new.equals(old)

    def _part(self, side: Evaluator, key: str, need: Need) -> Rows:
        return side._rows(Partition(self._year, key)).select(need.where, need.columns)

    def _stack(self, need: Need) -> Rows:
        if need not in self._shared.stacked:
            self._shared.stacked[need] = self._base.gather_rows(self._year, need)
        if need not in self._stacked:
            self._stacked[need] = self._with_changes(self._shared.stacked[need], need)
        return self._stacked[need]

    def _with_changes(self, rows: Rows, need: Need) -> Rows:
        for at, key in enumerate(() if need.years_back else need.keys):
            if self._differs(key, need):
                old, new = (self._part(side, key, need) for side in (self._base, self))
                if len(need.keys) == 1 or len(old) != len(new):
                    return self.gather_rows(self._year, need)
                start = sum(len(self._part(self._base, k, need)) for k in need.keys[:at])
                rows = rows.with_part(start, old, new)
        return rows
