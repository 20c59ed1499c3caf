"""Triangles between neighbouring helices, in the plane of place along the outline and height."""

from dataclasses import dataclass

import numpy as np

from gearcad.numeric import Array

_NEAR = 0.02  # of a step: a row this close to a corner or a face is left out


@dataclass(frozen=True)
class Strips:
    """One pitch. Its first `seam` vertices are the first helix, and its last `seam` the last."""

    places: Array
    heights: Array
    triangles: Array
    seam: int
    rims: tuple[Array, Array]  # the vertices along the bottom and the top, without the last helix


def _multiples(low: Array, high: Array, step: float, extra: int) -> tuple[Array, Array, Array]:
    """The multiples of `step` inside each interval, with `extra` more at each end."""
    first = np.ceil(low / step + _NEAR)
    counts = np.maximum(np.floor(high / step - _NEAR) - first + 1, 0).astype(int) + 2 * extra
    owner = np.repeat(np.arange(len(low)), counts)
    starts = counts.cumsum() - counts
    return owner, (first[owner] + np.arange(len(owner)) - starts[owner] - extra) * step, counts


def zip_strips(places: Array, climb: Array, lean: Array, step: float, height: float) -> Strips:
    """Each helix has a vertex on every row, and rows that leave by a face put a vertex there.

    A strip's vertices then form two chains that rise row by row, and are zipped together.
    """
    count = len(places) - 1
    # The last helix is the next tooth's first, so the rows jump: in a leaning strip, where that is free.
    base = np.where(climb == climb[-1], climb[0], climb)
    helix, row, sizes = _multiples(-base, height - base, step, 1)
    z = row + base[helix]
    tops = sizes.cumsum() - 1
    bottoms = tops - sizes + 1
    z[bottoms], z[tops] = 0.0, height

    left, right = (np.concatenate([-side, height - side]) for side in (climb[:-1], climb[1:]))
    owner, edge_row, _ = _multiples(np.minimum(left, right), np.maximum(left, right), step, 0)
    on_top, edge_strip = np.divmod(owner, count)
    share = (edge_row - left[owner]) / (right - left)[owner]
    edge_place = places[edge_strip] + share * np.diff(places)[edge_strip]

    inner = int(bottoms[-1])
    ids = np.arange(len(z))
    ids[inner:] += len(owner)
    edge_ids = inner + np.arange(len(owner))

    # The lowest and highest corner of each strip belong to both chains, so they are set apart.
    rising = np.where(np.diff(climb) == 0, lean, np.diff(climb) > 0)
    lowest, highest = np.where(rising, bottoms[1:], bottoms[:-1]), np.where(rising, tops[:-1], tops[1:])
    as_left, as_right = helix < count, helix > 0
    as_left[np.where(rising, highest, lowest)] = False
    as_right[np.where(rising, lowest, highest)] = False
    order = z - climb[helix]
    strip = np.concatenate([helix[as_left], helix[as_right] - 1, edge_strip])
    side = np.concatenate(
        [np.zeros(as_left.sum(), bool), np.ones(as_right.sum(), bool), rising[edge_strip] == on_top]
    )
    rank = (
        np.concatenate([order[as_left], order[as_right], edge_row])
        + side * np.where(lean, -1e-6, 1e-6)[strip] * step
    )
    vertex = np.concatenate([ids[as_left], ids[as_right], edge_ids])
    triangles = _zipped(strip, side, rank, vertex, ids[lowest], ids[highest])

    all_places = np.concatenate([places[helix[:inner]], edge_place, places[helix[inner:]]])
    bottom, top = (np.append(ends[:-1], edge_ids[on_top == end]) for end, ends in enumerate((bottoms, tops)))
    rims = bottom[all_places[bottom].argsort()], top[all_places[top].argsort()]
    return Strips(
        all_places, np.concatenate([z[:inner], on_top * height, z[inner:]]), triangles, int(sizes[0]), rims
    )


def _zipped(strip: Array, side: Array, rank: Array, vertex: Array, lowest: Array, highest: Array) -> Array:
    chain = 2 * strip + side
    by_chain = np.lexsort((rank, chain))
    starts = np.searchsorted(chain[by_chain], np.arange(2 * len(lowest) + 1))
    firsts, lasts = by_chain[starts[:-1]], by_chain[starts[1:] - 1]
    rank[firsts] = -np.inf
    order = np.lexsort((rank, strip))
    position, ids = np.arange(len(order)), vertex[order]
    left, right = (ids[np.maximum.accumulate(position * on)] for on in (~side[order], side[order]))
    new = np.flatnonzero(np.isfinite(rank[order]))
    return np.concatenate(
        [
            [lowest, vertex[firsts[1::2]], vertex[firsts[::2]]],
            [left[new - 1], right[new - 1], ids[new]],
            [vertex[lasts[::2]], vertex[lasts[1::2]], highest],
        ],
        axis=1,
    ).T
