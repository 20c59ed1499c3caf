"""A slice of the soundness sweep: one design of each kind, twice over."""

import pytest

from benchmarks.sweep import examine


@pytest.mark.parametrize("seed", range(44, 66))
def test_formulas_solids_and_files_agree(seed):
    outcome, _, faults = examine(seed)
    assert (outcome in ("passes", "fails its check"), faults) == (True, [])


@pytest.mark.parametrize("seed", [15, 177, 216, 274])
def test_deep_overlaps_and_a_chamfer_that_grazes_the_root(seed):
    assert examine(seed)[2] == []
