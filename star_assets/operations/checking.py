"""What to tell a user of the checks that only warn."""

from collections.abc import Iterable

from star_assets.assembly.evaluator import Evaluator
from star_assets.graph.checks import AGREES_WITH_CMS
from star_assets.graph.step import CAUSE

_NAMED_CONTRACTS = 5


def check_warnings(evaluator: Evaluator, year: int, keys: Iterable[str]) -> list[str]:
    """A sentence for each such check that these assets fail."""
    found = []
    for key in keys:
        step = evaluator.graph.active_step(year, key)
        for check in step.checks if step else ():
            # Differences from CMS are usual, and `stars reconcile` lists them.
            if check.is_blocking or check.name == AGREES_WITH_CMS:
                continue
            if len(faults := evaluator.faults(year, key, check)):
                ids = sorted(set(faults.get("contract_id", ())))
                others = " and others" * (len(ids) > _NAMED_CONTRACTS)
                named = f" for {', '.join(ids[:_NAMED_CONTRACTS])}{others}" if ids else ""
                said = " ".join([check.description, *dict.fromkeys(faults.get(CAUSE, ()))])
                found.append(f"{key} for {year} fails the check '{check.name}'{named}. {said}")
    return found
