"""`stars demo`."""

import os
import shlex
import shutil
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from star_assets.cli.display import activity, say, show_table, year_progress

if TYPE_CHECKING:
    from star_assets.assembly.evaluator import Evaluator

app = typer.Typer()

_HALF_STARS = (2.0, 2.5, 3.0, 3.5, 4.0, 4.5, 5.0)


@app.command()
def demo(
    contracts: Annotated[
        int, typer.Option(metavar="N", min=40, max=8000, help="Size of the nation.")
    ] = 800,
) -> None:
    """Generate three years of a synthetic nation, rate it, and say where to look."""
    from star_assets.analysis.bonus import work_out_bonus
    from star_assets.operations.demo import (
        DEMO_YEARS,
        DISPLAY_DEMO_YEAR,
        MMP_DEMO_YEAR,
        prepare_demo,
    )
    from star_assets.orchestration.forecasting import forecast
    from star_assets.orchestration.runner import run
    from star_assets.reports.dollar_text import summary
    from star_assets.reports.forecast_text import ForecastText
    from star_assets.workspace import Workspace

    workspace = Workspace()
    with activity("Generating a synthetic nation"):
        folder = prepare_demo(workspace, contracts)
    with year_progress() as advance:
        run(workspace, workspace.evaluator().graph.imported_years, on_progress=advance)
    say()
    evaluator = workspace.evaluator()
    show_table(
        ("Year", "Contracts", "Rated", "≤2", *(f"{s:g}" for s in _HALF_STARS[1:]), "High", "Low"),
        [_summary_row(evaluator, year) for year in DEMO_YEARS],
        "Synthetic nation: contracts by overall rating, and high and low performing icons",
    )
    say(f"Synthetic dollars. {summary(work_out_bonus(evaluator, DEMO_YEARS[-1]))}\n")
    ahead = DEMO_YEARS[-1] + 1
    with activity(f"Forecasting {ahead}"):
        outlook = ForecastText(forecast(workspace, ahead), workspace.rules()[ahead])
    say(f"Synthetic forecast. {outlook.national_lead()[0]}\n")
    say(f"The synthetic files are in {os.path.relpath(folder)}. Try next:")
    overall = evaluator.frame(DEMO_YEARS[-1], "ratings/overall")
    contract = overall.loc[(overall["stars"] - 3.5).abs().idxmin(), "contract_id"]
    for arguments, purpose in (
        ("ui", "browse the asset graph"),
        (f"explain {DEMO_YEARS[-1]} {contract}", "see why, and the way to the next half star"),
        (f"bonus {DEMO_YEARS[-1]}", "see the dollars at stake, by parent organisation"),
        (f"forecast {ahead} {contract}", "see the chance of four stars, and the scores to aim for"),
        (f"report {DEMO_YEARS[-1]}", "write one HTML file to hand on"),
        (f"export {DEMO_YEARS[-1]} --out out", "write the results as CSV"),
        (f"export {DISPLAY_DEMO_YEAR} --out display", "write the synthetic display measures"),
        (f"export {MMP_DEMO_YEAR} --out mmp", "write those of synthetic Medicare-Medicaid Plans"),
    ):
        say(f"  {_command()} {arguments}   # {purpose}")


def _summary_row(evaluator: "Evaluator", year: int) -> list[int]:
    stars = evaluator.frame(year, "ratings/overall")["stars"].clip(lower=_HALF_STARS[0])
    return [
        year,
        len(evaluator.frame(year, "inputs/contracts")),
        int(stars.count()),
        *(int((stars == level).sum()) for level in _HALF_STARS),
        *(len(evaluator.frame(year, f"icons/{icon}")) for icon in ("high", "low")),
    ]


def _command() -> str:
    """`stars` as this user must type it to reach the same state."""
    beside_python = Path(sys.executable).with_name("stars")
    program = "stars" if shutil.which("stars") else os.path.relpath(beside_python)
    home = os.environ.get("STARS_HOME")
    return (f"STARS_HOME={shlex.quote(home)} " if home else "") + shlex.quote(program)
