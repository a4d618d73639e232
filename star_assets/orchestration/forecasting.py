"""The operations that store a forecast's assets outside a run, each then telling Dagster."""

from dataclasses import replace
from datetime import date

import pandas as pd

from star_assets.analysis.forecast import Forecast
from star_assets.forecasts.methodology.dice import DEFAULT_DRAWS
from star_assets.garbage import collecting_rarely
from star_assets.operations import forecasting
from star_assets.orchestration.marking import tell_dagster
from star_assets.ratings.methodology.random_draws import DEFAULT_SEED
from star_assets.workspace import PathLike, Workspace


@collecting_rarely()
def forecast(
    workspace: Workspace,
    year: int,
    contract_id: str | None = None,
    out: PathLike | None = None,
    expected: PathLike | None = None,
    draws: int = DEFAULT_DRAWS,
    seed: int = DEFAULT_SEED,
    made_on: date | None = None,
    dry_run: bool = False,
) -> Forecast:
    result = forecasting.forecast(
        workspace, year, contract_id, out, expected, draws, seed, made_on, dry_run
    )
    if dry_run or expected or not (warning := tell_dagster(workspace)):
        return result
    said = pd.DataFrame({"topic": ["dagster"], "message": [warning]})
    return replace(result, notes=pd.concat([result.notes, said], ignore_index=True))


def stop_forecast(workspace: Workspace, year: int) -> str | None:
    """Take the year's forecast out of its runs and reports. The dated forecasts stay.

    Returns a warning if Dagster could not be told.
    """
    forecasting.stop_forecast(workspace, year)
    return tell_dagster(workspace)


forecast.__doc__ = forecasting.forecast.__doc__
