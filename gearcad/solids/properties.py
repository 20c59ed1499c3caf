"""What OpenCascade says of a shape."""

from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from gearcad.solids.occ import Shape


def is_valid(shape: Shape) -> bool:
    return bool(BRepCheck_Analyzer(shape).IsValid())


def volume_of(shape: Shape) -> float:
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties)
    return float(properties.Mass())
