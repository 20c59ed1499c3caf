"""Where to put the helices and rows of one tooth, from the curvature of its surface.

The surface is X(t, z): t runs along the outline and z along the helix. A chord (Δt, Δz) strays from
it by (A Δt² + 2 B Δt Δz + C Δz²) / 8, where A, B and C are its second fundamental form. Rows that
lean by dz/dt = −B/C make flat quadrilaterals. At a steep helix they are close to axial sections,
and on an involute they are its straight rulings.
"""

from dataclasses import dataclass

import numpy as np

from gearcad.numeric import Array
from gearcad.teeth.profile import Profile

_CELLS = 48
_ROW_SHARE = 0.932  # of the tolerance; a row close to a face is dropped, which lengthens the last step
_CHORD_SHARE = 0.95


def outline_table(profile: Profile, cells: int) -> tuple[Array, Array]:
    """Levels and phases, a row for each segment of the outline."""
    t = np.linspace(0, 1, cells + 1)
    table = np.array([segment.curve(t) for segment in profile.outline])
    return table[:, 0], table[:, 1]


@dataclass(frozen=True)
class Plan:
    step: float  # between rows, along the axis
    counts: Array  # the strips that each segment needs
    density: Array  # how they are spread over each segment's cells
    shear: Array  # how far the rows climb in each cell
    lean: Array  # which diagonal strays less in each cell

    def stations(self, counts: Array) -> tuple[Array, Array, Array]:
        """For each helix, its place (segment + t) and the height of its rows; and each strip's lean."""
        grid = np.arange(self.density.size + 1) / _CELLS
        shares = self.density * (counts / self.density.sum(axis=1))[:, None]
        places = np.interp(np.arange(counts.sum() + 1), np.append(0, shares.cumsum()), grid)
        places[np.append(0, counts.cumsum())] = np.arange(len(counts) + 1)
        middles = ((places[1:] + places[:-1]) * (_CELLS / 2)).astype(int)
        return places, np.interp(places, grid, np.append(0, self.shear.cumsum())), self.lean.ravel()[middles]


def _second_form(profile: Profile, twist: float) -> tuple[Array, Array, Array]:
    """A, B and C in each cell, with the cell as the unit of t."""
    pitch = profile.pitch
    points = pitch.point(*outline_table(profile, 2 * _CELLS))
    start, middle, end = points[:, :-1:2], points[:, 1::2], points[:, 2::2]
    along, bend = end - start, 4 * (start + end - 2 * middle)
    spin = 0.0 if pitch.is_rack else 2j * np.pi * twist / pitch.teeth
    drift = 1j * twist * pitch.transverse_pitch if pitch.is_rack else spin * middle
    normal = 1j * along.conj() / np.hypot(np.abs(along), (along.conj() * drift).imag)
    return (normal * bend).real, (normal * spin * along).real, (normal * spin**2 * middle).real


def plan_tooth(profile: Profile, twist: float, height: float, tolerance: float, may_lean: bool) -> Plan:
    a, b, c = _second_form(profile, twist)
    # Where the surface curves the same way in both directions, the two chords' errors add up.
    doubled = a * c - b * b > 0.05 * np.abs(a * c)
    sharpest = float((np.abs(c) * (1 + 0.8 * doubled)).max())
    rows = max(1, int(np.ceil(height * np.sqrt(sharpest / (8 * _ROW_SHARE * tolerance)))))
    step = height / rows
    budget = 8 * _CHORD_SHARE * tolerance - doubled * np.abs(c) * step**2
    level = np.maximum(np.sqrt(np.abs(a) / budget), np.abs(b) * step / budget)

    can_lean = (
        (c.min(axis=1) * c.max(axis=1) > 0)
        & (np.abs(c).min(axis=1) > 0.02 * sharpest)
        & (may_lean and rows > 1)
    )
    shear = np.where(can_lean[:, None], -b / np.where(can_lean[:, None], c, 1), 0)
    leaning = np.sqrt(np.abs(a + b * shear) / budget)
    cost = np.ceil(leaning.sum(axis=1) + 1e-9) * rows + np.abs(shear).sum(axis=1) / step
    leans = (can_lean & (cost < np.ceil(level.sum(axis=1) + 1e-9) * rows))[:, None]

    density = np.where(leans, leaning, level) + 1e-4
    sums = a / density**2 + c * step**2
    return Plan(step, np.ceil(density.sum(axis=1)).astype(int), density, shear * leans, sums * b < 0)
