"""A design's solids and meshes, each built once and only when it is asked for."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from gearcad.drives.drive import parts_of, placements_of
from gearcad.keys.design import Design
from gearcad.limits import MESH_TOLERANCE
from gearcad.meshes.mesh import build_mesh
from gearcad.meshes.triangles import Triangles
from gearcad.numeric import Array
from gearcad.parts.body import AnyBody
from gearcad.parts.part import Part


@dataclass(frozen=True)
class Model:
    bodies: dict[str, AnyBody]
    placements: dict[str, Array]
    tolerance: float = MESH_TOLERANCE
    _shapes: dict[str, Any] = field(default_factory=dict, init=False)
    _meshes: dict[str, Triangles] = field(default_factory=dict, init=False)

    @classmethod
    def of(cls, source: Design | Part, tolerance: float = MESH_TOLERANCE, angle: float = 0.0) -> "Model":
        bodies = {name: part._body for name, part in parts_of(source).items()}
        return cls(bodies, placements_of(source, angle), tolerance)

    def shape(self, name: str) -> Any:
        if name not in self._shapes:
            from gearcad.solids.solid import build_solid

            self._shapes[name] = build_solid(self.bodies[name])
        return self._shapes[name]

    def mesh(self, name: str) -> Triangles:
        if name not in self._meshes:
            self._meshes[name] = build_mesh(self.bodies[name], self.tolerance)
        return self._meshes[name]

    def alone(self, name: str) -> "Model":
        """One part in its own frame, sharing what is built."""
        part = Model({name: self.bodies[name]}, {name: np.eye(4)}, self.tolerance)
        part.__dict__.update(_shapes=self._shapes, _meshes=self._meshes)
        return part
