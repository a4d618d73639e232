"""A year, a correction and the demo through Dagster, side by side with the released commit.

    python benchmarks/dagster_year.py [--contracts 800] [--cms FOLDER] [--released PATH]

Each case runs in a process of its own, and the two versions take turns. The best of --repeats
counts. The prior year is built first and is not timed. A case of the Python API is timed from
after its imports, and a command as a whole.
"""

import argparse
import json
import os
import resource
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple
from unittest import mock

import dagster as dg

import star_assets as stars

YEAR = 2026
RELEASE = "f73914b"
CORRECTION = "correction.csv"
CHECKOUT = Path(__file__).resolve().parent.parent
AGAINST_THE_RELEASE = {
    "whole year": "0.67",
    "one correction": "1",
    "correct and run, as commands": "none",
    "demo": "0.67",
}
AGAINST_THE_YEAR = {"one correction": "0.33", "what-if weights": "0.10", "what-if Tukey": "0.10"}


class Cost(NamedTuple):
    clock: float
    processor: float
    assets: int | None = None


def whole_year(workspace: stars.Workspace) -> int:
    return len(stars.run(workspace, YEAR).materialized[YEAR])


def empty_bodies(workspace: stars.Workspace) -> int:
    """The same assets and checks, which compute and store nothing."""
    from star_assets.orchestration.assets import materializing

    def nothing(_session: object, year: int, asset: Any, _run_id: str) -> Iterator[object]:
        yield dg.AssetMaterialization(asset.key, partition=str(year))
        for name in asset.checks:
            yield dg.AssetCheckEvaluation(asset.key, name, True, partition=str(year))

    with mock.patch.object(materializing, "_materialize", nothing):
        return whole_year(workspace)


def one_correction(workspace: stars.Workspace) -> int:
    """Recording a score that moves a star, and the run that follows."""
    stars.correct(workspace, workspace.home.parent / CORRECTION)
    return whole_year(workspace)


def what_if_weights(workspace: stars.Workspace) -> None:
    stars.what_if(workspace, YEAR, {"weights_of_year": YEAR - 1})


def what_if_cut_points(workspace: stars.Workspace) -> None:
    """The dearest kind: every cut point, star, threshold and rating is computed again."""
    stars.what_if(workspace, YEAR, {"tukey": False})


def two_star_contract(workspace: stars.Workspace) -> str:
    measure = workspace.evaluator().frame(YEAR, "stars/breast_cancer_screening")
    return str(measure.loc[measure["stars"] == 2, "contract_id"].iloc[0])


def measure_here(case: str) -> None:
    for name in ("run", "correct", "what_if"):
        getattr(stars, name)
    clock, processor = time.perf_counter(), time.process_time()
    assets = globals()[case](stars.Workspace())
    print(json.dumps(Cost(time.perf_counter() - clock, time.process_time() - processor, assets)))


class Version(NamedTuple):
    """One checkout of the package, on this interpreter and its libraries."""

    tree: Path

    def python(self, home: Path, *arguments: object) -> str:
        settings = {"PYTHONPATH": str(self.tree), "STARS_HOME": str(home), "STARS_DATABASE_URL": ""}
        command = [sys.executable, *map(str, arguments)]
        return subprocess.check_output(command, cwd=self.tree, env=os.environ | settings, text=True)

    def case(self, home: Path, case: Callable[[stars.Workspace], int | None]) -> Cost:
        return Cost(
            *json.loads(self.python(home, Path(__file__).resolve(), "--case", case.__name__))
        )

    def commands(self, home: Path, *commands: tuple[object, ...]) -> Cost:
        clock, processor = time.perf_counter(), children_seconds()
        for arguments in commands:
            self.python(home, "-m", "star_assets", *arguments)
        return Cost(time.perf_counter() - clock, children_seconds() - processor)


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def check_out_release(folder: Path) -> Path:
    archive = folder.with_suffix(".tar")
    subprocess.run(["git", "archive", "--output", archive, RELEASE], cwd=CHECKOUT, check=True)
    with tarfile.open(archive) as files:
        files.extractall(folder, filter="data")
    return folder


def one_round(
    prior_year_built: dict[Version, Path], contracts: int, scratch: Path
) -> Iterator[tuple[str, Version, Cost]]:
    ours = Version(CHECKOUT)
    homes = {
        version: shutil.copytree(home, scratch / home.name)
        for version, home in prior_year_built.items()
    }
    yield "empty bodies", ours, ours.case(shutil.copytree(homes[ours], scratch / "e"), empty_bodies)
    for version, home in homes.items():
        yield "whole year", version, version.case(home, whole_year)
    yield "what-if weights", ours, ours.case(homes[ours], what_if_weights)
    yield "what-if Tukey", ours, ours.case(homes[ours], what_if_cut_points)
    file, contract = scratch / CORRECTION, two_star_contract(stars.Workspace(homes[ours]))
    file.write_text(f"year,contract_id,field,value,reason\n{YEAR},{contract},C01,95,benchmark\n")
    for version, home in homes.items():
        copy = shutil.copytree(home, home.with_suffix(".copy"))
        yield "one correction", version, version.case(home, one_correction)
        cost = version.commands(copy, ("correct", file), ("run", YEAR, "--json"))
        yield "correct and run, as commands", version, cost
    for version, home in homes.items():
        cost = version.commands(home.with_suffix(".demo"), ("demo", "--contracts", contracts))
        yield "demo", version, cost


def input_files(cms: Path | None, contracts: int, scratch: Path) -> list[Path]:
    from star_assets.ratings.synthetic.nation import generate_nation, write_nation

    years = (YEAR - 1, YEAR)
    if cms:
        return [cms.resolve() / str(year) for year in years]
    return write_nation(generate_nation(stars.Workspace().rules(), years, contracts), scratch)


def show_ratio(label: str, these: list[Cost], those: list[Cost], target: str) -> None:
    clock = min(c.clock for c in these) / min(c.clock for c in those)
    processor = min(c.processor for c in these) / min(c.processor for c in those)
    print(f"{label:<42}{clock:>6.2f}{processor:>11.2f}{target:>9}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--contracts", type=int, default=800)
    parser.add_argument("--cms", type=Path, help="use CMS's tables, in a sub-folder for each year")
    parser.add_argument("--released", type=Path, help=f"a checkout of {RELEASE}; default: from git")
    parser.add_argument("--repeats", type=int, default=1)
    parser.add_argument("--case", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.case:
        measure_here(options.case)
        return
    costs: dict[tuple[str, Version], list[Cost]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        scratch, ours = Path(folder), Version(CHECKOUT)
        released = Version((options.released or check_out_release(scratch / "release")).resolve())
        files = input_files(options.cms, options.contracts, scratch)
        homes = {released: scratch / "released", ours: scratch / "ours"}
        for version, home in homes.items():
            version.commands(home, ("import", *files), ("run", YEAR - 1, "--json"))
        for number in range(options.repeats):
            for name, version, cost in one_round(homes, options.contracts, scratch / str(number)):
                costs[name, version].append(cost)
                times = f"{cost.clock:>7.1f} s, processor {cost.processor:>5.1f} s"
                assets = f", {cost.assets} assets" if cost.assets else ""
                print(f"{name:<30}{homes[version].name:<9}{times}{assets}", flush=True)
    print(f"\n{'Ratio':<42}{'Clock':>6}{'Processor':>11}{'At most':>9}")
    for name, target in AGAINST_THE_RELEASE.items():
        show_ratio(f"{name} / released", costs[name, ours], costs[name, released], target)
    year = costs["whole year", ours]
    show_ratio("whole year / empty bodies", year, costs["empty bodies", ours], "1.5")
    for name, target in AGAINST_THE_YEAR.items():
        show_ratio(f"{name} / whole year", costs[name, ours], year, target)


if __name__ == "__main__":
    main()
