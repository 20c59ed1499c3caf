"""A part from any source as one manifold, or a refusal that names what is wrong with it."""

import os
from pathlib import Path
from typing import Any

import manifold3d
import numpy as np

from gearcad.errors import GearcadError
from gearcad.files import read_bytes
from gearcad.limits import MAX_SHAPE_BYTES
from gearcad.meshes.mesh import build_mesh
from gearcad.meshes.stl import read_stl
from gearcad.meshes.triangles import Triangles
from gearcad.parts.part import Part


def as_manifold(part: Any, tolerance: float, name: str) -> tuple[manifold3d.Manifold, float]:
    """The part, and how far that may lie from its true surface. A mesh is its own true surface."""
    source = str(part) if isinstance(part, str | os.PathLike) else name
    meshes, error = _meshes(part, tolerance, source)
    solids = [_solid(mesh, source) for mesh in meshes]
    rounding = max(float(np.abs(mesh.vertices).max()) for mesh in meshes) * 2.0**-23
    return manifold3d.Manifold.batch_boolean(solids, manifold3d.OpType.Add), error + rounding


def _meshes(part: Any, tolerance: float, source: str) -> tuple[list[Triangles], float]:
    if isinstance(part, Part):
        return [build_mesh(part._body, tolerance)], tolerance
    if isinstance(getattr(part, "faces", None), np.ndarray):
        return [Triangles(np.array(part.vertices, dtype=float), np.array(part.faces))], 0.0
    if isinstance(part, str | os.PathLike):
        path = Path(part)
        if path.suffix.lower() not in (".stl", ".step", ".stp"):
            raise GearcadError(
                f"{path}: its suffix is not of a format that can be read. Try .step, .stp or .stl."
            )
        data = read_bytes(path, MAX_SHAPE_BYTES)
        if path.suffix.lower() == ".stl":
            return [read_stl(data, source)], 0.0
    import cadquery

    from gearcad.solids.foreign import meshed_solids, read_step

    if isinstance(part, str | os.PathLike):
        return meshed_solids(read_step(path, data), tolerance, source)
    if isinstance(part, cadquery.Assembly):
        part = part.toCompound()
    elif isinstance(part, cadquery.Workplane):
        part = cadquery.Compound.makeCompound(
            [shape for shape in part.vals() if isinstance(shape, cadquery.Shape)]
        )
    if not isinstance(part, cadquery.Shape):
        raise GearcadError(
            f"{source} is a {type(part).__name__}. Try a path, a cadquery shape or a trimesh mesh."
        )
    return meshed_solids(part.wrapped, tolerance, source)


def _sealed(mesh: Triangles, source: str) -> Triangles:
    if not len(mesh.faces):
        raise GearcadError(f"{source} is empty: it has no triangles.")
    if not np.isfinite(mesh.vertices).all():
        raise GearcadError(f"{source} is damaged: some of its coordinates are not numbers.")
    if mesh.is_closed():
        return mesh
    if (mesh := mesh.welded()).is_closed():
        return mesh
    from scipy.spatial import KDTree

    # Some programs round the same corner differently in different triangles.
    twins = KDTree(mesh.vertices).query_pairs(np.abs(mesh.vertices).max() * 2.0**-22, output_type="ndarray")
    if (mesh := mesh.collapsed(twins)).is_closed():
        return mesh
    edges = np.sort(mesh.faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    edges, uses = np.unique(edges, axis=0, return_counts=True)
    for faulty, cause in (
        (uses == 1, "has holes: {} edges have one triangle"),
        (uses > 2, "is not a solid: {} edges have over two triangles"),
    ):
        if faulty.any():
            place = ", ".join(f"{value:.5g}" for value in mesh.vertices[edges[faulty][0, 0]])
            raise GearcadError(
                f"{source} {cause.format(faulty.sum())}, one at ({place}). Try repairing it, or STEP."
            )
    raise GearcadError(f"{source} has triangles that face the wrong way. Try unifying its normals.")


def _solid(mesh: Triangles, source: str) -> manifold3d.Manifold:
    """Shells that face outwards are joined, and those that face inwards are cavities."""
    mesh = _sealed(mesh, source)
    shells = sorted(_shells(mesh), key=lambda shell: -abs(shell[0]))
    if abs(shells[0][0]) < 1e-12 * float(np.ptp(mesh.vertices, axis=0).max()) ** 3:
        raise GearcadError(f"{source} is flat: it encloses no volume.")
    solid = manifold3d.Manifold()
    for volume, shell in shells:
        filled = Triangles(shell.vertices, shell.faces[:, :: 1 if volume > 0 else -1]).manifold()
        if volume * shells[0][0] >= 0:
            solid += filled
        elif (filled - solid).volume() > 1e-6 * abs(volume):
            raise GearcadError(f"{source} has a body that is inside out. Try unifying its normals.")
        else:
            solid -= filled
    return solid


def _shells(mesh: Triangles) -> list[tuple[float, Triangles]]:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = (mesh.faces[:, :2].ravel(), mesh.faces[:, 1:].ravel())
    graph = coo_array((np.ones(len(links[0]), bool), links), shape=(len(mesh.vertices),) * 2)
    labels = connected_components(graph, directed=False)[1][mesh.faces[:, 0]]
    shells = []
    for label in np.unique(labels):
        shell = Triangles(mesh.vertices, mesh.faces[labels == label]).renumbered(
            np.arange(len(mesh.vertices))
        )
        shells.append(
            (float(np.linalg.det((shell.vertices - shell.vertices[0])[shell.faces]).sum() / 6), shell)
        )
    return shells
