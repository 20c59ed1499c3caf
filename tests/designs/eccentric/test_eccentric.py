"""Eccentric drives."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import gearcad
from gearcad.designs.eccentric.checks import running_checks
from gearcad.measure.probe import Probe
from tests.helpers import by_name, eccentric, model_of, offered, overlap, passing, refusal, some_slow

# Pashkevich and Pechkovskaya: the satellite's teeth, the first pair listed, and the gaps; 0 is contact.
PUBLISHED = {
    20: (2, [0.07, 0, 0, 0, 0.21]),
    36: (4, [0.017, 0, 0, 0.004]),
    54: (4, [0.09, 0.04, 0.01, 0, 0, 0.0002, 0.03, 0.08]),
    86: (6, [0.09, 0.05, 0.03, 0.01, 0.001, 0, 0, 0.01, 0.02, 0.04, 0.07]),
}
TWO_RIMS = {"output_ring": {"teeth": 25}, "second_rim": {"teeth": 24}}


@pytest.mark.parametrize("teeth", PUBLISHED)
def test_gaps_measured_on_the_solids_reproduce_the_published_table(teeth):
    first, gaps = PUBLISHED[teeth]
    checks = passing(eccentric(teeth, backlash=0))
    measured = [checks[f"tooth_gap_{first + index}"].measured for index in range(len(gaps))]
    if teeth == 20:  # the one entry that the construction does not reproduce
        assert measured.pop() == approx(0.18, abs=0.005)
    assert measured == approx(gaps[: len(measured)], abs=0.01)


def test_the_published_sizing():
    drive = eccentric(54, backlash=0)
    assert (drive.ratio, drive.eccentricity, drive.satellite.tip_diameter) == approx((-54, 2, 110))
    assert (drive.working_pressure_angle, drive.satellite.shift) == approx((61.97568, -1.07456), abs=1e-5)
    gaps = [pair.gap for pair in drive.tooth_pairs()[3:11]]
    assert gaps == approx([0.0908, 0.0407, 0.0099, 0, 0, 0.0024, 0.0278, 0.0817], abs=6e-5)
    assert (drive.geometry()["pairs_touching"], drive.geometry()["pairs_within_0_1_mm"]) == (2, 8)


def test_the_table_repeats_with_each_tooth_and_contacts_are_a_base_pitch_apart():
    drive = eccentric(54)
    now, a_tooth_later = drive.tooth_pairs(4.0), drive.tooth_pairs(4.0 + 360 / 55)
    assert [pair.gap for pair in now] == approx([pair.gap for pair in a_tooth_later], abs=1e-5)
    assert drive.geometry(4.0)["pairs_within_0_1_mm"] == sum(pair.gap <= 0.1 for pair in now)
    assert drive.geometry(4.0)["tooth_pairs"][0]["gap"] == now[0].gap != drive.tooth_pairs()[0].gap
    rolls = [
        math.sqrt(pair.radius**2 - drive.satellite.base_radius**2)
        for pair in drive.tooth_pairs()
        if pair.touching
    ]
    assert np.abs(np.diff(rolls)) == approx([2 * math.pi * math.cos(math.radians(20))], abs=1e-6)


@pytest.mark.parametrize("teeth", [20, 49, 120])
def test_teeth_touch_where_the_involute_crosses_the_line_of_action(teeth):
    drive, alpha = eccentric(teeth, backlash=0), math.radians(20)
    half = (math.pi / 2 + 2 * drive.satellite.shift * math.tan(alpha)) / teeth + math.tan(alpha) - alpha
    touching = [pair for pair in drive.tooth_pairs() if pair.touching]
    turned = 2 * np.pi / teeth * np.array([pair.number - 1 for pair in touching])
    slopes = math.radians(drive.working_pressure_angle) + half - turned
    assert touching
    assert [pair.radius for pair in touching] == approx(
        drive.satellite.base_radius * np.hypot(1, slopes), abs=1e-6
    )


@pytest.mark.parametrize(
    "keys",
    some_slow(
        [
            {"teeth": 10},
            {"teeth": 15, "backlash": 0, "pins": {"fixed_in": "flange"}},
            {"teeth": 30, **TWO_RIMS},
            {"teeth": 30, "difference": 4, "eccentricity": 4},
            {"teeth": 30, "ring": {"addendum": 1}, "backlash": 0},
            {"teeth": 40, "pins": {"fixed_in": "flange", "clearance": 0}},
            {"teeth": 30, "pins": {"circle_radius": 40, "count": 5}},
            {"teeth": 30, "difference": 2},
            {"teeth": 200, "module": 0.5},
        ],
        3,
    ),
)
def test_drives_that_turn(keys):
    drive = eccentric(**keys)
    checks = passing(drive)
    pairs = math.comb(len(drive.parts), 2)
    assert sum(name.endswith("overlap_depth") for name in checks) == pairs == 6


@pytest.mark.parametrize(("teeth", "top"), [(20, 0.175), (86, 0.11)])
def test_a_full_ring_addendum_takes_the_top_of_the_tooth(teeth, top):
    removed = eccentric(teeth, ring={"addendum": 1}, backlash=0, running_clearance=0).geometry()["removed"]
    assert removed["height_cut_at_tip"] / 2 == approx(top, abs=0.005)
    assert eccentric(54).geometry()["removed"]["area"] == 0


def test_what_the_report_says_was_removed_is_what_the_solid_lost():
    modified, plain = (eccentric(20, ring={"addendum": 1}, modified=modified) for modified in (True, False))
    lost = plain.satellite.solid().Volume() - modified.satellite.solid().Volume()
    assert lost == approx(modified.geometry()["removed"]["area"] * 20 * 8, rel=0.01)
    assert len(modified.satellite.solid().Faces()) < 20 * 20


def test_trimmed_stretches_have_their_running_clearance():
    drive = eccentric(30, ring={"addendum": 1}, backlash=0, running_clearance=0.05)
    far_side = [pair.gap for angle in np.linspace(0, 12, 25) for pair in drive.tooth_pairs(angle)[10:]]
    assert min(far_side) >= 0.05


@pytest.mark.parametrize("keys", [{"teeth": 20}, {"teeth": 49, "ring": {"addendum": 1}}])
def test_unmodified_teeth_are_caught(keys):
    checks = by_name(gearcad.check(eccentric(**keys, backlash=0, satellite={"modified": False})))
    assert not checks["gap_field"].ok
    assert not checks["satellite_ring_overlap_depth"].ok


def seeded(design, made):
    model = replace(model_of(design), bodies=model_of(made).bodies)
    probes = {name: Probe(model.shape(name)) for name in model.bodies}
    return by_name(running_checks(design.__sized__, model, made.placements, probes))


def test_holes_of_d_plus_e_are_caught():
    pins = {"diameter": 6, "circle_radius": 20}
    made = eccentric(30, pins={**pins, "hole_diameter": 8})
    checks = seeded(eccentric(30, pins=pins), made)
    assert checks["satellite_flange_clearance"].ok
    assert checks["satellite_flange_overlap_depth"].measured == approx(1, abs=0.01)
    assert checks["pin_clearance"].measured == approx(-1, abs=1e-4)
    assert "the satellite and the flange overlap by 1.0000 mm" in gearcad.check(made).failures


def test_a_wrong_eccentricity_is_caught():
    checks = seeded(eccentric(30), eccentric(30, center_error=0.1))
    failed = {name for name, check in checks.items() if not check.ok}
    assert failed >= {
        "satellite_ring_overlap_depth",
        "satellite_flange_overlap_depth",
        "backlash",
        "pin_clearance",
    }


def test_two_rims_turn_the_output_at_the_ratio():
    drive = eccentric(30, **TWO_RIMS)
    assert drive.ratio == approx(1 / (1 - 31 * 24 / (30 * 25)))
    assert np.angle(complex(*drive.placements(360)["output_ring"][:2, 0]), deg=True) == approx(
        360 / drive.ratio
    )
    assert overlap(drive, 1234.5).least_gap == approx(0.04, abs=0.004)


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"pins": {"count": 12, "diameter": 9, "circle_radius": 20}}, "pins.diameter", "overlap"),
        ({"pins": {"count": 3, "diameter": 9, "circle_radius": 13}}, "pins.diameter", "bore"),
        ({"pins": {"diameter": 6, "circle_radius": 22, "fixed_in": "flange"}}, "pins.diameter", "teeth"),
        ({"pins": {"circle_radius": 5}}, "pins.circle_radius", ""),
        ({"satellite": {"bore": 60}}, "satellite.bore", "teeth"),
        ({"satellite": {"bore": 4}}, "satellite.bore", "shaft"),
        ({"shaft": {"diameter": 30, "eccentric_diameter": 20}}, "shaft.diameter", "inside"),
        ({"ring": {"bolt_diameter": 9, "outer_diameter": 80}}, "ring.bolt_diameter", "break"),
        ({"eccentricity": 0.5}, "eccentricity", "meshes"),
    ],
)
def test_what_does_not_fit_is_refused_with_a_size_that_does(keys, key, words):
    error = refusal(eccentric, 30, **keys)
    assert (error.key, words in error.reason) == (key, True)
    table, _, name = key.rpartition(".")
    value = {name: offered(error)[1]}
    assert eccentric(30, **({**keys, table: keys[table] | value} if table else value)).ratio == -30


def test_an_output_that_would_stand_still_is_refused():
    assert refusal(eccentric, 24, **TWO_RIMS).key == "output_ring.teeth"


def test_pin_paths():
    drive, angles = eccentric(30, pins={"count": 6, "circle_radius": 20}), np.linspace(0, 720, 50)
    paths, carrier = drive.pin_paths(angles), np.radians(angles)
    assert paths["housing"][:, 1] @ [1, 1j] == approx(
        2 * np.exp(1j * carrier) + 20 * np.exp(1j * (np.pi / 3 - carrier / 30))
    )
    assert np.abs(paths["flange"][:, 1] @ [1, 1j] - 20 * np.exp(1j * np.pi / 3)) == approx(2)
    assert (drive.placements(angles[7])["satellite"] @ [20, 0, 0, 1])[:2] == approx(paths["housing"][7, 0])


def test_pin_forces_balance_the_torque_and_the_published_formula_is_low():
    drive = eccentric(
        49, pins={"count": 8, "diameter": 8, "circle_radius": 36}, load={"torque": 200, "efficiency": 0.8}
    )
    worst = 0
    for angle in np.linspace(0, 45, 91):
        at = drive.pin_paths([angle])["flange"][0] @ [1, 1j]
        push = np.array(drive.pin_forces(angle)) * np.exp(1j * math.radians(angle) * 50 / 49)
        assert (at.conj() * push).imag.sum() == approx(-200_000)
        worst = max(worst, np.abs(push).max())
    forces = drive.forces()
    pins = forces["pins"]
    assert pins["largest_force"] == approx(worst) == approx(4 * 200_000 / (8 * 36))
    assert pins["largest_force_published"] / worst == approx(0.83, abs=0.005)
    assert (pins["shear_stress"], pins["bending_stress"]) == approx(
        (worst / (16 * math.pi), worst * 3 / (math.pi * 16))
    )
    assert forces["tooth_force_published"] == approx(200_000 / (2 * 48))
    assert forces["eccentric_force_published"] == approx(200_000 / (49 * 0.8 * 2))
    assert forces["eccentric_force"] > forces["eccentric_tangential_force"]


@pytest.mark.parametrize("keys", [{}, TWO_RIMS, {"output_ring": {"teeth": 42}, "second_rim": {"teeth": 40}}])
def test_the_eccentric_carries_the_power_that_the_output_delivers(keys):
    def forces(friction):
        return eccentric(30, **keys, load={"torque": 100, "friction": friction}).forces()

    drive = eccentric(30, **keys)
    assert forces(0)["eccentric_tangential_force"] * drive.eccentricity == approx(100_000 / abs(drive.ratio))
    assert approx(1) == forces(0)["efficiency"] > forces(0.05)["efficiency"] > forces(0.1)["efficiency"] > 0
