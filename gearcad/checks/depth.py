"""How deep two meshes are in each other, from the solid that they have in common."""

import manifold3d
import numpy as np

from gearcad.meshes.triangles import Triangles
from gearcad.numeric import Array

_MOST_POINTS = 12_000
_MOST_EXACT = 150


def overlap_depth(
    overlap: manifold3d.Manifold, parts: tuple[manifold3d.Manifold, ...]
) -> tuple[float, Array]:
    """The furthest that a point of the overlap lies under either part's surface, and that point.

    Flat faces square to the axis are left out: two of equal height cut each other to no depth.
    """
    common = Triangles.of(overlap)
    middles = common.vertices[common.faces].mean(axis=1)
    points = np.vstack([each[:: len(each) // _MOST_POINTS + 1] for each in (common.vertices, middles)])
    low, high = common.vertices.min(axis=0), common.vertices.max(axis=0)
    margin, found = (high - low).min(), []
    for part in map(Triangles.of, parts):
        corners = part.vertices[part.faces]
        near = ((corners.min(axis=1) <= high + margin) & (corners.max(axis=1) >= low - margin)).all(axis=1)
        corners = corners[near & (np.ptp(corners[:, :, 2], axis=1) > 1e-9)]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        areas = np.linalg.norm(normals, axis=1)
        if (sound := areas > 1e-14).any():
            found.append(_deepest(points, corners[sound], normals[sound] / areas[sound, None]))
    if len(found) < len(parts) or overlap.volume() <= 0:
        return 2 * max(overlap.volume(), 0) / max(overlap.surface_area(), 1e-300), points.mean(axis=0)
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
