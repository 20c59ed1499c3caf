"""clearance."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

import gearcad
from gearcad.cli import options
from gearcad.limits import CLEARANCE_TOLERANCE


@click.command()
@click.argument("a", type=options.PATH)
@click.argument("b", type=options.PATH)
@click.option(
    "--turn-a", default="0", metavar="DEG", help="Turn A about Z, or by X,Y,Z about each axis in turn."
)
@click.option("--turn-b", default="0", metavar="DEG", help="The same for B.")
@click.option("--move-a", default="0,0,0", metavar="X,Y,Z", help="Move A, after any turn.")
@click.option("--move-b", default="0,0,0", metavar="X,Y,Z", help="The same for B.")
@click.option(
    "--tolerance", default=CLEARANCE_TOLERANCE, metavar="MM", show_default=True, help="For meshing STEP."
)
@click.option("--overlap", type=options.PATH, metavar="FILE.stl", help="Write the overlap, if there is one.")
@options.as_json
def clearance(a: Path, b: Path, tolerance: float, overlap: Path | None, as_json: bool, **moves: str) -> None:
    """Find the overlap or the least gap of any two STEP or STL files."""
    placed: dict[str, Any] = {key: text.split(",") for key, text in moves.items()}
    result = gearcad.clearance(a, b, tolerance=tolerance, overlap_file=overlap, **placed)
    click.echo(json.dumps(asdict(result), indent=2) if as_json else str(result))
    click.get_current_context().exit(0 if result.ok else 1)
