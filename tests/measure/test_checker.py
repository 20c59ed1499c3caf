"""The checker passes what is sound, and catches faults that are seeded in the solids alone."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import gearcad
from gearcad.designs.pair.checks import mesh_checks
from gearcad.jobs.building import checked
from gearcad.measure.probe import Probe
from gearcad.measure.rig import Rig
from tests.helpers import (
    SIX_KINDS,
    TWO_QUICK_KINDS,
    by_name,
    caught,
    gear,
    inverse,
    model_of,
    pair,
    passing,
    some_slow,
    with_body,
)


def measured(design, model=None, **motion):
    """The design's formulas, against another model or another motion."""
    model = model or model_of(design)
    sized = design.__sized__
    rig = Rig(model, tuple(sized.parts), replace(sized.motion, **motion))
    return by_name(mesh_checks(sized, rig, [Probe(model.shape(name)) for name in rig.names]))


@pytest.mark.parametrize("backlash", [0, 0.06])
@pytest.mark.parametrize("kind", SIX_KINDS)
def test_all_three_ways_agree_on_a_sound_pair(kind, backlash):
    checks = passing(SIX_KINDS[kind](backlash=backlash))
    assert checks["gap_field"].analytical == approx(backlash / 2, abs=1e-5)
    assert checks["least_gap"].measured == approx(backlash / 2, abs=1.5e-3)
    assert checks["backlash"].measured == approx(backlash, abs=2e-4)
    assert {"axial_gap", "axial_gap_at_pinion_tip", "pinion_tip_clearance", "pinion_tooth_thickness"} <= set(
        checks
    )


@pytest.mark.parametrize("kind", SIX_KINDS)
def test_a_tooth_ten_microns_too_thick(kind):
    design, thinner = SIX_KINDS[kind](backlash=0), SIX_KINDS[kind](backlash=0.02)
    # The drawing says 10 µm less than the pinion has.
    checks = by_name(checked(thinner.__sized__, with_body(thinner, "pinion", design.pinion.__sized__.body)))
    assert checks["pinion_tooth_thickness"].difference == approx(0.0105, abs=1e-3)
    assert checks["backlash"].measured == approx(0.01, abs=2e-4)
    assert caught(checks) >= {"probe", "boolean"}


@pytest.mark.parametrize("excess", some_slow([0.004, 0.01], 1))
@pytest.mark.parametrize("kind", ["internal", "inverse external"])
def test_an_overlap_of_two_microns_or_more_is_found_and_its_depth_measured(kind, excess):
    design = SIX_KINDS[kind](backlash=0)
    wall = design.pinion.__sized__.body.walls[0]
    more = excess / wall.pitch.normal_base_pitch
    pieces = tuple(lambda t, piece=piece: (piece(t)[0], piece(t)[1] + more) for piece in wall.profile.pieces)
    thick = replace(
        design.pinion.__sized__.body, walls=(replace(wall, profile=replace(wall.profile, pieces=pieces)),)
    )
    depth = measured(design, with_body(design, "pinion", thick))["overlap_depth"]
    assert not depth.ok
    assert depth.measured == approx(excess / 2, abs=8e-4)


@pytest.mark.parametrize("kind", TWO_QUICK_KINDS)
def test_a_wrong_hand(kind):
    design, other = SIX_KINDS[kind](), SIX_KINDS[kind](pinion={"hand": "left"})
    checks = measured(design, with_body(design, design.wheel.name, other.wheel.__sized__.body))
    assert not checks["overlap_depth"].ok
    assert checks["overlap_volume"].measured > 1


@pytest.mark.parametrize("kind", TWO_QUICK_KINDS)
def test_a_wrong_phase(kind):
    design = SIX_KINDS[kind]()
    checks = measured(design, offset=design.__sized__.motion.offset + 0.02)
    assert checks["overlap_depth"].measured == approx(0.02 * np.pi * np.cos(np.radians(20)) - 0.02, abs=2e-3)
    assert not checks["overlap_depth"].ok


@pytest.mark.parametrize("kind", TWO_QUICK_KINDS)
def test_the_wrong_sign_of_ratio(kind):
    design = SIX_KINDS[kind]()
    assert not measured(design, sense=-design.__sized__.motion.sense)["overlap_depth"].ok


@pytest.mark.parametrize("kind", TWO_QUICK_KINDS)
def test_centers_too_close(kind):
    report = gearcad.check(SIX_KINDS[kind](center_error=0.15 if "internal" in kind else -0.15))
    checks = by_name(report)
    assert caught(checks) == {"formula", "boolean"}
    assert checks["least_gap"].ok
    assert checks["least_gap"].measured < -0.02
    assert all(
        words in checks["overlap_depth"].message
        for words in ("the pinion's", " hits the ", "mm deep", "at (")
    )
    assert checks["overlap_depth"].place


def test_a_tip_in_a_root_is_named():
    report = gearcad.check(pair(30, 40, {"addendum": 1.35}, backlash=0.3))
    assert "the pinion's tip goes 0.1000 mm into the wheel's root" in report.failures
    assert by_name(report)["overlap_depth"].measured >= 0.099


def test_the_overlap_volume_is_that_of_the_whole_parts():
    design = pair(2, 9, helix_angle=80, width=12, center_error=-0.2, herringbone=True)
    check = by_name(gearcad.check(design))["overlap_volume"]
    placed = design.placements(0)
    whole = gearcad.clearance(
        *(part.mesh(0.001).apply_transform(placed[name]) for name, part in design.parts.items())
    )
    assert check.measured == approx(whole.overlap_volume, rel=0.08)


def test_a_solid_that_is_not_the_design_fails_every_size():
    checks = by_name(
        checked(gear(21, helix_angle=20).__sized__, model_of(gear(21, helix_angle=20.5, shift=0.01)))
    )
    sizes = [
        "volume",
        "tip_diameter",
        "root_diameter",
        "tooth_thickness",
        "helix_advance",
        "chordal_thickness",
        "span",
        "over_balls",
    ]
    assert [size for size in sizes if checks[f"gear_{size}"].ok] == []


def khk(z1, z2, **pinion):
    """Full addenda, and a root so deep and sharp that no fillet is in the way."""
    pinion = {"addendum": 1, "dedendum": 1.7, "root_radius": 0, **pinion}
    return pair(z1, -z2, pinion, {"addendum": 1, "root_radius": 0}, backlash=0, width=2)


@pytest.mark.parametrize(("ring", "most"), [(60, 51), pytest.param(120, 112, marks=pytest.mark.slow)])
def test_khk_tip_interference_on_both_sides(ring, most):
    passing(khk(most, ring))
    report = gearcad.check(khk(most + 1, ring))
    assert "tip hits the wheel's tip" in report.failures[0]
    assert report.geometry["internal_margins"]["tip"] < 0
    checks = by_name(report)
    assert checks["least_gap"].ok
    assert checks["overlap_volume"].measured > 0


@pytest.mark.parametrize(("ring", "least"), [(60, 21), pytest.param(120, 19, marks=pytest.mark.slow)])
def test_khk_involute_interference_on_both_sides(ring, least):
    """The limit is for a pinion whose involute reaches the base circle with no undercut below it."""
    for teeth, interferes in ((least, False), (least - 1, True)):
        assert any("involute interference" in note for note in khk(teeth, ring).warnings) == interferes
        design = khk(teeth, ring, dedendum=teeth / 2 * np.sin(np.radians(20)) ** 2, addendum=0.9)
        assert by_name(gearcad.check(design))["gap_field"].ok != interferes


@pytest.mark.parametrize(("ring", "most"), [(60, 43), (120, 104)])
def test_khk_radial_assembly_on_both_sides(ring, most):
    """Slide the pinion's section out of mesh along the line of centres, at many phases."""
    for teeth, jams in ((most, False), (most + 1, True)):
        design = khk(teeth, ring)
        assert any("radially" in note for note in design.warnings) == jams
        tip, land = design.pinion.tip_diameter / 2, design.pinion.__sized__.tooth.profile.fill(1e9) / 2
        phases = np.linspace(0, teeth / 4, 200_001)
        corners = tip * np.exp(2j * np.pi * (phases + land) / teeth)
        ring_tip, space = (
            design.wheel.tip_diameter / 2,
            (1 - design.wheel.__sized__.tooth.profile.fill(0)) / 2,
        )
        blockers = ring_tip * np.exp(2j * np.pi * (phases + space) / ring)
        in_space = corners.real + design.center_distance > blockers.real
        assert (corners.imag > blockers.imag)[in_space].any() == jams


def test_a_pair_that_jams_fails():
    report = gearcad.check(inverse(-20, width=5, load={"torque": 1, "friction": [0.02, 0.08]}))
    assert [check.name for check in report.checks if not check.ok] == ["jamming_friction"]
