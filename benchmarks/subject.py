"""One library on one case, in a process of its own: python -m benchmarks.subject LIBRARY CASE RESULT"""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

from benchmarks import gauges
from benchmarks.cases import CASES, PEERS, TOLERANCE, Case
from benchmarks.timing import best_time


def _gearcad(case: Case, step: Path, stl: Path) -> tuple[Any, dict[str, Any]]:
    """Each run starts from the keys. STEP's time is what the export takes beyond the solid's."""
    import gearcad

    def gear() -> Any:
        return gearcad.Gear(**vars(case))

    made, solid = gear(), best_time(lambda: gear().solid())
    return gear().solid().wrapped, {
        "solid": solid,
        "step": best_time(lambda: gear().export(step)) - solid,
        "stl": best_time(lambda: made.export(stl, TOLERANCE)),
        "triangles": len(made.replace(root_radius=0).mesh(TOLERANCE).faces),
        "filleted": len(made.mesh(TOLERANCE).faces),
    }


def _peer(library: str, case: Case, step: Path, stl: Path) -> tuple[Any, dict[str, Any]]:
    """Timed with sharp roots, which is the peers' default and their fastest."""
    from build123d import export_step
    from OCP.StlAPI import StlAPI_Writer

    part = PEERS[library](case, 0)

    def to_stl() -> None:
        gauges.mesh(part.wrapped, TOLERANCE)
        writer = StlAPI_Writer()
        writer.ASCIIMode = False
        writer.Write(part.wrapped, str(stl))

    return part.wrapped, {
        "solid": best_time(lambda: PEERS[library](case, 0)),
        "step": best_time(lambda: export_step(part, step)),
        "stl": best_time(to_stl),
    }


def main(library: str, name: str, result: str) -> None:
    case = CASES[name]
    with tempfile.TemporaryDirectory() as folder:
        step, stl = Path(folder, "gear.step"), Path(folder, "gear.stl")
        shape, found = _gearcad(case, step, stl) if library == "gearcad" else _peer(library, case, step, stl)
        found |= {"step_bytes": step.stat().st_size, "stl_bytes": stl.stat().st_size}
    found |= {"valid": gauges.is_sound(shape, case), "flank_error": gauges.flank_error(shape, case)}
    Path(result).write_text(json.dumps(found))  # a peer may crash or hang in what follows
    if library != "gearcad" and found["valid"]:
        found["triangles"] = gauges.fewest_triangles(shape)
        Path(result).write_text(json.dumps(found))
        if gauges.is_sound(filleted := PEERS[library](case, 0.38).wrapped, case):
            Path(result).write_text(json.dumps(found | {"filleted": gauges.fewest_triangles(filleted)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
