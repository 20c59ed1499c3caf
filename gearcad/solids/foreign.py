"""Shapes from other programs: reading STEP, and meshing by OpenCascade."""

from pathlib import Path

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepLib import BRepLib
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED, TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from gearcad.errors import GearcadError
from gearcad.meshes.triangles import Triangles
from gearcad.solids.occ import Shape, count, members
from gearcad.solids.session import step_session

_ANGLE = 0.3  # radians between neighbouring facets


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
            place, error = location.Transformation(), max(error, mesh.Deflection())
            nodes = np.array([mesh.Node(n + 1).Transformed(place).Coord() for n in range(mesh.NbNodes())])
            faces = np.array([mesh.Triangle(n + 1).Get() for n in range(mesh.NbTriangles())]) - 1
            corners.append(nodes[faces[:, :: -1 if face.Orientation() == TopAbs_REVERSED else 1]])
        vertices = np.concatenate(corners).reshape(-1, 3)
        meshes.append(Triangles(vertices, np.arange(len(vertices)).reshape(-1, 3)))
    return meshes, error
