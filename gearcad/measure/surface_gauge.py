"""A B-rep against the exact surface of its teeth. The surface says where to aim, and lengths come from the
faces.
"""

from dataclasses import dataclass

import numpy as np

from gearcad.bodies.surface import ToothSurface
from gearcad.measure.probe import Probe
from gearcad.numeric import Array

_STEP = 1e-5


def point_and_normal(wall: ToothSurface, place: float, v: float) -> tuple[Array, Array]:
    point, back, on, down, up = wall.at(
        place + _STEP * np.array([0, -1, 1, 0, 0]), v + _STEP * np.array([0, 0, 0, -1, 1])
    ).points()
    normal = np.cross(on - back, up - down)
    return point, normal / np.linalg.norm(normal)


@dataclass(frozen=True)
class SurfaceGauge:
    """Each size is None if no face is near its place."""

    wall: ToothSurface
    probe: Probe

    def proud(self, place: float, v: float) -> float | None:
        """How far the solid stands out from the surface."""
        return self.probe.hit(*point_and_normal(self.wall, place, v), 0.3 * self.wall.module)

    def found(self, place: float, v: float) -> Array | None:
        """The solid's point that lies over one of the surface."""
        point, normal = point_and_normal(self.wall, place, v)
        return None if (proud := self.proud(place, v)) is None else point + proud * normal

    def on_land(self, land: int, v: float) -> complex | None:
        """Radius + i height, in the middle of a land."""
        point = self.found(land + 0.5, v)
        return None if point is None else complex(np.hypot(*point[:2]), point[2])

    def furthest_out(self) -> float | None:
        """Of points on every face of one pitch."""
        found = [
            self.proud(segment + t, band + v)
            for segment in range(len(self.wall.lands))
            for band in range(self.wall.bands)
            for t, v in ((0.23, 0.81), (0.71, 0.37))
        ]
        return None if None in found else max((each or 0.0 for each in found), key=abs)

    def chord(self, first: tuple[float, float], second: tuple[float, float]) -> float | None:
        start, end = self.found(*first), self.found(*second)
        return None if start is None or end is None else float(np.linalg.norm(end - start))

    def crowning(self, crowned: ToothSurface, place: float, v: float) -> tuple[float, float | None]:
        """How far a flank lies under this surface: on the `crowned` one, and as measured."""
        point, normal = point_and_normal(self.wall, place, v)
        sunk = point_and_normal(crowned, place, v)[0]
        way = (point - sunk) / np.linalg.norm(point - sunk)
        depth, proud = float((point - sunk) @ normal), self.probe.hit(sunk, way, 0.3 * self.wall.module)
        return depth, None if proud is None else depth - proud * float(way @ normal)
