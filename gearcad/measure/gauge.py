"""The sizes of one part's teeth, measured on its solid as a shop would."""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.bodies.body import AnyBody, Bar
from gearcad.bodies.calipers import vector
from gearcad.bodies.walls import ToothWall
from gearcad.measure.probe import Probe
from gearcad.numeric import Array
from gearcad.teeth import inspection
from gearcad.teeth.tooth import Tooth


@dataclass(frozen=True)
class Gauge:
    """`wall` is where the teeth ought to be. Each size is None if no face is near its place."""

    tooth: Tooth
    body: AnyBody
    wall: ToothWall
    probe: Probe

    @property
    def _reach(self) -> float:
        return 0.5 * self.body.module

    @property
    def room(self) -> float:
        """The width over which the flanks are whole."""
        low, high = self.wall.whole_flanks
        return 2 * max(min(self._height - low, high - self._height), 0.0) if self.wall.crown else high - low

    @property
    def _height(self) -> float:
        if self.wall.crown:
            return self.wall.bottom + self.wall.crown.middle
        return self.wall.whole_flanks[0] + 0.47 * self.room

    def crowned_by(self, rise: float) -> float:
        """What a crown takes off a flank, along its normal, so far above or below where the gauge
        measures.
        """
        return float(self.wall.crown_at(self._height + rise) * self.wall.pitch.normal_base_pitch)

    def crowned_where_met(self, rise: float, from_inside: bool) -> float:
        """The same on a normal that would meet a plain flank at `rise`.

        The flank has given way, so it is met sooner from inside the tooth, and later from outside.
        """
        drift = math.sin(self.wall.pitch.base_helix_angle) * (-1 if from_inside else 1)
        taken = 0.0
        for _ in range(8):  # each step is over four times as close, even on the deepest crown
            taken = self.crowned_by(rise + drift * taken)
        return taken

    @property
    def _middle(self) -> float:
        """The phase of a tooth's middle at that height; on a bar, of one between its ends."""
        phase = self.wall.profile.center + float(self.wall.phase_at(self._height))
        return phase - round(phase) if self.wall.pitch.is_rack else phase

    @property
    def _slant(self) -> float:
        return math.copysign(self.wall.pitch.base_helix_angle, self.wall.twist)

    def _on_bar(self, phase: float) -> float:
        """The same place on a tooth that a bar has."""
        if not isinstance(self.body, Bar):
            return phase
        return (phase - self.body.first + 0.5) % self.body.count + self.body.first - 0.5

    def _flank_phase(self, y: float, z: float, middle: float, side: int) -> float | None:
        """Where the flank on one side of a tooth crosses a level, found by probing until it is on it."""
        pitch, flank = self.wall.pitch, self.tooth.flank
        phase, taper = middle + side * float(flank.fill(y)) / 2, pitch.side * flank.taper(y)
        for _ in range(6):
            aim = self._on_bar(phase)
            normal = pitch.outward(aim) * (taper * pitch.transverse_pitch_at(y) + 1j * side)
            origin, normal = complex(pitch.point(y, aim)), complex(normal / abs(normal))
            distance = self.probe.hit(vector(origin, z), vector(normal), self._reach)
            if distance is None:
                return None
            level, turned = pitch.locate(origin + distance * normal)
            turned -= aim + (pitch.teeth * round((turned - aim) / pitch.teeth) if pitch.teeth else 0)
            phase += float(turned + side * taper * (level - y))
            if abs(distance) < 1e-3 * self.body.module:
                break
        return phase

    def _level(self, y: float, phase: float) -> float | None:
        pitch, phase = self.wall.pitch, self._on_bar(phase)
        origin, outward = vector(pitch.point(y, phase), self._height), vector(pitch.outward(phase))
        distance = self.probe.hit(origin, outward, self._reach)
        return None if distance is None else y + distance

    def tip(self) -> float | None:
        return self._level(self.wall.profile.tip, self._middle)

    def root(self) -> float | None:
        return self._level(self.wall.profile.root, self._middle + 0.5 - 1e-5)

    def _flanks(self, rise: float, sides: tuple[int, int]) -> tuple[float, float] | None:
        """The phases of two flanks of one tooth at the chord's level, one `rise` lower and one as much
        higher.
        """
        y = inspection.chord_level(self.tooth)
        first, second = (
            self._flank_phase(y, self._height + dz, self._middle + self.wall.twist * dz, side)
            for dz, side in zip((-rise, rise), sides, strict=True)
        )
        return None if first is None or second is None else (first, second)

    def _across_helix(self, phases: tuple[float, float] | None) -> float | None:
        spacing = float(self.wall.pitch.normal_pitch_at(inspection.chord_level(self.tooth)))
        return None if phases is None else (phases[1] - phases[0]) * spacing

    def thickness(self) -> float | None:
        """Normal to the helix, at the chord's level."""
        return self._across_helix(self._flanks(0.0, (-1, 1)))

    def advance(self, length: float) -> float | None:
        """How far one flank moves on, normal to the helix, over a length of the face."""
        return self._across_helix(self._flanks(length / 2, (1, 1)))

    def crowning(self, rise: float) -> float | None:
        """By how much a flank falls away along its normal, so far above and below the middle."""
        ends, middle = self._flanks(rise, (1, 1)), self._flanks(0.0, (1, 1))
        if ends is None or middle is None:
            return None
        return float((middle[0] - sum(ends) / 2) * self.wall.pitch.normal_base_pitch)

    def relief(self, y: float) -> float | None:
        """How far the flank lies under the involute at a level, along the normal."""
        if (phase := self._flank_phase(y, self._height, self._middle, 1)) is None:
            return None
        involute = self._middle + self.tooth.blank.involute.fill(y) / 2
        return float((involute - phase) * self.wall.pitch.normal_base_pitch)

    def chord(self) -> float | None:
        rise = inspection.chord_ends(self.tooth)[1] * math.copysign(1, self.wall.twist)
        if (phases := self._flanks(rise, (-1, 1))) is None:
            return None
        start, end = (self.wall.pitch.point(inspection.chord_level(self.tooth), phase) for phase in phases)
        return math.hypot(abs(end - start), 2 * rise)

    def span(self, span: inspection.Span) -> float | None:
        pitch = self.wall.pitch
        outward = pitch.outward(self._middle + (span.teeth - 1) / 2)
        start = vector(pitch.base_radius * outward, self._height)
        along = vector(1j * outward * math.cos(self._slant), -math.sin(self._slant))
        first, second = (self._along(start, side * along, span.length / 2) for side in (1, -1))
        return None if first is None or second is None else first + second

    def ball_lever(self, balls: inspection.Balls) -> float:
        """How far a ball sinks for each millimetre that both flanks give way."""
        angle = self.wall.pitch.profile_angle(balls.center_diameter / 2)
        return 1 / (math.sin(angle) * math.cos(self._slant))

    def over_balls(self, balls: inspection.Balls) -> float | None:
        """The ball sinks until both flanks are its radius away."""
        pitch, center, seat = self.wall.pitch, balls.center_diameter / 2, balls.ball_diameter / 2
        angle, outward = pitch.profile_angle(center), pitch.outward(self._middle + 0.5)

        def to_flank(side: int) -> float | None:
            towards = outward * complex(-pitch.side * math.sin(angle), side * math.cos(angle))
            normal = vector(towards * math.cos(self._slant), -side * math.sin(self._slant))
            return self._along(vector(center * outward, self._height), normal, seat)

        first, second = to_flank(1), to_flank(-1)
        if first is None or second is None:
            return None
        center -= pitch.side * ((first + second) / 2 - seat) * self.ball_lever(balls)
        return inspection.across_balls(pitch, center, balls.ball_diameter)

    def _along(self, start: Array, direction: Array, expected: float) -> float | None:
        """The distance from a point to the face that lies about `expected` away."""
        miss = self.probe.hit(np.asarray(start + expected * direction), direction, self._reach)
        return None if miss is None else expected + miss
