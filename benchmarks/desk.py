"""The desk's pages against a year's run, and twenty users during a rebuild, on loopback.

    python benchmarks/desk.py --cms FOLDER

FOLDER has CMS's tables in a sub-folder for each year. --payment names a rate book and enrollment,
so that the pages have dollars. No timed request repeats an earlier one. A year's run is timed as
in dagster_year.py, and the median of three counts.
"""

import argparse
import json
import os
import random
import shutil
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path

from dagster_year import CHECKOUT, YEAR, Version, whole_year

import star_assets as stars

YEAR_RUNS = 3
USERS = 20
SAMPLES = 30
MOST_REQUESTS_PER_USER = 200
PAUSE_SECONDS = 0.5


@contextmanager
def running_desk(workspace: stars.Workspace) -> Iterator[int]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-u", "-m", "star_assets", "desk", "--port", str(port)]
    environment = os.environ | workspace.environment()
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as desk:
        try:
            if not any(str(port) in line for line in desk.stdout or ()):
                sys.exit("The desk did not start.")
            yield port
        finally:
            desk.terminate()


def get(port: int, path: str) -> bytes:
    connection = HTTPConnection("127.0.0.1", port, timeout=300)
    try:
        connection.request("GET", path)
        answer = connection.getresponse()
        if answer.status != 200:
            raise OSError(f"{path} gave {answer.status}")
        return answer.read()
    finally:
        connection.close()


def seconds(port: int, path: str) -> float:
    start = time.perf_counter()
    get(port, path)
    return time.perf_counter() - start


def time_pages(port: int, workspace: stars.Workspace, year_seconds: float) -> None:
    dice, evaluator = random.Random(1), workspace.evaluator()
    rated = evaluator.frame(YEAR, "ratings/overall").dropna(subset="stars")["contract_id"]
    pages = [f"/{YEAR}/contracts/{each}" for each in dice.sample(list(rated), SAMPLES + 2)]
    scores = stars.read_table(workspace, YEAR, "measure_stars").dropna(subset="score")
    # Each tries the score of a random contract in a random measure.
    drawn = scores.sample(len(pages), random_state=1).itertuples()
    what_ifs = [
        f"{page}/what-if?score.{row.measure}={row.score:g}"
        for page, row in zip(pages, drawn, strict=True)
    ]
    print(f"{'':<16}{'First':>8}{'Median':>9}{'Slowest':>9}{'Median / year':>15}{'At most':>9}")
    for name, paths in (("contract page", pages), ("what-if", what_ifs)):
        first, _, *warm = (seconds(port, path) for path in paths)
        median = statistics.median(warm)
        ratio = median / year_seconds
        print(f"{name:<16}{first:>8.2f}{median:>9.3f}{max(warm):>9.3f}{ratio:>15.4f}{0.02:>9}")


def load_during_a_rebuild(port: int, workspace: stars.Workspace) -> bool:
    """Whether every answer was wholly that before the correction, or wholly that after it."""
    screening = workspace.evaluator().frame(YEAR, "stars/breast_cancer_screening")
    contract = screening.loc[screening["stars"] == 2, "contract_id"].iloc[0]
    is_over = False

    def ask() -> tuple[str, str]:
        answer = json.loads(get(port, f"/api/{YEAR}/contracts/{contract}"))
        return json.dumps(answer["data"]), answer["status"]["state"]

    def browse(_: int) -> list[tuple[str, str]]:
        answers = []
        while not is_over and len(answers) < MOST_REQUESTS_PER_USER:
            try:
                answers.append(ask())
                get(port, f"/{YEAR}/contracts/{contract}")
            except OSError as error:
                answers.append(("error", str(error)))
            time.sleep(PAUSE_SECONDS)
        return answers

    old = ask()[0]
    with ThreadPoolExecutor(USERS) as pool:
        users = pool.map(browse, range(USERS))
        try:
            time.sleep(2)
            stars.correct(workspace, [stars.CorrectionRequest(YEAR, contract, "C01", 95, "load")])
            stars.run(workspace, YEAR)
            new = ask()[0]
            time.sleep(2)
        finally:
            is_over = True
    kinds = {old: "old", new: "new", "error": "error"}
    counts = Counter((kinds.get(data, "mixed"), state) for user in users for data, state in user)
    print(f"\n{USERS} users during a correction and its rebuild; each answer is followed by a page")
    for (kind, state), count in sorted(counts.items()):
        print(f"{count:>6} {kind}, {state}")
    return old != new and {kind for kind, _ in counts} == {"old", "new"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cms", type=Path, required=True)
    parser.add_argument("--payment", type=Path, nargs="*", default=[])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        ours, prior = Version(CHECKOUT), Path(folder, "prior")
        tables = [options.cms.resolve() / str(year) for year in (YEAR - 1, YEAR)]
        files = [*tables, *(path.resolve() for path in options.payment)]
        ours.commands(prior, ("import", *files), ("run", YEAR - 1, "--json"))
        homes = [shutil.copytree(prior, Path(folder, str(n))) for n in range(YEAR_RUNS)]
        year_seconds = statistics.median(ours.case(home, whole_year).clock for home in homes)
        workspace = stars.Workspace(homes[0], f"sqlite:///{homes[0]}/warehouse.sqlite")
        print(f"A year's run takes {year_seconds:.1f} s. Requests, in seconds:")
        with running_desk(workspace) as port:
            time_pages(port, workspace, year_seconds)
            if not load_during_a_rebuild(port, workspace):
                sys.exit("There were errors or mixed figures, or nobody saw both old and new.")
            print("No error, and no mix of old and new figures.")


if __name__ == "__main__":
    main()
