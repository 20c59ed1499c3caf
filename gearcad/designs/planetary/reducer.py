"""A planetary set in its housing. The sun is cut on the input shaft, and the ring is fixed.

The planets run between the housing's floor and the output, which is the carrier. In a Wolfrom set it is the
second ring, and the carrier lies on the floor, centred by the sun's shaft.
"""

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.bodies.assembly import GREEN, copy_name
from gearcad.bodies.body import Body
from gearcad.bodies.placing import placement
from gearcad.bodies.walls import PlainWall
from gearcad.designs.base.sized import SizedPart
from gearcad.designs.gear.keys import BodyKeys
from gearcad.designs.gear.sizing import gear_with
from gearcad.designs.housing import parts
from gearcad.designs.housing.casing import CLEAR, COLLAR, Casing
from gearcad.designs.housing.closed import BEHIND_A_DOWEL, Closed, Inside
from gearcad.designs.housing.keys import IN_A_CASING, HousingKeys
from gearcad.designs.housing.machine import ABOVE, BELOW, FIXED, INPUT, OUTPUT, Machine, Place, Step
from gearcad.designs.housing.output_ring import cutter_room, output_radius, toothed_output
from gearcad.designs.housing.parts import Round, steps
from gearcad.designs.planetary.drive import SizedPlanetary
from gearcad.designs.planetary.keys import CarrierKeys, PlanetaryKeys
from gearcad.designs.planetary.layout import second_lift
from gearcad.designs.planetary.results import PlanetaryForces, PlanetaryGeometry
from gearcad.errors import DesignError, within
from gearcad.keys.common import MaterialKeys
from gearcad.keys.types import keys_of, merged
from gearcad.keys.validate import refuse
from gearcad.limits import FIT, SHOULDER
from gearcad.numeric import Array
from gearcad.quantities import Sheet
from gearcad.report.findings import BillItem
from gearcad.standards.bearings import BEARINGS
from gearcad.standards.dowels import dowel_length, dowel_within

_CARRIER = "carrier"  # a motion of its own, in a Wolfrom set
_CARRIER_SIZES = ("thickness", "hub_diameter", "hub_length", "bore")
_LEAST_METAL = 1.5  # mm


def refuse_unless_housable(keys: PlanetaryKeys) -> None:
    for name, value, usual in (("held", keys.held, "ring"), ("input", keys.driver, "sun")):
        if value != usual:
            raise DesignError(name, value, "a housing holds the ring, and its input is the sun", f'"{usual}"')
    if keys.herringbone:
        raise DesignError("herringbone", True, "such planets cannot slide into their ring", "false")
    settled = {
        "sun": list(keys_of(BodyKeys)),
        "carrier": _CARRIER_SIZES,
        "ring": IN_A_CASING,
        "output_ring": IN_A_CASING,
    }
    for table, names in settled.items():
        with within(table, names):
            refuse(getattr(keys, table), names, "in a housing it follows from the bearings and screws")


@dataclass(frozen=True)
class _Layout:
    bare: SizedPlanetary
    casing: Casing

    @property
    def is_wolfrom(self) -> bool:
        return len(self.bare.rings) > 1

    @property
    def height(self) -> float:
        return self.bare.planet.body.heights[1]

    @property
    def centers(self) -> list[complex]:
        return [cmath.rect(self.bare.distance, station.angle) for station in self.bare.stations]

    @property
    def _core(self) -> float:
        """The largest diameter on the sun's axis that stands on its face, and that the planets pass."""
        bare, teeth = self.bare, self.bare.sun.body.toothed[0]
        solid = min(teeth.radius, teeth.chamfer_foot(0), bare.distance - bare.planet.body.outer_radius)
        return 2 * (solid - SHOULDER * self.casing.module)

    @property
    def _carrier_heights(self) -> tuple[float, float]:
        """Of a Wolfrom set's plate."""
        top = -self.casing.keys.play / 4
        return top - max(3.0, round(self.bare.keys.face_width / 2)), top

    @cached_property
    def closed(self) -> Closed:
        bare, casing, pin, play = self.bare, self.casing, self.bare.planet.pin, self.casing.keys.play
        inside_the_pins = 2 * (bare.distance - _LEAST_METAL) - pin - casing.allowance
        outer = casing.input_bearing(inside_the_pins)
        pilot = casing.pilot_bearing(self._core, inside_the_pins, BEARINGS[outer].bore)
        if self.is_wolfrom:
            floor, plate = self._carrier_heights[0] - play / 4, casing.swept
            plate_top = self.height + cutter_room(casing.module) + casing.wall
        else:
            floor, plate, plate_top = (
                -play / 2,
                min(self._planets_face, casing.swept),
                self._dowel_length + play + BEHIND_A_DOWEL,
            )
        inside = Inside(
            ring_height=bare.keys.face_width,
            floor=floor,
            relief=max(BEARINGS[outer].shaft_shoulder / 2, bare.sun.body.outer_radius) + CLEAR,
            input_shoulder=floor - COLLAR - 1,
            input_bearing=outer,
            solid_up_to=floor - COLLAR - 1,
            pilot_shoulder=self.height + play + COLLAR,
            pilot_bearing=pilot,
            plate=plate,
            plate_top=plate_top,
        )
        return Closed(casing, inside)

    @property
    def _planets_face(self) -> float:
        """The radius of a face that covers the planets' bores, and stops them."""
        bore = max(wall.radius for wall in self.bare.planet.body.plain if wall.is_hole)
        return float(math.ceil(self.bare.distance + bore + _LEAST_METAL))

    @property
    def _dowel_length(self) -> float:
        return dowel_length(self.height + 1.5 * self.bare.planet.pin)

    def _sun(self) -> SizedPart:
        """Under teeth that are smaller than its shoulder, it has a neck."""
        sun, inside = self.bare.sun, self.closed.inside
        lower, upper = (
            BEARINGS[each].shaft_shoulder for each in (inside.input_bearing, inside.pilot_bearing)
        )
        walls = [
            *self.closed.input_walls(),
            *steps(inside.input_shoulder, Round(lower, -1.0), Round(min(lower, self._core), 0.0)),
        ]
        walls.append(PlainWall(upper / 2, self.bare.keys.face_width, inside.pilot_shoulder))
        return replace(sun, body=Body((*sun.body.toothed, *walls), self.casing.module))

    def _carrier_as_output(self) -> list[Step]:
        casing, closed, pin, m = self.casing, self.closed, self.bare.planet.pin, self.casing.module
        if dowel_within(pin) != pin:
            reason, key = "a housed set's pins are dowels of ISO 8734", "carrier.pin_diameter"
            raise DesignError(key, pin, reason, f"{dowel_within(pin) or 2:g}")
        underside = self.height + casing.keys.play / 2
        rotor = closed.rotor(underside, 0.0)
        holes = closed.dowel_holes(self.centers, pin, underside)
        body = Body((PlainWall(closed.inside.plate, underside, rotor.top), *rotor.walls, *holes), m)
        notes = [f"Ream the Ø{pin:g} holes H7, and press the dowels in.", *rotor.notes]
        dowels = [Place(OUTPUT, center, casing.keys.play) for center in self.centers]
        return [
            Step(parts.dowel("pin", pin, self._dowel_length, m), ABOVE, dowels, held_by="carrier"),
            Step(
                parts.made(
                    "carrier",
                    body,
                    merged(MaterialKeys, self.bare.keys, self.bare.keys.carrier).material,
                    GREEN,
                    notes,
                ),
                ABOVE,
                [Place(OUTPUT)],
            ),
        ]

    def _floating_carrier(self) -> Step:
        (bottom, top), casing, pin = self._carrier_heights, self.casing, self.bare.planet.pin
        shoulder = BEARINGS[self.closed.inside.input_bearing].shaft_shoulder
        walls = [PlainWall(min(self._planets_face, casing.swept), bottom, top)]
        walls += casing.holes(bottom, Round(shoulder + FIT * casing.module, top))
        walls += [
            PlainWall(pin / 2, top, self.height - casing.keys.play, center=center) for center in self.centers
        ]
        return Step(
            parts.made(
                "carrier",
                Body(tuple(walls), casing.module),
                merged(MaterialKeys, self.bare.keys, self.bare.keys.carrier).material,
            ),
            BELOW,
            [Place(_CARRIER)],
        )

    def machine(self) -> Machine:
        bare, closed, (ring, *second) = self.bare, self.closed, self.bare.rings
        planets = [copy_name("planet", index) for index in range(len(bare.stations))]
        in_order = [
            Step(self._sun(), ABOVE, [Place(INPUT)]),
            Step(bare.planet, ABOVE, list(map(Place, planets))),
        ]
        if number := bare.keys.planet.bearing:
            lift = self.height - (bare.planet.body_sizes.pocket_depth or 0.0)
            if BEARINGS[number].width > self.height:
                raise DesignError(
                    "width",
                    self.height,
                    "the planets' bearings would stand proud",
                    f"{BEARINGS[number].width + 1:g}",
                )
            places = [Place(name, lift=lift) for name in planets]
            in_order.append(Step(parts.bearing("planet_bearing", number, self.casing.module), ABOVE, places))
        in_order.append(
            Step(
                gear_with(ring.tooth, replace(ring.keys, **self.casing.ring_keys()), "ring"),
                BELOW,
                [Place(FIXED)],
            )
        )
        if second:
            lift, land = second_lift(bare.keys), min(self._planets_face, second[0].tooth.profile.tip)
            output = [
                Step(toothed_output(second[0], closed, lift, land, 0.0), ABOVE, [Place(OUTPUT, lift=lift)])
            ]
            in_order.append(self._floating_carrier())
        else:
            output = self._carrier_as_output()
        in_order += [*closed.input_side(), closed.pilot(), *output, *closed.output_side()]
        return Machine(in_order, ("sun", "planet", "ring"), closed.keys_in_force(), self.casing.end_float)


@dataclass(frozen=True, eq=False)
class SizedReducer(SizedPlanetary):
    eye = (-0.5, -1.4, 0.45)
    hides_its_parts = True

    machine: Machine

    @property
    def parts(self) -> Mapping[str, SizedPart]:
        return self.machine.parts

    def placements(self, angle: float = 0.0) -> dict[str, Array]:
        bare = super().placements(angle)
        carrier = placement(self.train.speeds["carrier"] * math.radians(angle))
        output = placement(cmath.phase(complex(*bare.get("output_ring", carrier)[:2, 0])))
        return self.machine.placements({**bare, INPUT: bare["sun"], _CARRIER: carrier, OUTPUT: output})

    def explosion(self) -> Mapping[str, Array]:
        return self.machine.explosion(self.assembly())

    def bill(self) -> tuple[BillItem, ...]:
        return self.machine.bill()

    def geometry(self) -> PlanetaryGeometry:
        return replace(super().geometry(), end_float=self.machine.end_float)

    def sheets(self, geometry: PlanetaryGeometry, forces: PlanetaryForces | None) -> Iterator[Sheet]:
        yield from super().sheets(geometry, forces)
        yield from self.machine.sheets()

    def keys_in_force(self) -> PlanetaryKeys:
        keys, unsettled = super().keys_in_force(), dict.fromkeys(IN_A_CASING)
        return replace(
            keys,
            housing=self.machine.housing,
            sun=merged(type(keys.sun), keys.sun, **dict.fromkeys(keys_of(BodyKeys))),
            ring=merged(type(keys.ring), keys.ring, **unsettled),
            output_ring=keys.output_ring and merged(type(keys.ring), keys.output_ring, **unsettled),
            carrier=merged(CarrierKeys, keys.carrier, **dict.fromkeys(_CARRIER_SIZES)),
        )


def reducer_of(bare: SizedPlanetary, housing: HousingKeys) -> SizedReducer:
    keys, m, (ring, *second) = bare.keys, bare.keys.normal_module, bare.rings
    swept = max(
        [
            bare.distance + bare.planet.body.outer_radius,
            *(output_radius(each.tooth.profile.root, m) for each in second),
        ]
    )
    roots = max(ring.tooth.profile.root, ring.body.toothed[0].chamfer_foot(0))
    casing = Casing(housing, keys, m, roots, swept, keys.load.torque if keys.load else 0.0)
    machine = _Layout(bare, casing).machine()
    return SizedReducer(
        keys, bare.distance, bare.meshes, bare.stations, bare.planet, bare.carrier, bare.notes, machine
    )
