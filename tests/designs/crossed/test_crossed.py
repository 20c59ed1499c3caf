"""Crossed helical pairs against values worked out from the exact formulas."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import gearcad
from gearcad.contact.space import distance
from tests.helpers import against, caught, crossed_pair, passing, with_body


def shifted(**keys):
    tables = {"pinion": {"helix_angle": 20, "shift": 0.4}, "wheel": {"helix_angle": 30, "shift": 0.2}}
    return crossed_pair(15, 24, module=3, backlash=0, **tables, **keys)


def test_shifts_change_the_shaft_angle_or_else_the_distance():
    free, at_fifty = gearcad.info(shifted()).geometry, shifted(shaft_angle=50)
    found = free["working_pressure_angle"], free["shaft_angle"], free["center_distance"]
    assert found == approx((22.91258, 51.09151, 67.19306), abs=1e-5)
    assert at_fifty.center_distance == approx(67.3132, abs=1e-4)


@pytest.mark.parametrize(("apart", "gap"), [(0, 0), (0.1, 0.03893)])
def test_the_gap_on_the_solids(apart, gap):
    checks = passing(shifted(center_error=apart))
    assert checks["gap_field"].analytical == approx(gap, abs=2e-5)
    assert checks["backlash"].measured == approx(2 * gap, abs=2e-4)


@settings(max_examples=10)
@given(st.floats(5, 130), st.floats(-0.2, 0.4), st.sampled_from(["left", "right"]))
def test_any_shaft_angle_keeps_half_the_backlash(shaft_angle, shift, hand):
    design = crossed_pair(
        19, 30, shaft_angle=shaft_angle, backlash=0.05, pinion={"shift": shift, "hand": hand}
    )
    field = design.__sized__.field
    assert field.pattern(distance, (0.0, float(len(field.second.lands)))).least().value == approx(
        0.025, abs=1e-4
    )


def test_a_wrong_hand_is_caught():
    design, other = crossed_pair(15, 20), crossed_pair(15, 20, pinion={"hand": "left"})
    assert "boolean" in caught(against(design, with_body(design, "wheel", other.wheel.__sized__.body)))


def relieved(backlash):
    pinion = {"tip_relief": 0.024, "tip_relief_length": 1.25}
    wheel = {"tip_relief": 0.0364, "tip_relief_length": 0.662}
    return crossed_pair(11, 49, module=1, width=6, backlash=backlash, pinion=pinion, wheel=wheel)


def test_a_wide_backlash_is_measured_beside_the_start_of_a_relief():
    backlash = passing(relieved(0.207))["backlash"]
    assert backlash.measured == approx(backlash.analytical, abs=1e-4)


def test_thinner_teeth_show_in_the_measured_backlash():
    design, thinner = relieved(0.207), relieved(0.227).pinion.__sized__.body
    backlash = against(design, with_body(design, "pinion", thinner))["backlash"]
    assert backlash.measured - backlash.analytical == approx(0.01, abs=3e-4)
