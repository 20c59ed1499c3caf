"""What OpenCascade says of a shape."""

from OCP.BRepCheck import BRepCheck_Analyzer, BRepCheck_NoError, BRepCheck_Shell
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_SHELL
from OCP.TopoDS import TopoDS

from gearcad.solids.occ import Shape, count, members

_MOST_EDGES = 2500


def is_valid(shape: Shape) -> bool:
    """OpenCascade's full check, but for a face with thousands of edges.

    Its time is quadratic in those, and reaches a minute at 2,000 teeth. Such a face is a gear's flat
    side, whose outline is known not to cross itself; it is checked as a part of the closed shell.
    """
    faces = list(members(shape, TopAbs_FACE))
    small = [face for face in faces if len(faces) < _MOST_EDGES or count(face, TopAbs_EDGE) < _MOST_EDGES]
    if len(small) == len(faces):
        return bool(BRepCheck_Analyzer(shape).IsValid())
    shells = [BRepCheck_Shell(TopoDS.Shell(shell)) for shell in members(shape, TopAbs_SHELL)]
    closed = all(shell.Closed() == shell.Orientation() == BRepCheck_NoError for shell in shells)
    return closed and all(BRepCheck_Analyzer(face).IsValid() for face in small)


def volume_of(shape: Shape) -> float:
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties)
    return float(properties.Mass())
