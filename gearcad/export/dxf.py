"""DXF R2010 in millimetres: closed polylines, on a layer for each part."""

from pathlib import Path

import ezdxf
from ezdxf.filemanagement import new

from gearcad.export.sections import Outlines


def write(outlines: Outlines, path: Path) -> None:
    options = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:  # with no dates or random identifiers
        drawing = new("R2010", units=4)
        for name, loops in outlines.items():
            drawing.layers.add(name)
            for loop in loops:
                line = drawing.modelspace().add_lwpolyline([], close=True, dxfattribs={"layer": name})
                line.lwpoints.extend([(point.real, point.imag, 0, 0, 0) for point in loop.round(7).tolist()])
        for kind in sorted(drawing.entitydb.dxf_types_in_use()):  # a set's order would differ between runs
            drawing.classes.add_class(kind)
        drawing.saveas(path)
    finally:
        options.write_fixed_meta_data_for_testing = before
