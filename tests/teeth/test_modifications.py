"""Crowning and tip relief, read off the solid against a plain involute."""

import math

import numpy as np
import pytest
from pytest import approx

from gearcad.measure.probe import Probe
from tests.helpers import against, gear, pair, passing, refusal, with_body


def under_the_involute(design, radius, z):
    """Along the normal, on a spur gear of 20 teeth and module 2 with no backlash."""
    base, pressure = 20 * math.cos(math.radians(20)), math.radians(20)
    local = math.acos(base / radius)
    angle = math.pi / 40 + math.tan(pressure) - pressure - math.tan(local) + local
    normal = np.array([-math.sin(angle - local), math.cos(angle - local), 0])
    point = np.array([radius * math.cos(angle), radius * math.sin(angle), z])
    return -Probe(design.solid().wrapped).hit(point, normal, 0.3)


def test_crowning_grows_with_the_square_from_the_middle():
    design = gear(20, module=2, width=20, backlash=0, crowning=0.04)
    found = [under_the_involute(design, 20.5, z) for z in (0.01, 5, 10, 15, 19.99)]
    assert found == approx([0.04, 0.01, 0, 0.01, 0.04], abs=2e-4)


def test_tip_relief_grows_from_where_it_begins():
    design = gear(20, module=2, backlash=0, tip_relief=0.03, tip_relief_length=1)
    below, halfway, at_tip = (under_the_involute(design, radius, 5) for radius in (20.9, 21.5, 21.98))
    assert (below, halfway, at_tip) == approx((0, 0.015, 0.0294), abs=6e-4)


MODIFIED = {"crowning": 0.02, "tip_relief": 0.03}


@pytest.mark.parametrize(
    ("teeth", "keys"), [(31, {"helix_angle": 20}), (-50, {}), (31, {"helix_angle": 30, "herringbone": True})]
)
def test_the_probes_measure_them(teeth, keys):
    checks = passing(pair(17, teeth, MODIFIED, MODIFIED, **keys))
    for name in ("pinion", "wheel"):
        assert 0.015 < checks[f"{name}_crowning"].measured <= 0.02
        assert 0.02 < checks[f"{name}_tip_relief"].measured <= 0.03


LONG_RELIEF = {"tip_relief": 0.05, "tip_relief_length": 1.4}


@pytest.mark.parametrize("teeth", [31, -60, 0])
def test_backlash_is_measured_where_the_reliefs_reach_the_contact_point(teeth):
    backlash = passing(pair(24, teeth, LONG_RELIEF, LONG_RELIEF, backlash=0.3))["backlash"]
    assert backlash.analytical > 0.31
    assert backlash.measured == approx(backlash.analytical, abs=1e-4)


def test_a_deep_crown_leaves_a_wide_backlash_as_it_was_asked_for():
    design = pair(15, 31, {"crowning": 0.3}, module=5, width=7, helix_angle=50, backlash=1.5)
    assert passing(design)["backlash"].measured == approx(1.5, abs=1e-4)


def test_a_span_meets_a_deep_crown_nearer_to_its_middle():
    design = gear(12, module=3, width=24, helix_angle=45, backlash=0.66, crowning=0.16)
    span = passing(design)["gear_span"]
    assert span.measured == approx(span.analytical, abs=1e-4)
    assert 0.2 < design.span().length - span.measured < 2 * 0.16


@pytest.mark.parametrize("key", MODIFIED)
def test_a_gear_made_without_them_is_caught(key):
    design = gear(20, **{key: MODIFIED[key]})
    assert not against(design, with_body(design, "gear", gear(20).__sized__.body))[f"gear_{key}"].ok


@pytest.mark.parametrize(
    "keys",
    [
        {"tip_relief": 0.6},
        {"crowning": 0.6},
        {"tip_relief": 0.01, "profile": "arc"},
        {"end_chamfer": 2.6, "crowning": 0.01, "herringbone": True, "helix_angle": 30},
    ],
)
def test_refusals(keys):
    assert refusal(gear, 20, **keys).key == next(iter(keys))


HERRINGBONE = {"module": 2, "helix_angle": 30, "herringbone": True, "width": 20}


@pytest.mark.parametrize(
    ("pinion", "wheel", "key"),
    [
        ({"crowning": 0.04, "width": 30}, {}, "pinion.crowning"),
        ({"crowning": 0.04}, {"crowning": 0.04, "width": 30}, "wheel.crowning"),
        ({"crowning": 0.04}, {"end_chamfer": 6}, "wheel.end_chamfer"),
    ],
)
def test_a_herringbones_crown_must_bear_in_the_middle_of_whole_flanks(pinion, wheel, key):
    error = refusal(pair, 17, 31, pinion, wheel, **HERRINGBONE)
    assert error.key == key
    name, _, own = key.partition(".")
    tables = {"pinion": pinion, "wheel": wheel}
    tables[name] = {**tables[name], own: float(error.remedy)}
    checks = passing(pair(17, 31, *tables.values(), **HERRINGBONE))
    assert checks["backlash"].measured == approx(0.08, abs=1e-4)
