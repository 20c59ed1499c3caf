"""The least distance between two meshes that do not overlap."""

import manifold3d

from gearcad.meshes.triangles import Triangles

_FEW_PAIRS = 4_000_000


def least_gap(first: manifold3d.Manifold, second: manifold3d.Manifold) -> float:
    """manifold3d compares all triangles within its search length, so that starts short and widens."""
    from scipy.spatial import KDTree

    meshes = Triangles.of(first), Triangles.of(second)
    sample = meshes[1].vertices[:: len(meshes[1].vertices) // 2000 + 1]
    bound = float(KDTree(meshes[0].vertices).query(sample)[0].min())
    search = bound / 64
    while True:
        gap = first.min_gap(second, search)
        if gap < search or search >= bound:
            return float(gap)
        search = min(1.5 * search, bound)
