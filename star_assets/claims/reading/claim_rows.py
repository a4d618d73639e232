"""Claims typed for netting: what each row does, with its signs taken off and its NDC completed."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from star_assets.claims.reading.cell_values import EMPTY, TEN_DIGITS
from star_assets.claims.reading.layouts import CLAIMS
from star_assets.claims.reading.parts import Part
from star_assets.claims.reading.typed_rows import Finding, TypedReader
from star_assets.claims.scoring.arrays import filled
from star_assets.claims.scoring.netting import Action
from star_assets.errors import InputError
from star_assets.files.cells import FIRST_ROUNDED, ROUNDED_ID
from star_assets.files.tidy import Column

SIGNED = ("days_supply", "quantity", "ingredient_cost", "total_cost")
NETTING_CODES = ("claim_status", "adjustment_code", "final_action")
CODED = (*NETTING_CODES, "coverage_status")
AMBIGUOUS_NDC = "has ten digits, and several of its three paddings are listed. Write all 11."
UNLISTED_NDC = "has ten digits, and none of its three paddings is listed. Write all 11."

_NO_SUPPLY = "is out of range: the least allowed is 1."
_PADDED = "Ten-digit NDCs read as the one padding that is listed"
_CODE_R = "Claims of status R taken as rejected, since nothing in them is negative"
# By column and code. Of a row's actions, the last in `Action` holds.
_ACTIONS = {
    "claim_status": {
        "rejected": Action.REJECTED,
        "reversed": Action.MARKED,
        "reversal": Action.REVERSAL,
    },
    "adjustment_code": {
        "adjustment": Action.ADJUSTMENT,
        "reversal": Action.REVERSAL,
        "deletion": Action.DELETION,
    },
    "final_action": {"no": Action.NOT_FINAL},
}


class ClaimReader(TypedReader):
    """Adds `action`, and `has_unlisted_ndc` where ten digits fit no listed drug.

    Besides `columns`, it reads the file's codes and signed amounts, and those that are `sought`.
    An unreadable cell of the last two kinds counts as empty, since no measure needs it.
    """

    def __init__(
        self, part: Part, columns: Sequence[Column], ndcs: np.ndarray, sought: Collection[str] = ()
    ) -> None:
        """`ndcs` are the listed drugs, in order."""
        further = {*SIGNED, *CODED, *sought}.intersection(part.positions)
        further -= {column.name for column in columns}
        read = [*columns, *(c for c in CLAIMS.columns if c.name in further)]
        super().__init__(part, list(map(_widened, read)))
        self._ndcs, self._spare = ndcs, further.difference(CODED)
        # What was assumed, worded to precede a number of rows.
        self.doubts = Counter[str]()

    def _amended(
        self, values: dict[str, pa.Array], found: list[Finding], is_row: np.ndarray
    ) -> list[Finding]:
        action = self._actions(values, len(is_row))
        values["action"] = pa.array(action)
        found = found + self._complete_ndcs(values)
        if not (supply := filled(values["days_supply"], 1)).all():
            found.append(("days_supply", _NO_SUPPLY, supply == 0))
        faults = []
        for name, reason, is_bad in found:
            if name in self._spare:
                self._count_unread(name, int(np.count_nonzero(is_bad & is_row)))
                continue
            # A rejected claim may be so for its bad cells, and a reversal needs only its key.
            is_excused = action >= Action.REJECTED.value
            is_key = name in ("contract_id", "service_date", "ndc", "days_supply")
            if name not in CODED and (not is_key or reason in (EMPTY, _NO_SUPPLY)):
                is_excused |= (action >= Action.MARKED.value) & (name not in ("", "member_id"))
            faults.append((name, reason, is_bad & ~is_excused))
        return faults

    def _actions(self, values: dict[str, pa.Array], count: int) -> np.ndarray:
        is_negative = np.zeros(count, bool)
        for name in values.keys() & SIGNED:
            numbers = filled(values[name], 0)
            if numbers.min(initial=0) < 0:
                # Money alone, with no supply or quantity, corrects a price and not a fill.
                moves_drugs = name in SIGNED[:2] or _has_drugs(values)
                is_negative |= (numbers < 0) & moves_drugs
                values[name] = pc.abs(values[name])
        action = is_negative.view(np.int8) * np.int8(Action.REVERSAL)
        for name in values.keys() & _ACTIONS:
            for code, meant in _ACTIONS[name].items():
                np.maximum(action, _is(values[name], code) * np.int8(meant), out=action)
        if "claim_status" in values:
            is_rejected = _is(values["claim_status"], "R") & (action < Action.MARKED.value)
            action[is_rejected] = Action.REJECTED
            self.doubts[_CODE_R] += int(np.count_nonzero(is_rejected))
        return action

    def _complete_ndcs(self, values: dict[str, pa.Array]) -> list[Finding]:
        """The missing zero leads the labeler's digits, the product's or the package's."""
        coded = values["ndc"]
        ndcs = filled(coded.dictionary, 0)
        if not (is_short := ndcs >= TEN_DIGITS).any():
            return []
        digits = ndcs % TEN_DIGITS
        first, second, third = paddings = np.array(
            [digits, *(digits // tail * tail * 10 + digits % tail for tail in (10**5, 10))]
        )
        is_listed = np.isin(paddings, self._ndcs) & is_short
        is_listed[1:] &= [second != first, (third != first) & (third != second)]
        chosen = np.choose(is_listed.argmax(axis=0), paddings)
        is_null = coded.dictionary.is_null().to_numpy(zero_copy_only=False)
        values["ndc"] = pa.DictionaryArray.from_arrays(
            coded.indices, pa.array(chosen, mask=is_null), safe=False
        )
        if not len(self._ndcs):
            return []
        matches = np.where(is_short, is_listed.sum(axis=0), -1).take(coded.indices.to_numpy())
        values["has_unlisted_ndc"] = pa.array(matches == 0)
        self.doubts[_PADDED] += int(np.count_nonzero(matches == 1))
        return [("ndc", AMBIGUOUS_NDC, matches > 1)]

    def _text(self, column: Column, raw: pa.Array) -> pa.Array:
        try:
            return super()._text(column, raw)
        except InputError:
            if column.name not in self._spare:
                raise
        # IDs that a spreadsheet has rounded would make one claim of many.
        if pa.types.is_floating(raw.type):
            is_lost = pc.or_(pc.greater_equal(raw, FIRST_ROUNDED), pc.not_equal(pc.floor(raw), raw))
        else:
            is_lost = pc.match_substring_regex(raw.cast(pa.string()), ROUNDED_ID)
        self._count_unread(column.name, pc.sum(is_lost).as_py() or 0)
        return super()._text(column, pc.if_else(is_lost, None, raw))

    def _mark_for(self, column: Column, distinct: list[Any]) -> str:
        try:
            return super()._mark_for(column, distinct)
        except InputError:
            if column.name not in self._spare:
                raise
            # Either mark leaves the sign as it is, and equal amounts equal.
            return "."

    def _count_unread(self, name: str, count: int) -> None:
        self.doubts[f"Claims netted without their {name}, which cannot be read"] += count


def _widened(column: Column) -> Column:
    if column.name == "ndc":
        return replace(column, maximum=TEN_DIGITS)
    if column.name in SIGNED:
        return replace(column, minimum=-(column.maximum or 0))
    return column


def _has_drugs(values: dict[str, pa.Array]) -> np.ndarray:
    return np.logical_or.reduce([filled(values[n], 0) != 0 for n in SIGNED[:2] if n in values])


def _is(codes: pa.Array, code: str) -> np.ndarray:
    return pc.equal(codes, code).fill_null(False).to_numpy(zero_copy_only=False)
