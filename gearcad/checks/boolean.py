"""Two meshes through a series of poses: their least gap, or their overlap."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import manifold3d
import numpy as np

from gearcad.checks.depth import overlap_depth
from gearcad.checks.result import Check, compared
from gearcad.drives.motion import moved
from gearcad.limits import RESOLUTION, RESOLUTION_UP_TO_MODULE
from gearcad.numeric import Array

Poses = Callable[[float], tuple[Array, Array]]
"""The placements of both meshes at an angle of the input."""


def resolution_at(module: float) -> float:
    return RESOLUTION * max(1.0, module / RESOLUTION_UP_TO_MODULE)


def fine_tolerance(module: float) -> float:
    """Two meshes then err by under half the resolution, which is where touching ends."""
    return min(resolution_at(module) / 5, 0.002 * module)


@dataclass(frozen=True)
class Encounter:
    gap: float  # negative is a depth of overlap
    volume: float = 0.0
    area: float = 0.0
    angle: float | None = None
    place: tuple[float, float, float] | None = None


def overlap_at(
    first: manifold3d.Manifold, second: manifold3d.Manifold, poses: Poses, angle: float
) -> manifold3d.Manifold:
    """In the second mesh's own frame."""
    return _beside(first, poses, angle) ^ second


def _beside(first: manifold3d.Manifold, poses: Poses, angle: float) -> manifold3d.Manifold:
    one, other = poses(angle)
    return first.transform((np.linalg.inv(other) @ one)[:3])


def scan(
    first: manifold3d.Manifold,
    second: manifold3d.Manifold,
    poses: Poses,
    angles: Sequence[float],
    reach: tuple[float, float],
) -> Encounter:
    """The closest encounter. The search for a gap widens from `reach[0]`, up to `reach[1]`."""
    least, overlaps = np.inf, {}
    for angle in angles:
        placed = _beside(first, poses, angle)
        search = reach[0] if least == np.inf else least
        gap = placed.min_gap(second, search) if least else 0.0
        while least == np.inf and search <= gap < reach[1]:
            search = min(3 * search, reach[1])
            gap = placed.min_gap(second, search)
        least = min(least, gap)
        if gap == 0 and not (overlap := placed ^ second).is_empty():
            overlaps[angle] = overlap
    if not overlaps:
        return Encounter(least)
    largest = max(overlaps, key=lambda angle: overlaps[angle].volume())
    depths = {
        angle: overlap_depth(overlaps[angle], (_beside(first, poses, angle), second))
        for angle in {largest, angles[0]} & set(overlaps)
    }
    angle = max(depths, key=lambda angle: depths[angle][0])
    x, y, z = moved(poses(angle)[1], depths[angle][1]).tolist()
    overlap = overlaps[largest]
    return Encounter(-depths[angle][0], max(overlap.volume(), 0.0), overlap.surface_area(), angle, (x, y, z))


def verdicts(prefix: str, met: Encounter, least_gap: float | None, module: float, what: str) -> list[Check]:
    """`what` says what hits what, if anything does. `least_gap` is by the formulas."""
    resolution, depth = resolution_at(module), max(0.0, -met.gap)
    deep = Check(prefix + "overlap_depth", 0.0, depth, resolution / 2, depth <= resolution / 2, "boolean")
    if not deep.ok and met.place:
        x, y, z = met.place
        message = (
            f"{what}: {depth:.4f} mm deep and {met.volume:.4g} mm³, at ({x:.3f}, {y:.3f}, {z:.3f})"
            f" with the input at {met.angle:.2f}°"
        )
        deep = replace(deep, message=message, place=met.place, angle=met.angle)
    # Touching flanks may share a sheet as thick as the meshes' error, and no more.
    sheet = resolution / 4 * met.area if deep.ok else 0.0
    checks = [deep, Check(prefix + "overlap_volume", 0.0, met.volume, sheet, met.volume <= sheet, "boolean")]
    if least_gap is not None:
        tolerance = resolution + (0.0 if deep.ok else depth / 4)
        checks.append(compared(prefix + "least_gap", least_gap, met.gap, tolerance, "boolean"))
    return checks
