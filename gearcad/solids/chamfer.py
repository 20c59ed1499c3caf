"""The conical faces of an end chamfer, made from the edges that the teeth already have."""

import cmath
import math

import numpy as np
from OCP.Geom import Geom_ConicalSurface
from OCP.gp import gp_Ax3

from gearcad.numeric import Array
from gearcad.solids import occ
from gearcad.solids.fit import choose_basis
from gearcad.solids.patches import Column, ToothPatches

_SLANT = math.sqrt(2)


class Cone:
    """The chamfer over a run of segments of one pitch, at the bottom (0) or the top (1).

    Its face lies between those segments' edges and an arc on the flat face. A chamfer deeper than
    the teeth does not bring the edges down to that arc, so a straight edge joins them at each end.
    """

    def __init__(self, tooth: ToothPatches, columns: list[Column], end: int, run: range) -> None:
        wall, outline = tooth.wall, tooth.wall.profile.outline
        self.run, self._end = run, end
        height, foot = (wall.top if end else wall.bottom), wall.chamfer_foot(end)

        def on_cone(index: int, t: Array) -> Array:
            angle, z = tooth.polar(*outline[index].curve(t), end * tooth.bands)
            return np.column_stack([angle, (z - height) * _SLANT])

        everywhere = np.vstack([on_cone(index, np.linspace(0, 1, 9)) for index in run])
        (first, rise), (last, _) = everywhere[0], everywhere[-1]
        seam = (everywhere[:, 0].min() + everywhere[:, 0].max()) / 2 - math.pi
        opening = wall.pitch.side * (-1 if end else 1) * math.pi / 4
        self._surface = Geom_ConicalSurface(
            gp_Ax3(occ.point(0j, height), occ.UP, occ.heading(seam)), opening, foot
        )
        scale = np.array([max(foot, wall.profile.tip), 1.0])

        def trace(index: int) -> occ.Geometry:
            basis = choose_basis(lambda t: on_cone(index, t) * scale, 0.4 * tooth.tolerance)
            poles = basis.to_poles @ on_cone(index, basis.sites) - [seam, 0]
            return occ.spline(poles, basis, columns[index].across[-end][1])[0]

        self._traces = [trace(index) for index in run]
        self.arc = occ.arc(occ.point(0j, height), foot, first, last)
        self._arc_trace = occ.line_on_surface(first - seam, 0, 1, 0)
        self.foot = occ.point(cmath.rect(foot, first), height)
        self._corner = columns[run.start].corners[-end]
        self._slope_traces = [
            occ.line_on_surface(angle - seam, 0, 0, math.copysign(1, rise)) for angle in (first, last)
        ]

    @property
    def slope(self) -> occ.Stretch:
        """The straight edge at the run's start."""
        return occ.line(self.foot, self._corner)

    def face(
        self, turn: occ.Geometry, edges: list[occ.Shape], arc: occ.Shape, slopes: list[occ.Shape]
    ) -> occ.Shape:
        """`slopes` are the straight edges at the run's start and end, if it has them."""
        joins = list(zip(slopes, self._slope_traces, strict=False))
        below = [(arc, self._arc_trace), *joins[1:]]
        above = [*joins[:1], *zip(edges, self._traces, strict=True)]
        forward, backward = (above, below) if self._end else (below, above)
        return occ.face(self._surface.Transformed(turn), forward, backward[::-1])


def cones(tooth: ToothPatches, columns: list[Column], end: int) -> list[Cone]:
    """One over the tooth, and another over the root if the chamfer goes deeper than that."""
    wall, outline = tooth.wall, tooth.wall.profile.outline
    cut = [i for i, segment in enumerate(outline) if wall.setback(end, segment.curve(0.5)[0]) > 1e-9]
    if len(cut) < len(outline):
        return [Cone(tooth, columns, end, range(cut[0], cut[-1] + 1))] if cut else []
    root = 1 + max(i for i, segment in enumerate(outline) if not segment.is_land)
    return [Cone(tooth, columns, end, run) for run in (range(root), range(root, len(outline)))]
