"""A rack's solid: its section drawn out along the teeth, and then trimmed square by flat faces."""

from itertools import pairwise

import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_SOLID

from gearcad.errors import GearcadError
from gearcad.numeric import Array
from gearcad.parts.body import RackBody
from gearcad.solids import occ
from gearcad.solids.fit import choose_basis
from gearcad.solids.patches import surface_tolerance
from gearcad.solids.properties import is_valid, volume_of
from gearcad.solids.walls import extruded, loop
from gearcad.teeth.pitch import Pitch
from gearcad.teeth.profile import Segment


def _stretch(pitch: Pitch, segment: Segment) -> occ.Stretch:
    def points(t: Array) -> Array:
        planar = pitch.point(*segment.curve(t))
        return np.column_stack([planar.real, planar.imag, 0 * t])

    basis = choose_basis(points, 0.5 * surface_tolerance(pitch.module))
    poles = basis.to_poles @ points(basis.sites)
    return occ.line(*(gp_Pnt(*pole) for pole in poles)) if basis.degree == 1 else occ.spline(poles, basis)


def _section(body: RackBody) -> occ.Shape:
    profile, teeth = body.whole.profile, body.teeth_crossed()
    pitch = profile.pitch
    one = [_stretch(pitch, segment) for segment in profile.outline]
    stretches = [
        (curve.Translated(gp_Vec(0, index * pitch.transverse_pitch, 0)), length)
        for index in teeth
        for curve, length in one
    ][:-1]
    start, end = teeth.start - 0.5, teeth.stop - 0.5
    behind = (profile.root, end), (body.back, end), (body.back, start), (profile.root, start)
    corners = [occ.point(pitch.point(*corner), 0.0) for corner in behind]
    path = [stretches[-1][0].Value(stretches[-1][1]), *corners, stretches[0][0].Value(0.0)]
    return loop(stretches + [occ.line(a, b) for a, b in pairwise(path)], occ.EXACT)


def rack_solid(body: RackBody) -> occ.Shape:
    wall = body.whole
    drift = wall.twist * wall.run * wall.pitch.transverse_pitch
    halves = [extruded(_section(body), drift, wall.run)]
    if wall.herringbone:
        halves.append(extruded(halves[0].rims[1], -drift, wall.run))
    caps = [occ.cap(0.0, False, halves[0].rims[0]), occ.cap(body.width, True, halves[-1].rims[1])]
    bar = occ.solid([face for half in halves for face in half.faces] + caps)
    if body.is_prism:
        return bar
    start, end = body.ends
    outline = BRepBuilderAPI_MakePolygon()
    for level, z in body.stock():
        outline.Add(gp_Pnt(level, start, z))
    outline.Close()
    stock = BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp_Vec(0, end - start, 0))
    solids = list(occ.members(BRepAlgoAPI_Common(bar, stock.Shape()).Shape(), TopAbs_SOLID))
    # A boolean is not sound by construction, so its result is always examined.
    sound = len(solids) == 1 and is_valid(solids[0])
    if not sound or abs(volume_of(solids[0], 1e-7) / body.volume - 1) > 1e-5:
        raise GearcadError("the rack's ends could not be cut square. Try a slightly different width.")
    return solids[0]
