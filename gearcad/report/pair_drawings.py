"""Drawings of a pair's mesh."""

import math
from dataclasses import replace

import matplotlib
import numpy as np

from gearcad.checks.gap_field import GapField
from gearcad.drives.forces import Contact, friction_limits, friction_range
from gearcad.drives.meshing import Meshing
from gearcad.drives.pair import Pair
from gearcad.export.colors import hex_color_of
from gearcad.export.sections import transverse
from gearcad.model import Model
from gearcad.report.figures import ALERT, INK, Drawing, draw_outlines, finished, sheet


def axial_section(pair: Pair) -> Drawing:
    meshing, field, m = pair._running, GapField.of(pair._running), pair.pinion.module
    action, spacing = meshing.action, pair.pinion.axial_pitch or 0.0
    contact, pinion = complex(action.point(meshing.contact)), meshing.pinion.profile
    radii = np.linspace(max(pinion.root - m / 2, pinion.root / 2), pinion.tip + 1.2 * m, 500)
    points = radii * contact / abs(contact)
    scale = spacing * (1 if pair.pinion.hand == "left" else -1)
    figure, (axes,) = sheet(height=4.6)
    for part, (name, middle) in enumerate(
        zip(pair.parts, (0 * radii, action.out_of_step(points) + 0.5), strict=True)
    ):
        profile, levels = field.profiles[part], field.locate(part, points)[0]
        half = np.where(profile.pitch.side * (levels - profile.tip) <= 0, profile.fill(levels) / 2, np.nan)
        for tooth in range(-3, 4):
            edges = (scale * (middle + tooth + side * half) for side in (-1, 1))
            axes.fill_betweenx(radii, *edges, color=hex_color_of(name), linewidth=0.3)

    first, second = meshing.fills(meshing.contact)
    working, behind = meshing.play(meshing.contact) / 2, action.open_gap(meshing.contact)
    stretches = {
        "sx2": second,
        "jx / 2": working,
        "sx1": first,
        "Δxc + jx / 2": behind + working,
    }
    at = action.order * (first / 2 + working + second)
    for index, (label, pitches) in enumerate(stretches.items()):
        start, end = scale * at, scale * (at := at - action.order * pitches)
        height = abs(contact) + m * (0.62 if index % 2 else -0.42)
        arrow = {
            "arrowstyle": "|-|",
            "mutation_scale": 4,
            "shrinkA": 0,
            "shrinkB": 0,
            "color": ALERT if index % 2 else INK,
        }
        axes.annotate("", (start, abs(contact)), (end, abs(contact)), arrowprops=arrow)
        box, leader = (
            {"facecolor": "white", "edgecolor": "none", "alpha": 0.9, "pad": 2},
            {"arrowstyle": "-", "linewidth": 0.5},
        )
        middle = (start + end) / 2
        axes.annotate(
            f"{label}\n{pitches * spacing:.4f}",
            (middle, abs(contact)),
            (middle, height),
            ha="center",
            va="center",
            bbox=box,
            arrowprops=leader,
        )
    axes.set(
        xlim=(-1.4 * spacing, 1.4 * spacing),
        ylim=radii[[0, -1]],
        xlabel="along the axis, mm",
        ylabel="from the pinion's axis, mm",
    )
    axes.set(title="Axial section through the contact point", aspect="equal" if spacing < 6 * m else "auto")
    caption = (
        "The plane holds the pinion's axis and the contact point C. The teeth are centred in their backlash."
    )
    if not meshing.is_conjugate:
        gaps = " and ".join(f"{meshing.relief(roll):.4f}" for roll in meshing.path[::-1])
        caption += f" The tip gaps Δxa1 and Δxa2, at the ends of the path, are {gaps} mm."
    return finished(figure, caption)


def transverse_section(pair: Pair, model: Model) -> Drawing:
    meshing, wall = pair._running, pair.pinion._body.toothed[0]
    action, contact = meshing.action, complex(meshing.action.point(meshing.contact))
    z = max(0.0, pair._motion.lift)
    phase = meshing.contact_phase - wall.phase_at(z)
    poses = pair._motion.at(phase - round(phase - pair._motion.rest))
    outlines = transverse(replace(model, placements=dict(zip(pair.parts, poses, strict=True))), z)
    figure, panels = sheet(2, 4.8)
    pitch_point, path = complex(action.point(action.pitch_roll)), action.point(np.array(meshing.path))
    line = action.point(
        np.array([min(0, action.pitch_roll), max(meshing.path[1], action.pitch_roll)])
        + pair.pinion.module * np.array([-1, 2])
    )
    for axes, title in zip(panels, ("Transverse section", "The mesh"), strict=True):
        draw_outlines(axes, outlines, title)
        axes.plot(line.real, line.imag, color=INK, linewidth=0.8, linestyle="--", label="line of action")
        axes.plot(path.real, path.imag, color=ALERT, linewidth=2.5, label="active path")
        axes.plot(
            pitch_point.real, pitch_point.imag, "o", color="white", markeredgecolor=INK, label="pitch point"
        )
        axes.plot(contact.real, contact.imag, "x", color=INK, label="contact point C")
    middle, half = (pitch_point + contact) / 2, max(0.8 * abs(pitch_point - contact), 5 * pair.pinion.module)
    panels[1].set(
        xlim=(middle.real - half, middle.real + half), ylim=(middle.imag - half, middle.imag + half)
    )
    panels[1].legend(loc="lower left", fontsize="small")
    caption = "In an inverse pair the pitch point lies across the pinion's axis from the contact."
    return finished(figure, caption if pair.inverse else "The flanks touch only on the active path.")


def gap_map(meshing: Meshing, name: str) -> Drawing:
    field, pinion = GapField.of(meshing), meshing.pinion.profile
    per_pitch = 360 / pinion.pitch.teeth
    radii = np.linspace(pinion.root, pinion.tip, 120)
    widest = max(float(field.window(0, pinion.tip)), 1e-3)
    gaps = field.gap(field.point(0, radii[:, None], np.linspace(-widest, widest, 360)))
    figure, (axes,) = sheet(height=3.6)
    colors = matplotlib.colormaps["viridis"].with_extremes(under=ALERT)
    extent, largest = (
        (-widest * per_pitch, widest * per_pitch, pinion.root, pinion.tip),
        0.3 * pinion.pitch.module,
    )
    image = axes.imshow(gaps, colors, origin="lower", extent=extent, aspect="auto", vmin=-1e-5, vmax=largest)
    figure.colorbar(image, extend="both", label="normal gap, mm")
    path = meshing.action.point(np.linspace(*meshing.path, 30))
    for side in (1, -1):
        axes.plot(side * np.degrees(np.angle(path)), np.abs(path), color="white", linewidth=1, linestyle="--")
    axes.set(
        title="Gap field",
        xlabel="from the line of centres, °",
        ylabel=f"radius on the {name}, mm",
        xlim=extent[:2],
        ylim=extent[2:],
    )
    caption = "The gap at each point inside both tip circles, for every angle of rotation at once."
    return finished(
        figure, f"{caption} Red is interference; the dashes are the active paths of the {name}'s two flanks."
    )


def efficiency(pair: Pair) -> Drawing:
    contact, limits = Contact(pair._meshing.action, pair._meshing.contact), friction_limits(pair._meshing)
    load = pair._keys.get("load")
    given = friction_range(load["friction"]) if load else ()
    widest = 1.25 * max([0.12, *given, *(limit for limit in limits if limit and limit < 0.5)])
    friction = np.linspace(0, widest, 200)
    figure, (axes,) = sheet(height=3.4)
    axes.plot(friction, contact.efficiency(friction), label="pinion driving")
    axes.plot(friction, contact.reverse_efficiency(friction), label="load driving")
    for limit, label, color in zip(limits, ("locks", "jams"), (INK, ALERT), strict=True):
        if limit and limit < widest:
            axes.axvline(limit, color=color, linestyle="--", label=f"{label} from {limit:.4f}")
    if given:
        axes.axvspan(*given, color="#3a9d5d", alpha=0.3, linewidth=2, label="this design")
    axes.set(
        title="Efficiency against friction",
        xlabel="friction coefficient",
        ylabel="efficiency",
        xlim=(0, widest),
        ylim=(0, 1.02),
    )
    axes.legend(fontsize="small")
    return finished(
        figure, "The curves are for the contact point, and the limits for the worst point that carries load."
    )


def pair_drawings(pair: Pair, model: Model) -> list[Drawing]:
    steep = [axial_section(pair)] if pair._meshing.action.pinion.helix_angle >= math.radians(1) else []
    return [*steep, transverse_section(pair, model), gap_map(pair._running, "pinion"), efficiency(pair)]
