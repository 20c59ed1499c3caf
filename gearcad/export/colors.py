"""The colour of each part, in every format and drawing."""

_BRASS, _STEEL = (0.85, 0.62, 0.2), (0.45, 0.56, 0.68)
_COLORS = {
    "pinion": _BRASS,
    "satellite": _BRASS,
    "output_ring": (0.42, 0.64, 0.5),
    "flange": (0.42, 0.64, 0.5),
    "shaft": (0.62, 0.6, 0.64),
}


def color_of(name: str) -> tuple[float, float, float]:
    """sRGB, from 0 to 1."""
    return _COLORS.get(name, _STEEL)


def hex_color_of(name: str) -> str:
    return "#" + bytes(round(255 * channel) for channel in color_of(name)).hex()
