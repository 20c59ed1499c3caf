"""The flat side of a gear with many teeth, as sectors of teeth around one plain face.

OpenCascade's STEP writer, its reader and its validity check all take a time that is quadratic in
the edges of one wire. With a single face, 2,000 teeth would take minutes.
"""

import cmath
import math

from OCP.BRep import BRep_Tool

from gearcad.solids import occ

MOST_TEETH_ON_A_FACE = 120
TEETH_IN_A_SECTOR = 16


def sectors(
    runs: list[tuple[occ.Shape, list[occ.Shape]]], inset: float, faces_up: bool
) -> tuple[list[occ.Shape], occ.Shape]:
    """The faces between runs of edges and a circle `inset` inside their first vertices, and that circle.

    A negative inset is outside. Each run is its first vertex and its edges, counter-clockwise.
    """
    starts = [BRep_Tool.Pnt_s(vertex) for vertex, _ in runs]
    height, radius = starts[0].Z(), math.hypot(starts[0].X(), starts[0].Y()) - inset
    angles = [math.atan2(start.Y(), start.X()) for start in starts]
    points = [occ.point(cmath.rect(radius, angle), height) for angle in angles]
    corners = [occ.vertex(point, occ.EXACT) for point in points]
    spokes = [
        occ.edge(*occ.line(point, start), corner, vertex, occ.EXACT)
        for point, start, corner, (vertex, _) in zip(points, starts, corners, runs, strict=True)
    ]
    faces, arcs = [], []
    for index, (_, edges) in enumerate(runs):
        after = (index + 1) % len(runs)
        sweep = (angles[after] - angles[index]) % (2 * math.pi)
        circle = occ.arc(occ.point(0j, height), radius, angles[index], angles[index] + sweep)
        arcs.append(occ.edge(*circle, corners[index], corners[after], occ.EXACT))
        loop = [spokes[index], *edges, spokes[after].Reversed(), arcs[-1].Reversed()]
        faces.append(
            occ.cap(
                height, faces_up, occ.wire(loop if inset > 0 else (edge.Reversed() for edge in loop[::-1]))
            )
        )
    return faces, occ.wire(arcs)
