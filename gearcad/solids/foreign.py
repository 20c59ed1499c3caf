"""Shapes from other programs: reading STEP, and meshing by OpenCascade."""

from pathlib import Path

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepLib import BRepLib
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.gp import gp_Pnt, gp_Pnt2d
from OCP.IFSelect import IFSelect_RetDone
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED, TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from gearcad.errors import GearcadError
from gearcad.meshes.triangles import Triangles
from gearcad.numeric import Array
from gearcad.solids.occ import Shape, count, members
from gearcad.solids.session import step_session

_ANGLE = 0.3  # radians between neighbouring facets
_SAMPLES = 20
_MIDDLES = np.array([[3, 3, 0], [0, 3, 3], [3, 0, 3], [2, 2, 2]]) / 6


def read_step(path: Path, data: bytes) -> Shape:
    """In millimetres, whatever the file's unit. `data` is the file's contents."""
    if b"ISO-10303-21" not in data[:4000]:
        raise GearcadError(f"{path} is not a STEP file.")
    if b"END-ISO-10303-21" not in data[-4000:]:
        raise GearcadError(f"{path} is truncated: it does not end with END-ISO-10303-21.")
    with step_session({}):
        reader = STEPControl_Reader()
        if reader.ReadFile(str(path)) != IFSelect_RetDone or not reader.WS().ModelCheckList().IsEmpty(True):
            raise GearcadError(f"{path} is damaged: some of its entities are missing or cannot be read.")
        reader.TransferRoots()
        return reader.OneShape()


def _stray(face: Shape, mesh: Shape, nodes: Array, faces: Array) -> float:
    """How far a face's longest triangles, and a spread of the rest, lie from it along its normal.

    OpenCascade's own figure counts sliding along the surface too, and can be ten times as large.
    """
    lengths = np.ptp(nodes[faces], axis=1).sum(axis=1)
    sample = faces[
        np.append(np.argsort(-lengths)[:_SAMPLES], np.arange(0, len(faces), len(faces) // _SAMPLES + 1))
    ]
    places = np.array([[mesh.UVNode(n + 1).Coord() for n in triangle] for triangle in sample.tolist()])
    surface, worst = ShapeAnalysis_Surface(BRep_Tool.Surface_s(face)), 0.0
    for point, uv in zip(
        (_MIDDLES @ nodes[sample]).reshape(-1, 3), (_MIDDLES @ places).reshape(-1, 2), strict=True
    ):
        surface.NextValueOfUV(gp_Pnt2d(*uv), gp_Pnt(*point), 1e-7)
        worst = max(worst, surface.Gap())
    return worst


def meshed_solids(shape: Shape, tolerance: float, source: str) -> tuple[list[Triangles], float]:
    """Each solid's triangles, and the furthest that they were measured to lie from its faces."""
    solids = [] if shape.IsNull() else list(members(shape, TopAbs_SOLID))
    if not solids or sum(count(solid, TopAbs_FACE) for solid in solids) < count(shape, TopAbs_FACE):
        what = (
            "surfaces that close no solid" if not shape.IsNull() and count(shape, TopAbs_FACE) else "no solid"
        )
        raise GearcadError(f"{source} holds {what}. Try exporting it as solid bodies.")
    meshes, error = [], tolerance
    for original in solids:
        solid = BRepBuilderAPI_Copy(original).Shape()  # the caller's shape keeps its own mesh
        BRepMesh_IncrementalMesh(solid, tolerance, False, _ANGLE, True)
        BRepLib.UpdateDeflection_s(solid)
        corners = []
        for face in members(solid, TopAbs_FACE):
            location = TopLoc_Location()
            mesh = BRep_Tool.Triangulation_s(TopoDS.Face(face), location)
            if mesh is None:
                raise GearcadError(f"{source} has a face that cannot be meshed. Try exporting it as STL.")
            place = location.Transformation()
            nodes = np.array([mesh.Node(n + 1).Transformed(place).Coord() for n in range(mesh.NbNodes())])
            faces = np.array([mesh.Triangle(n + 1).Get() for n in range(mesh.NbTriangles())]) - 1
            if mesh.Deflection() > error:
                error = max(error, _stray(TopoDS.Face(face), mesh, nodes, faces))
            corners.append(nodes[faces[:, :: -1 if face.Orientation() == TopAbs_REVERSED else 1]])
        vertices = np.concatenate(corners).reshape(-1, 3)
        meshes.append(Triangles(vertices, np.arange(len(vertices)).reshape(-1, 3)))
    return meshes, error
