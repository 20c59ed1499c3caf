"""How deep two meshes are in each other, from the solid that they have in common."""

from collections.abc import Iterable

import manifold3d
import numpy as np

from gearcad.meshes.triangles import Triangles
from gearcad.numeric import Array

_MOST_POINTS = 4000  # of each sort; along a helix they repeat each other


def overlap_depth(overlap: manifold3d.Manifold, parts: Iterable[manifold3d.Manifold]) -> tuple[float, Array]:
    """How far the overlap's deepest corner or mid-edge lies under a part's surface, and where that is."""
    common = Triangles.of(overlap)
    edges = common.faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    middles = common.vertices[edges[edges[:, 0] < edges[:, 1]]].mean(axis=1)
    dice = np.random.default_rng(0)  # a fixed stride could fall in step with the mesh
    points = np.vstack([dice.permutation(each)[:_MOST_POINTS] for each in (common.vertices, middles)])
    depths = np.max([_distances(points, Triangles.of(part)) for part in parts], axis=0)
    return float(depths.max()), points[depths.argmax()]


def _distances(points: Array, mesh: Triangles) -> list[float]:
    from vtkmodules import vtkCommonCore, vtkCommonDataModel
    from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray

    corners, cells, surface = (
        vtkCommonCore.vtkPoints(),
        vtkCommonDataModel.vtkCellArray(),
        vtkCommonDataModel.vtkPolyData(),
    )
    corners.SetData(numpy_to_vtk(mesh.vertices, deep=True))
    cells.SetData(3, numpy_to_vtkIdTypeArray(mesh.faces.ravel(), deep=True))
    surface.SetPoints(corners)
    surface.SetPolys(cells)
    locator, cell = vtkCommonDataModel.vtkStaticCellLocator(), vtkCommonDataModel.vtkGenericCell()
    locator.SetDataSet(surface)
    locator.BuildLocator()
    index, squared, nearest, found = vtkCommonCore.reference(0), vtkCommonCore.reference(0.0), [0.0] * 3, []
    for point in points.tolist():
        locator.FindClosestPoint(point, nearest, cell, index, index, squared)
        found.append(float(squared) ** 0.5)
    return found
