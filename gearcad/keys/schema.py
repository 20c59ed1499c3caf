"""Every key of every kind of design: its type, its range and a value that works.

Design files, tables and Python arguments all go by these. docs/design-files.md explains them.
"""

from typing import Annotated, Literal, Required, TypedDict

from msgspec import Meta

from gearcad.limits import MAX_DIAMETER, MAX_TEETH

Size = Annotated[float, Meta(ge=0.001, le=MAX_DIAMETER, examples=[10])]
SizeOrZero = Annotated[float, Meta(ge=0, le=MAX_DIAMETER, examples=[0.1])]
Teeth = Annotated[int, Meta(ge=1, le=MAX_TEETH, examples=[20])]
Depth = Annotated[float, Meta(ge=-5, le=10, examples=[1])]
Effort = Annotated[float, Meta(ge=0, le=1e12, examples=[10])]
Friction = Annotated[float, Meta(ge=0, le=2, examples=[0.1])]
Hand = Literal["right", "left"]
ANGLES = ("pressure_angle", "helix_angle")


class SizeKeys(TypedDict, total=False):
    module: Annotated[float, Meta(ge=0.05, le=100, examples=[1])]
    diametral_pitch: Annotated[float, Meta(ge=0.254, le=508, examples=[24])]
    pressure_angle: Annotated[float, Meta(ge=5, le=60, examples=[20])]
    backlash: SizeOrZero


class HelixKeys(SizeKeys, total=False):
    helix_angle: Annotated[float, Meta(ge=0, le=89.9, examples=[15])]
    herringbone: bool
    groove_width: SizeOrZero


class FlankKeys(TypedDict, total=False):
    profile: Literal["involute", "arc", "transverse-arc"]
    arc_radius: Annotated[float, Meta(ge=0.001, le=1e7, examples=[20])]


class EdgeKeys(TypedDict, total=False):
    tip_chamfer: SizeOrZero
    tip_radius: SizeOrZero
    end_chamfer: SizeOrZero


class ToothKeys(FlankKeys, EdgeKeys, total=False):
    width: Size
    addendum: Depth
    dedendum: Depth
    root_radius: Annotated[float, Meta(ge=0, le=5, examples=[0.38])]


class BoltKeys(TypedDict, total=False):
    bolt_count: Annotated[int, Meta(ge=0, le=500, examples=[6])]
    bolt_diameter: Size
    bolt_circle_diameter: Size


class RoundKeys(ToothKeys, BoltKeys, total=False):
    teeth: Required[Teeth]
    shift: Annotated[float, Meta(ge=-50, le=50, examples=[0])]
    contact_radius: Size
    bore: SizeOrZero
    bore_flat: Size
    keyway: bool
    keyway_width: Size
    keyway_depth: Size
    hub_diameter: Size
    hub_length: Size
    shaft_diameter: Size
    shaft_length: Size | tuple[SizeOrZero, SizeOrZero]
    span_teeth: Teeth
    ball_diameter: Size


class PinionKeys(RoundKeys, total=False):
    hand: Hand


class WheelKeys(RoundKeys, total=False):
    internal: bool
    outer_diameter: Size


class GearKeys(HelixKeys, PinionKeys, WheelKeys, total=False):
    pass


class MatingRackKeys(ToothKeys, total=False):
    teeth: Teeth
    length: Size
    height: Size


class RackKeys(HelixKeys, MatingRackKeys, total=False):
    hand: Hand


class PairLoadKeys(TypedDict, total=False):
    torque: Effort
    force: Effort
    friction: Required[Friction | tuple[Friction, Friction]]
    input_drag: Effort
    output_drag: Effort


class DriveKeys(TypedDict, total=False):
    width: Size
    clearance: Annotated[float, Meta(ge=0, le=2, examples=[0.25])]
    center_error: Annotated[float, Meta(ge=-1000, le=1000, examples=[0.02])]


class PairKeys(HelixKeys, FlankKeys, DriveKeys, total=False):
    inverse: bool
    center_distance: Size
    contact_radius: Size
    pinion: Required[PinionKeys]
    wheel: WheelKeys
    rack: MatingRackKeys
    load: PairLoadKeys


class RingKeys(EdgeKeys, BoltKeys, total=False):
    teeth: Required[Annotated[int, Meta(ge=7, le=1000, examples=[50])]]
    addendum: Annotated[float, Meta(ge=0.1, le=2, examples=[0.8])]
    outer_diameter: Size


class RimKeys(EdgeKeys, total=False):
    teeth: Required[Annotated[int, Meta(ge=6, le=999, examples=[49])]]
    modified: bool


class SatelliteKeys(RimKeys, total=False):
    bore: Size


class PinKeys(TypedDict, total=False):
    count: Annotated[int, Meta(ge=3, le=100, examples=[6])]
    diameter: Size
    circle_radius: Size
    clearance: SizeOrZero
    hole_diameter: Size
    fixed_in: Literal["satellite", "flange"]


class FlangeKeys(TypedDict, total=False):
    thickness: Size
    hub_diameter: Size
    hub_length: Size


class ShaftKeys(TypedDict, total=False):
    diameter: Size
    length: Size
    eccentric_diameter: Size


class EccentricLoadKeys(TypedDict, total=False):
    torque: Required[Effort]
    efficiency: Annotated[float, Meta(ge=0.01, le=1, examples=[0.9])]
    friction: Friction | tuple[Friction, Friction]


class EccentricKeys(SizeKeys, DriveKeys, total=False):
    eccentricity: Size
    modified: bool
    running_clearance: SizeOrZero
    ring: Required[RingKeys]
    satellite: Required[SatelliteKeys]
    pins: PinKeys
    flange: FlangeKeys
    shaft: ShaftKeys
    output_ring: RingKeys
    second_rim: RimKeys
    load: EccentricLoadKeys


SCHEMAS: dict[str, type] = {
    "gear": GearKeys,
    "rack": RackKeys,
    "pair": PairKeys,
    "eccentric": EccentricKeys,
}
