"""Circular-arc teeth."""

import math
import re

import numpy as np
import pytest
from pytest import approx

import gearcad
from tests.helpers import (
    SIX_KINDS,
    TWO_QUICK_KINDS,
    by_name,
    face_points,
    gear,
    inverse,
    passing,
    refusal,
)


def fitted_circle(x, y):
    (a, b, c), *_ = np.linalg.lstsq(np.column_stack([2 * x, 2 * y, np.ones_like(x)]), x**2 + y**2, rcond=None)
    radius = math.sqrt(c + a**2 + b**2)
    return radius, np.abs(np.hypot(x - a, y - b) - radius).max()


def flank_points(part, near):
    """One flank face that crosses the radius `near`, from the solid."""
    for face in part.solid().Faces():
        radii = np.hypot(*(points := face_points(face, 21)).T[:2])
        if face.geomType() == "BSPLINE" and radii.min() < near < radii.max():
            return points
    raise AssertionError


@pytest.mark.parametrize("internal", [False, True])
def test_the_axial_section_of_the_solid_is_a_circle(internal):
    part = gear(3, helix_angle=84, profile="arc", arc_radius=12, internal=internal, width=3)
    x, y, z = flank_points(part, part.reference_radius).T
    turned = np.angle((x + 1j * y) / complex(x[0], y[0]))
    assert fitted_circle(np.hypot(x, y), z - turned * part.lead / (2 * math.pi)) == approx((12, 0), abs=2e-3)


@pytest.mark.parametrize("internal", [False, True])
def test_the_transverse_section_of_the_solid_is_a_circle_about_the_base_circle(internal):
    part = gear(40, profile="transverse-arc", internal=internal)
    x, y, _ = flank_points(part, 20).T
    assert fitted_circle(x, y) == approx((20 * math.sin(math.radians(20)), 0), abs=2e-3)


@pytest.mark.parametrize("profile", ["arc", "transverse-arc"])
@pytest.mark.parametrize("internal", [False, True])
def test_an_arc_has_the_involutes_thickness_and_slope_at_the_contact(profile, internal):
    tooth = gear(30, helix_angle=60, profile=profile, internal=internal, contact_radius=30.2).__sized__.tooth
    assert tooth.flank.fill(30.2) == approx(tooth.blank.involute.fill(30.2))
    assert tooth.flank.taper(30.2) == approx(tooth.blank.involute.taper(30.2))


@pytest.mark.parametrize("where", ["both", "pinion", "mate"])
@pytest.mark.parametrize("kind", TWO_QUICK_KINDS)
def test_tip_gaps_are_measured_on_the_solids(kind, where):
    arc = {"profile": "arc", **({"arc_radius": 30} if where == "mate" else {})}
    drive = SIX_KINDS[kind](
        **(arc if where == "both" else {where: arc}), **({} if "inverse" in kind else {"helix_angle": 60})
    )
    checks = passing(drive)
    gaps = [checks[f"tip_gap_{name}"].measured for name in drive.parts]
    assert gaps == approx(drive.geometry()["tip_gaps"], abs=2e-4)
    assert min(gaps) > 0.001


@pytest.mark.parametrize("kind", SIX_KINDS)
def test_transverse_arcs_pass_with_enough_backlash(kind):
    assert "tip_gap_pinion" in passing(SIX_KINDS[kind](profile="transverse-arc", backlash=0.15))


def test_the_transverse_arc_interferes_and_the_advice_removes_that():
    drive = inverse(20, profile="transverse-arc", width=6)
    report = gearcad.check(drive)
    checks = by_name(report)
    assert checks["gap_field"].analytical / math.sin(math.radians(69.62)) == approx(-0.025, abs=5e-4)
    assert not checks["overlap_depth"].ok
    assert abs(report.parts["pinion"]["involute_departure"]) > 0.02
    backlash = float(re.search(r"backlash = ([\d.]*\d)", checks["gap_field"].message)[1])
    passing(drive.replace(backlash=backlash))
    assert not gearcad.check(drive.replace(backlash=0.95 * backlash)).ok


def test_a_default_radius_gives_way_and_a_spur_gear_has_no_axial_arc():
    assert "arc_radius raised" in gear(20, helix_angle=15, profile="arc").warnings[0]
    assert refusal(gear, 20, profile="arc").key == "profile"


def test_an_arc_that_nearly_turns_back_integrates_to_its_volume():
    part = gear(31, helix_angle=9, pressure_angle=17.5, profile="arc", shift=-0.55, dedendum=1.6)
    assert part.solid().Volume() == approx(part.volume, rel=1e-5)


def test_a_root_radius_need_only_fit_the_arc():
    drive = inverse(
        0,
        helix_angle=83.1,
        profile="arc",
        clearance=0.37,
        pinion={"dedendum": 1.56, "shift": 0.4, "root_radius": 0.38},
    )
    assert gearcad.info(drive).design["pinion"]["root_radius"] == 0.38
