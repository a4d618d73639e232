"""`stars explain`."""

import math
from collections import defaultdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, cast

import typer

from star_assets.cli.arguments import ContractArgument, YearArgument
from star_assets.cli.display import activity, say, show_table, warn
from star_assets.formatting import marked, plain_text
from star_assets.ratings.names import CONTRACT_TYPE_NAMES, RATING_NAMES

if TYPE_CHECKING:
    from star_assets.analysis.explanation import Explanation, RatingExplanation
    from star_assets.analysis.way_up import WayUp

app = typer.Typer()

_BASIS = "Score {score_basis}, cut points {cut_point_basis}, star {star_basis}"


class RatingName(StrEnum):
    PART_C = "part_c"
    PART_D = "part_d"
    OVERALL = "overall"


@app.command()
def explain(
    year: YearArgument,
    contract: ContractArgument,
    rating: Annotated[
        RatingName | None,
        typer.Option(help="The rating whose way up is shown. Default: the highest."),
    ] = None,
    xlsx: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the calculation as a workbook with formulas."),
    ] = None,
) -> None:
    """Trace a contract's ratings, and show the way to the next half star."""
    from star_assets.operations import analysing
    from star_assets.workspace import Workspace

    with activity("Working out the ratings"):
        found = analysing.explain(Workspace(), year, contract, cast(Any, rating), xlsx)
    kind = CONTRACT_TYPE_NAMES.get(found.contract_type or "", "not rated")
    title = f"{found.contract_id} {found.contract_name} ({kind})"
    say(marked(f"{title}, star year {year}", found.is_provisional, found.is_synthetic), "bold")
    say()
    _show_measures(found)
    for each in found.ratings:
        _show_rating(each)
    if found.way_up:
        _show_way_up(found.way_up)
    for notice in (*found.assumptions, *found.notices):
        warn(notice)
    if xlsx:
        say(f"Workbook: {xlsx}")


def _show_measures(found: "Explanation") -> None:
    from star_assets.analysis.measure_chain import CUT_POINT_COLUMNS, PRIOR_COLUMNS
    from star_assets.analysis.reasons import SECTIONS
    from star_assets.reports.explanation_text import measure_remarks

    def spelt(row: dict, columns: list[str]) -> str:
        return " ".join(plain_text(row[name]) or "-" for name in columns)

    rows = found.measures.to_dict("records")
    starred = [row for row in rows if not math.isnan(row["stars"])]
    show_table(
        ("ID", "Measure", "Score", "Cut points, 2 to 5", "Stars", "Weight"),
        [
            (
                *(row[name] for name in ("measure_id", "name", "score")),
                spelt(row, CUT_POINT_COLUMNS),
                *(row[name] for name in ("stars", "weight")),
            )
            for row in starred
        ],
        f'Measures ("{SECTIONS["stars"]}", "{SECTIONS["weights"]}")',
    )
    bases = defaultdict(list)
    for row in starred:
        bases[_BASIS.format(**row)].append(row["measure_id"])
    by_count = sorted(bases, key=lambda basis: len(bases[basis]))
    for basis in by_count[:-1]:
        say(f"{', '.join(bases[basis])}: {basis}")
    if by_count:
        say(f"{'All others' if len(bases) > 1 else 'All of these'}: {by_count[-1]}")
    for remark, measure_ids in measure_remarks(rows).items():
        say(f"{', '.join(measure_ids)}: {remark}")
    say()
    if found.is_provisional:
        show_table(
            ("ID", "Measure", "Score", "Last year's cut points", "May move by"),
            [
                (r["measure_id"], r["name"], r["score"], spelt(r, PRIOR_COLUMNS), cap)
                for r in starred
                if not math.isnan(cap := r["guardrail_cap"])
            ],
            "Guardrail limits: CMS's cut points will lie within these",
        )


def _show_rating(rating: "RatingExplanation") -> None:
    from star_assets.reports.explanation_text import calculation_table, distances

    name = f"{RATING_NAMES[rating.rating]} rating"
    if rating.calculations.empty:
        say(f"{name}: none. {' '.join(rating.reasons)}\n", "bold")
        return
    headings, *lines = calculation_table(rating)
    show_table(headings, lines, f"{name}: {rating.stars:g} stars, from {rating.score:.6f}")
    say(distances(rating))
    for reason in rating.reasons:
        say(reason)
    say()


def _show_way_up(way: "WayUp") -> None:
    from star_assets.reports.advice_text import advice

    for title, headings, rows, remarks in advice(way):
        if rows:
            cells = [[row[column] for column in headings] for row in rows]
            show_table(list(headings.values()), cells, title)
        else:
            say(title, "bold")
        say("\n".join(remarks) + "\n")
