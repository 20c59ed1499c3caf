"""How deep two meshes are in each other, from the solid that they have in common."""

import manifold3d
import numpy as np

from gearcad.meshes.triangles import Triangles
from gearcad.numeric import Array

_MOST_POINTS = 6000
_MOST_EXACT = 150


def overlap_depth(overlap: manifold3d.Manifold) -> tuple[float, Array]:
    """The furthest that a point of either surface lies under the other, and that point.

    Flat faces square to the axis are left out: two of equal height cut each other to no depth.
    """
    mesh, solid = overlap.to_mesh64(), Triangles.of(overlap)
    corners = solid.vertices[solid.faces]
    source = np.repeat(mesh.run_original_id, np.diff(np.array(mesh.run_index, dtype=int)) // 3)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    usable = (np.ptp(corners[:, :, 2], axis=1) > 1e-9) & (areas > 1e-14)
    sides = [usable & (source == source[0]), usable & (source != source[0])]
    if not all(side.any() for side in sides):
        return 2 * overlap.volume() / max(overlap.surface_area(), 1e-300), solid.vertices.mean(axis=0)
    found = []
    for own, other in (sides, sides[::-1]):
        free = np.setdiff1d(solid.faces[own], solid.faces[other])
        middles = corners[own].mean(axis=1)
        points = np.vstack(
            [part[:: len(part) // _MOST_POINTS + 1] for part in (solid.vertices[free], middles)]
        )
        found.append(_deepest(points, corners[other], normals[other] / areas[other, None]))
    return max(found, key=lambda pair: pair[0])


def _deepest(points: Array, corners: Array, normals: Array) -> tuple[float, Array]:
    """Nearby triangles bound each point's depth from above; the deepest are then searched in full."""
    from scipy.spatial import KDTree
    from trimesh.triangles import closest_point

    nearby = KDTree(corners.mean(axis=1)).query(points, min(4, len(corners)))[1].reshape(len(points), -1)
    repeated = np.repeat(points, nearby.shape[1], axis=0)
    gaps = np.linalg.norm(closest_point(corners[nearby.ravel()], repeated) - repeated, axis=1)
    gaps = np.nan_to_num(gaps, nan=np.inf).reshape(nearby.shape)
    bounds, best = gaps.min(axis=1), nearby[np.arange(len(points)), gaps.argmin(axis=1)]
    likely = np.minimum(bounds, np.abs(((points - corners[best, 0]) * normals[best]).sum(axis=1)))
    low, high = corners.min(axis=1), corners.max(axis=1)
    depth, place = 0.0, points[0]
    for index in np.argsort(-likely)[:_MOST_EXACT]:
        point, reach = points[index], 1.001 * bounds[index]
        if likely[index] <= depth:
            break
        near = np.flatnonzero(((low <= point + reach) & (high >= point - reach)).all(axis=1))
        offsets = np.nan_to_num(closest_point(corners[near], np.tile(point, (len(near), 1))) - point, nan=1e9)
        nearest = np.linalg.norm(offsets, axis=1).argmin()
        # Along the triangle's normal, so that it does not count where a flat face cut the surface short.
        if (under := abs(float(offsets[nearest] @ normals[near[nearest]]))) > depth:
            depth, place = under, point
    return depth, place
