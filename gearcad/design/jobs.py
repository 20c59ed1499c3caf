"""The three things to do with a design: describe it, check it, and build it."""

import json
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from gearcad.errors import GearcadError
from gearcad.files import PathLike, atomic, remove_scratch, scratch_beside, write_text, writing_to
from gearcad.keys.design import Design, checked_design
from gearcad.limits import MESH_TOLERANCE
from gearcad.report.report import Report, make_report

if TYPE_CHECKING:
    from gearcad.model import Model

REPORT = "report.json"
DEFAULT_FORMATS = ("step", "stl")


def info(design: Design) -> Report:
    """Dimensions and forces, from the formulas alone."""
    return make_report(checked_design(design))


def check(design: Design) -> Report:
    """Build the solids, and hold them against the formulas."""
    from gearcad.meshes.mesh import usual_tolerance
    from gearcad.model import Model

    model = Model.of(checked_design(design))
    return _checked(design, replace(model, tolerance=max(map(usual_tolerance, model.bodies.values()))))


def _checked(design: Design, model: "Model") -> Report:
    from gearcad.checks.checker import run_checks

    return make_report(design, run_checks(design, model))


def build(
    design: Design,
    folder: PathLike,
    *,
    formats: str | Iterable[str] = DEFAULT_FORMATS,
    tolerance: float = MESH_TOLERANCE,
    check: bool = True,
) -> Report:
    """Write the parts, the assembly and the report into a folder, in place of an earlier build.

    Parts that interfere are written, so that one can look at them. A solid that is not sound is not.
    """
    from gearcad.export.formats import checked_formats, write
    from gearcad.meshes.mesh import checked_tolerance
    from gearcad.model import Model
    from gearcad.report.page import page

    kinds, model = checked_formats(formats), Model.of(checked_design(design), checked_tolerance(tolerance))
    with _staged(Path(folder)) as stage:
        for name in model.bodies if check or kinds != ("step",) else ():
            model.mesh(name)  # too many triangles are refused before the slow work
        report = _checked(design, model) if check else info(design)
        for fault in report.checks:
            if fault.method == "solid" and not fault.ok:
                raise GearcadError(f"nothing was written: {fault.message}.")
        files = list(_files(model, kinds))
        for name, content, kind, section in files:
            with atomic(stage / name) as scratch:  # even a kill leaves no half file under a part's name
                write(content, scratch, kind, section)
        report = replace(report, files=(*(name for name, *_ in files), "report.html", REPORT))
        write_text(stage / "report.html", page(design, report, model, Path(folder).resolve().name))
        write_text(stage / REPORT, report.to_json())
    return report


def _files(model: "Model", kinds: Iterable[str]) -> Iterator[tuple[str, "Model", str, str]]:
    from gearcad.export.formats import FLAT

    for kind in kinds:
        contents = {} if kind == "glb" else {name: model.alone(name) for name in model.bodies}
        if kind == "glb" or (kind != "stl" and kind != "3mf" and len(model.bodies) > 1):
            contents["assembly"] = model
        for name, content in contents.items():
            yield f"{name}.{kind}", content, kind, "transverse"
            if kind in FLAT:
                yield f"{name}-axial.{kind}", content, kind, "axial"


def _remove_build(folder: Path) -> None:
    """Remove the files that a folder's report lists, and no others."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        listed = set(json.loads((folder / REPORT).read_bytes())["files"])
        for path in sorted(folder.iterdir(), key=lambda path: path.name == REPORT):
            if path.name in listed:
                path.unlink()


@contextmanager
def _staged(folder: Path) -> Iterator[Path]:
    """A hidden folder whose files replace the last build's once all of them are whole."""
    is_new = not folder.is_dir()
    stage = scratch_beside(folder / REPORT)
    try:
        with writing_to(folder):
            stage.mkdir(parents=True)
            yield stage
            _remove_build(folder)
            for path in sorted(stage.iterdir(), key=lambda path: path.name == REPORT):
                path.replace(folder / path.name)
            remove_scratch(folder)
    finally:
        shutil.rmtree(stage, ignore_errors=True)
        if is_new:
            with suppress(OSError):
                folder.rmdir()  # only if the build failed and left it empty
