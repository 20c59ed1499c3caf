"""From a bevel pair's keys to its two gears."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.bodies.assembly import BRASS, STEEL
from gearcad.bodies.face import refuse_deep_crown
from gearcad.designs.base.sized import bulk
from gearcad.designs.bevel.drive import SizedBevelPair, normal_per_radian
from gearcad.designs.bevel.keys import BevelKeys, BevelWheelKeys
from gearcad.designs.bevel.results import BevelSizes
from gearcad.designs.bevel.sphere import SphericalTooth
from gearcad.designs.bevel.wall import TIP, BevelWall, Spiral
from gearcad.designs.crossing.drive import refuse_errors_beyond
from gearcad.designs.crossing.keys import naming
from gearcad.designs.crossing.parts import CutPart, inspected
from gearcad.designs.gear.features import external_features
from gearcad.designs.gear.keys import GearKeys
from gearcad.designs.gear.sizing import body_warnings, body_with
from gearcad.errors import DesignError, at_least, at_most
from gearcad.keys.types import merged, or_default
from gearcad.limits import DEFAULT_LAND, MAX_DIAMETER, SHOULDER, THIN_TIP
from gearcad.numeric import furthest, tidy
from gearcad.teeth.blank import ROOT_RADIUS
from gearcad.teeth.inspection import Chord

_NAMES = ("pinion", "wheel")
_FLATTEST = math.radians(89)
_LEAST_BACKING = 0.25  # modules


class _Depths(NamedTuple):
    """At the outer end, in modules."""

    addendum: float
    dedendum: float


def chord_places(wall: BevelWall) -> list[tuple[float, float]]:
    """Across one tooth on the pitch cone, in the middle of the face."""
    return [(place, wall.bands / 2) for place in (wall.pitch_place, 2 * TIP + 1 - wall.pitch_place)]


@dataclass(frozen=True)
class _Sizing:
    keys: BevelKeys

    @property
    def module(self) -> float:
        return self.keys.normal_module

    @property
    def teeth(self) -> tuple[int, int]:
        return self.keys.pinion.teeth, self.keys.wheel.teeth

    @cached_property
    def cones(self) -> tuple[float, float]:
        shaft, (z1, z2) = math.radians(self.keys.shaft_angle), self.teeth
        first = math.atan2(math.sin(shaft), z2 / z1 + math.cos(shaft))
        if max(first, shaft - first) > _FLATTEST:
            most = math.degrees(_FLATTEST + math.asin(min(z1, z2) / max(z1, z2) * math.sin(_FLATTEST)))
            reason = "with these teeth, the larger gear would be a crown gear or an internal one"
            raise DesignError("shaft_angle", self.keys.shaft_angle, reason, at_most(most - 1))
        return first, shaft - first

    @cached_property
    def heel(self) -> float:
        if self.module * max(self.teeth) > MAX_DIAMETER:
            raise DesignError("module", self.keys.module, "the gears would pass the limit of size", "10")
        return self.module * self.teeth[0] / (2 * math.sin(self.cones[0]))

    @cached_property
    def width(self) -> float:
        usual = tidy(min(0.3 * self.heel, 10 * self.module))
        width = or_default(self.keys.width, usual)
        if not 0.5 * self.module <= width <= self.heel / 2:
            reason = (
                f"it must be half a module or more, and at most half the cone distance of {self.heel:.5g}"
            )
            raise DesignError("width", width, reason, f"{usual:g}")
        return width

    @cached_property
    def spiral(self) -> Spiral | None:
        keys, mean = self.keys, self.heel - self.width / 2
        if not (keys.spiral_angle or keys.cutter_radius):
            if keys.pinion.hand == "left":
                raise DesignError("pinion.hand", "left", "straight teeth have none", "spiral_angle = 35")
            return None
        spiral = Spiral(
            math.radians(keys.spiral_angle), or_default(keys.cutter_radius, float(f"{mean:.3g}")), mean
        )
        if np.abs(spiral.sine_at(np.array([self.heel - 1.1 * self.width, 1.05 * self.heel]))).max() > 0.97:
            reason = "its arc does not cross the whole face"
            raise DesignError("cutter_radius", keys.cutter_radius, reason, at_least(1.5 * mean))
        return spiral

    @cached_property
    def depths(self) -> tuple[_Depths, _Depths]:
        keys, (z1, z2) = self.keys, self.teeth
        if keys.proportions == "standard":
            shift, depth = keys.pinion.shift or 0.0, 1 + keys.clearance
            return _Depths(1 + shift, depth - shift), _Depths(1 - shift, depth + shift)
        for key, value, usual in (
            ("pinion.shift", keys.pinion.shift, None),
            ("clearance", keys.clearance, 0.25),
        ):
            if value != usual:
                raise DesignError(key, value, "Gleason's proportions settle it", "leaving it out")
        ratio = z2 * math.cos(self.cones[0]) / (z1 * math.cos(self.cones[1]))
        least, more, working, whole = (
            (0.46, 0.39, 1.7, 1.888) if keys.spiral_angle else (0.54, 0.46, 2.0, 2.188)
        )
        short = least + more / max(ratio, 1 / ratio)
        smaller, larger = _Depths(working - short, whole - working + short), _Depths(short, whole - short)
        return (smaller, larger) if ratio >= 1 else (larger, smaller)

    @property
    def backlash(self) -> float:
        backlash = or_default(self.keys.backlash, 0.04 * self.module)
        if backlash > 0.4 * self.module:
            raise DesignError("backlash", backlash, "it leaves too little tooth", f"{0.04 * self.module:g}")
        return backlash

    def _plain_wall(self, index: int) -> BevelWall:
        """With sharp roots, and no regard for its mate."""
        m, teeth, cone, own = self.module, self.teeth[index], self.cones[index], self.depths[index]
        keys, other = self.keys, self.depths[1 - index]
        angle = math.atan(
            math.tan(math.radians(keys.pressure_angle)) / math.cos(math.radians(keys.spiral_angle))
        )
        half = (math.pi / 2 + (own.addendum - other.addendum) * math.tan(angle)) / teeth
        tooth = SphericalTooth(cone, angle, half, math.pi / teeth, math.atan(own.dedendum * m / self.heel))
        rise = (
            own.addendum if keys.proportions == "standard" else other.dedendum
        )  # parallel to the mate's roots
        hand = (-1 if keys.pinion.hand == "left" else 1) * (-1 if index else 1)
        backing = m * max(0.5, 2.25 * math.sin(cone) ** 2)
        wall = BevelWall(
            tooth,
            teeth,
            self.heel,
            self.width,
            own.addendum * m,
            math.atan(rise * m / self.heel),
            self.spiral,
            hand,
            backing,
            0.0,
        )
        thinned = replace(tooth, half=half - self.backlash / 4 / normal_per_radian(wall, self.heel))
        crowning = getattr(keys, _NAMES[index]).crowning
        refuse_deep_crown(f"{_NAMES[index]}.crowning", crowning, self.width, m)
        per_radian = normal_per_radian(wall, self.heel - self.width / 2)
        return replace(wall, tooth=thinned, crowning=crowning / per_radian)

    def _refusal(self, index: int, reason: str) -> DesignError:
        keys, name = self.keys, _NAMES[index]
        if crowning := getattr(keys, name).crowning:
            return DesignError(f"{name}.crowning", crowning, reason, "0")
        if keys.pinion.shift:
            return DesignError("pinion.shift", keys.pinion.shift, reason, "0")
        if keys.pressure_angle != 20:
            return DesignError("pressure_angle", keys.pressure_angle, reason, "20")
        if keys.spiral_angle > 35:
            return DesignError("spiral_angle", keys.spiral_angle, reason, "35")
        return DesignError(f"{name}.teeth", self.teeth[index], reason, "more teeth on every part")

    def _with_sound_tip(self, wall: BevelWall) -> BevelWall:
        def spare(addendum: float) -> float:
            return _tip_thickness(replace(wall, addendum=addendum)) - DEFAULT_LAND * self.module

        return replace(wall, addendum=furthest(spare, 0.2 * self.module, wall.addendum))

    def _with_round(self, wall: BevelWall, mate: BevelWall) -> BevelWall:
        """The largest that fits the tool, and ends below the reach of the mate's tips."""
        reach = max(mate.tip_roll(along) for along in (mate.toe, mate.heel)) - mate.tooth.roll(
            mate.tooth.cone
        )
        highest = max(float(wall.tooth.roll(wall.tooth.cone) - reach), 0.0)

        def spare(radius: float) -> float:
            tooth = replace(wall.tooth, round=radius)
            return min(tooth.land - DEFAULT_LAND * self.module / self.heel, highest - tooth.form_roll)

        least, most = (share * self.module / self.heel for share in (0.02, ROOT_RADIUS))
        return replace(
            wall,
            tooth=replace(wall.tooth, round=furthest(spare, least, min(most, wall.tooth.dedendum / 1.5))),
        )

    def walls(self) -> tuple[BevelWall, BevelWall]:
        plain, m = [self._with_sound_tip(self._plain_wall(index)) for index in (0, 1)], self.module
        pinion, wheel = self._with_round(*plain), self._with_round(*plain[::-1])
        for index, wall in enumerate((pinion, wheel)):
            tooth = wall.tooth
            if not tooth.is_cut_by_a_crown_gear or tooth.land < 0.01 * m / self.heel:
                raise self._refusal(index, "no tool can cut roots this deep")
            necks = tooth.trochoid(np.linspace(0, tooth.joint[0], 33))[1].min() - wall.crowning
            if necks < 0.05 * tooth.half_pitch or _tip_thickness(wall) < DEFAULT_LAND * m / 2:
                raise self._refusal(index, "the teeth would be cut off at the root, or come to a point")
            if (
                not tooth.joint[1] + 0.1 * m / self.heel < wall.tip_roll(wall.toe)
                or wall.tip_roll(wall.heel) > 3
            ):
                raise self._refusal(index, "the root curve reaches the tip, and leaves no flank")
            if wall.foot(0).real < 0.3 * m:
                raise DesignError(
                    "width", self.keys.width, "the toe would reach the axis", f"{tidy(self.width / 2):g}"
                )
        return pinion, wheel

    def _with_room_for_hub(self, wall: BevelWall, own: BevelWheelKeys) -> BevelWall:
        """The back cone ends at a hub that is wider than its usual foot."""
        m, cosine = self.module, math.cos(wall.tooth.cone)
        key, size = (
            ("hub_diameter", own.hub_diameter) if own.hub_diameter else ("shaft_diameter", own.shaft_diameter)
        )
        short = (size or 0) / 2 + 2 * SHOULDER * m - wall.foot(1).real
        if short > (spare := (wall.backing - _LEAST_BACKING * m) * cosine):
            raise DesignError(
                key,
                size,
                "it must stand inside the roots at the heel",
                at_most((size or 0) - 2 * (short - spare)),
            )
        return replace(wall, backing=wall.backing - short / cosine) if short > 0 else wall

    def _body_keys(self, wall: BevelWall, own: BevelWheelKeys) -> GearKeys:
        """A shaft end stands at the back, unless both its lengths are given."""
        keys = merged(
            GearKeys,
            self.keys.in_plain_terms(),
            own,
            units=self.keys.units,
            width=wall.top,
            backlash=self.backlash,
        )
        if not isinstance(own.shaft_length, tuple) and (own.shaft_length or own.shaft_diameter):
            keys = replace(keys, shaft_length=(0.0, own.shaft_length or wall.top))
        if (distance := own.mounting_distance) is None:
            return keys
        bare = wall.top - wall.apex.imag
        if own.hub_length is not None and abs(distance - bare - own.hub_length) > 1e-3:
            raise DesignError(
                "mounting_distance", distance, "it contradicts hub_length", f"{bare + own.hub_length:.7g}"
            )
        if own.hub_length is not None:
            return keys
        if distance < bare + (0.01 if own.hub_diameter or own.set_screw else -1e-3):
            raise DesignError(
                "mounting_distance",
                distance,
                f"the gear itself reaches to {bare:.6g}",
                at_least(bare + 2 * self.module),
            )
        return replace(keys, hub_length=distance - bare) if distance > bare + 1e-3 else keys

    def part(self, index: int, wall: BevelWall) -> tuple[CutPart, BevelWall, GearKeys]:
        name, m = _NAMES[index], self.module
        with naming(self.keys, name):
            wall = self._with_room_for_hub(wall, own := getattr(self.keys, name))
            toe, back = wall.foot(0).real, wall.foot(1).real  # on a narrow face, the back is the smaller
            plain = external_features(self._body_keys(wall, own), min(toe, back), back)
            if plain.has_wide_hub:
                reason = "it is too wide to stand inside the roots at the heel"
                raise DesignError(
                    "hub_diameter",
                    own.hub_diameter,
                    reason,
                    f"{at_most(2 * wall.foot(1).real - m)}, or more teeth",
                )
            start, end = (wall.at(np.array(place), v) for place, v in chord_places(wall))
            tip = complex(wall.surface(TIP, 0.5, wall.bands / 2).place)
            middle = complex(start.radius * math.cos((end.angle - start.angle) / 2), start.height)
            across = Chord(
                float(np.linalg.norm(end.points() - start.points())),
                abs(tip - middle),
                2 * float(start.radius),
            )
            limits = inspected(plain.keys, across, m * wall.teeth, plain.sizes)
        body, tooth = body_with([wall], plain), wall.tooth
        sizes = BevelSizes(
            teeth=wall.teeth,
            module=m,
            pressure_angle=self.keys.pressure_angle,
            spiral_angle=self.keys.spiral_angle,
            hand=("right" if wall.hand > 0 else "left") if wall.spiral else None,
            cutter_radius=wall.spiral.cutter if wall.spiral else None,
            width=wall.width,
            reference_diameter=m * wall.teeth,
            tip_diameter=2 * float(wall.tips[-1].real),
            addendum=wall.addendum,
            dedendum=self.depths[index].dedendum * m,
            pitch_cone_angle=math.degrees(tooth.cone),
            tip_cone_angle=math.degrees(tooth.cone + wall.tip_angle),
            root_cone_angle=math.degrees(tooth.cone - tooth.dedendum),
            base_cone_angle=math.degrees(tooth.base),
            apex_to_crown=float((wall.tips[-1] - wall.apex).imag),
            mounting_distance=wall.top - wall.apex.imag + (plain.sizes.hub_length or 0.0),
            tip_thickness=_tip_thickness(wall),
            undercut=tooth.form_roll < -1e-4 * m / self.heel,
            crowning=own.crowning or None,
            inspected=limits,
            **bulk(body, plain.keys.material),
        )
        part = CutPart(
            name=name,
            body=body,
            color=STEEL if index else BRASS,
            body_sizes=plain.sizes,
            calipers=tuple(plain.calipers),
            settled=sizes,
            remarks=(*self._remarks(index, sizes), *body_warnings(body, plain.sizes)),
            notes=(
                "The flanks are spherical involutes: cut both gears of the pair from their solids.",
                "The chord lies across the axis, in the middle of the face.",
                f"The mounting distance is to the back {'of the hub' if plain.hub else 'face'}.",
            ),
        )
        return part, wall, plain.keys

    def _remarks(self, index: int, sizes: BevelSizes) -> list[str]:
        remarks, m = [], self.module
        if sizes.addendum < self.depths[index].addendum * m - 1e-9:
            remarks.append(
                f"tips shortened to an addendum of {sizes.addendum / m:.4g} as the teeth would be pointed"
            )
        elif sizes.tip_thickness < THIN_TIP * m:
            remarks.append(f"the tips are nearly pointed: {sizes.tip_thickness:.3g} mm thick")
        if sizes.undercut:
            can_be_cured = self.keys.proportions == "standard" and self.teeth[index] < self.teeth[1 - index]
            remarks.append(
                "the teeth are undercut" + ('; proportions = "gleason" lessens that' if can_be_cured else "")
            )
        return remarks


def _tip_thickness(wall: BevelWall) -> float:
    """The least along the face, across the axis."""
    along = np.linspace(wall.toe, wall.heel, 5)
    polar, half = wall.tooth.involute(wall.tip_roll(along))
    return float((2 * along * np.sin(polar) * (half - wall.crowning * np.linspace(-1, 1, 5) ** 2)).min())


def size(keys: BevelKeys) -> SizedBevelPair:
    sizing = _Sizing(keys)
    (pinion, first, own), (wheel, second, other) = (sizing.part(*each) for each in enumerate(sizing.walls()))
    refuse_errors_beyond(keys, 3 * sizing.module)
    return SizedBevelPair(keys, pinion, wheel, (first, second), (own, other))
