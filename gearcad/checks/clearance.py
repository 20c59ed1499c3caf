"""The overlap or the least gap of any two parts."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import manifold3d
import numpy as np

from gearcad.checks.any_part import as_manifold
from gearcad.errors import DesignError
from gearcad.files import PathLike, atomic
from gearcad.limits import CLEARANCE_TOLERANCE
from gearcad.meshes.distance import least_gap
from gearcad.meshes.mesh import checked_tolerance
from gearcad.meshes.triangles import Triangles

Point = tuple[float, float, float]


@dataclass(frozen=True)
class Clearance:
    ok: bool  # False where the overlap is thicker than the accuracy explains
    least_gap: float
    overlap_volume: float
    overlap_center: Point | None  # of the largest piece
    overlap_bounds: tuple[Point, Point] | None  # of all the pieces
    accuracy: float  # how far the two meshes may lie from the parts' surfaces, together

    def __str__(self) -> str:
        if self.ok or not (self.overlap_center and self.overlap_bounds):
            state = "clear" if self.least_gap > self.accuracy else "touching"
            return f"{state}: least gap {self.least_gap:.5f} mm, to within {self.accuracy:.2g} mm"
        center, low, high = (
            "({:.4f}, {:.4f}, {:.4f})".format(*at) for at in (self.overlap_center, *self.overlap_bounds)
        )
        return f"OVERLAP: {self.overlap_volume:.6g} mm³ about {center}, between {low} and {high}"


def _triple(key: str, value: Any, about_z: bool) -> Point:
    try:
        numbers = np.array(value, dtype=float).ravel().tolist()
    except (TypeError, ValueError):
        numbers = []
    if about_z and len(numbers) == 1:
        numbers = [0.0, 0.0, *numbers]
    if len(numbers) != 3 or not np.abs(numbers).max() < 1e9:
        raise DesignError(key, value, f"it must be three numbers{', or one' * about_z}", "0,0,10")
    return numbers[0], numbers[1], numbers[2]


def _centroid(piece: manifold3d.Manifold) -> Point:
    mesh = Triangles.of(piece)
    origin = mesh.vertices.mean(axis=0)
    corners = (mesh.vertices - origin)[mesh.faces]
    volumes = np.linalg.det(corners)
    x, y, z = (origin + volumes @ corners.sum(axis=1) / (4 * volumes.sum())).tolist()
    return x, y, z


def clearance(
    a: Any,
    b: Any,
    *,
    move_a: Sequence[float] = (0, 0, 0),
    move_b: Sequence[float] = (0, 0, 0),
    turn_a: float | Sequence[float] = 0,
    turn_b: float | Sequence[float] = 0,
    tolerance: float = CLEARANCE_TOLERANCE,
    overlap_file: PathLike | None = None,
) -> Clearance:
    """Of two STEP or STL files, cadquery shapes, trimesh meshes or gearcad parts, as they are placed.

    Each is turned about the origin, and then moved. A turn is degrees about Z, or about X, Y and Z
    in that order. If they overlap, `overlap_file` gets that solid as STL.
    """
    turns = _triple("turn_a", turn_a, True), _triple("turn_b", turn_b, True)
    moves = _triple("move_a", move_a, False), _triple("move_b", move_b, False)
    if overlap_file is not None and Path(overlap_file).suffix.lower() != ".stl":
        raise DesignError("overlap_file", str(overlap_file), "the overlap is written as STL", "overlap.stl")
    loaded = [as_manifold(part, checked_tolerance(tolerance), name) for part, name in ((a, "a"), (b, "b"))]
    first, second = (
        solid.rotate(turn).translate(move)
        for (solid, _), turn, move in zip(loaded, turns, moves, strict=True)
    )
    accuracy, overlap = sum(error for _, error in loaded), first ^ second
    if overlap.is_empty():
        return Clearance(True, least_gap(first, second), 0.0, None, None, accuracy)
    pieces = [piece for piece in overlap.decompose() if piece.volume() > 0]
    if not pieces:
        return Clearance(True, 0.0, 0.0, None, None, accuracy)
    if overlap_file is not None:
        from gearcad.meshes.stl import write_stl

        with atomic(Path(overlap_file)) as scratch:
            write_stl(scratch, [Triangles.of(overlap)])
    touching = all(4 * piece.volume() <= accuracy * piece.surface_area() for piece in pieces)
    x0, y0, z0, x1, y1, z1 = overlap.bounding_box()
    center = _centroid(max(pieces, key=lambda piece: piece.volume()))
    return Clearance(touching, 0.0, overlap.volume(), center, ((x0, y0, z0), (x1, y1, z1)), accuracy)
