"""Draws a rotor as it whirls in one of its modes."""

import math
from functools import partial
from typing import Any

import numpy as np
import pyvista

from simulator.arrays import Array
from simulator.io.fonts import font_file
from simulator.results.frame_names import SOLID, housing_frames
from simulator.results.result_data import ResultData
from simulator.views.plots.dynamics import mode_label
from simulator.views.solid_field import SolidField
from simulator.views.viewer import add_text, blank_plotter, literal
from simulator.views.words import operating_point, printable

SIDES = 48  # round the axis
SWING = 0.07  # of the rotor's size: the greatest half axis, as it is drawn
ORBITS = 13
STEP, TICK = math.tau / 48, 40  # in a window: the phase in rad by which it moves on every so many ms


def _outline(result: ResultData, is_turning: bool) -> Array:
    """(edges, both ends, r and z) of the parts that turn, or of those that stand, less the solids."""
    section, listed = result.fields("operating"), result["fields"]
    turns = np.array([listed["sides"][name] == result["dynamics"]["rotor"] for name in listed["bodies"]])
    is_drawn = (turns == is_turning) & ~np.isin(listed["bodies"], list(housing_frames(listed, SOLID)))
    triangles = section.cells_dict["triangle6"][is_drawn[section.cell_data["body"][0]]]
    halves = triangles[:, [[0, 3], [3, 1], [1, 4], [4, 2], [2, 5], [5, 0]]].reshape(-1, 2)
    _, first, counts = np.unique(np.sort(halves, axis=1), axis=0, return_index=True, return_counts=True)
    return np.asarray(section.points[halves[first[counts == 1]]][:, :, [0, 2]], dtype=float)


def _revolved(edges: Array) -> pyvista.PolyData:
    angles = np.linspace(0.0, math.tau, SIDES, endpoint=False)
    radii, heights = edges[..., :1], edges[..., 1:]
    points = np.stack([radii * np.cos(angles), radii * np.sin(angles), heights + 0 * angles], axis=-1)
    numbers = np.arange(points.size // 3).reshape(len(edges), 2, SIDES)
    ahead = np.roll(numbers, 1, axis=2)
    faces = np.stack([numbers[:, 0], numbers[:, 1], ahead[:, 1], ahead[:, 0]], axis=-1)
    return pyvista.PolyData.from_regular_faces(points.reshape(-1, 3), faces.reshape(-1, 4))


class ModeViewer:
    """Call `draw` after a change to `mode`, which counts from 0, and `move` after one to `phase`, in rad."""

    def __init__(self, result: ResultData, mode: int, off_screen: bool | None) -> None:
        self._result, self.mode, self.phase = result, mode, 0.0
        self._shapes = result["dynamics"]["shapes"]
        self._z = np.array(self._shapes["z_mm"])
        self.plotter = plotter = blank_plotter(off_screen)
        self._text = partial(add_text, plotter, font_file(result["title"]))
        self.caption = self._text(0.012, 0.985, 15)
        self.rotor = _revolved(_outline(result, is_turning=True))
        self._at_rest = np.array(self.rotor.points)
        self._size = max(float(np.ptp(self._z)), 2 * float(self._at_rest[:, 0].max()))
        self.rotor["amplitude"] = np.zeros(self.rotor.n_points)
        self.rotor.compute_normals(cell_normals=False, consistent_normals=False, inplace=True)
        look: dict[str, Any] = {"cmap": "viridis", "clim": (0, 1), "ambient": 0.35, "diffuse": 0.65, "opacity": 0.3}
        plotter.add_mesh(self.rotor, scalars="amplitude", show_scalar_bar=False, **look)
        self.centre_line = pyvista.lines_from_points(np.column_stack([0 * self._z, 0 * self._z, self._z]))
        # It is seen from across the direction in which it starts.
        up = np.eye(3)[int(np.argmax(np.abs(self._line(0.0)).max(axis=1)))]
        self._draw_surroundings(up)
        plotter.add_mesh(self.centre_line, color="#d55e00", line_width=4, lighting=False)
        self.draw()
        plotter.enable_parallel_projection()
        plotter.view_vector(np.cross([0.0, 0.0, 1.0], up) + 0.25 * up + [0.0, 0.0, -0.45], viewup=up)
        plotter.camera.zoom(1.45)

    def _draw_surroundings(self, up: Array) -> None:
        """The axis, the supports on it, and the section of what stands still; of a solid, its edges."""
        plotter, edges = self.plotter, _outline(self._result, is_turning=False).reshape(-1, 2)
        plotter.add_mesh(self.centre_line.copy(), color="#222222", line_width=1, lighting=False)
        for frame in housing_frames(self._result["fields"], SOLID).values():
            solid = SolidField(self._result.fields(frame))
            lines = pyvista.line_segments_from_points(solid.points[solid.creases.ravel()])
            plotter.add_mesh(lines, color="#9a9a9a", line_width=1, lighting=False)
        for z in self._shapes["supports_z_mm"]:
            plotter.add_mesh(
                pyvista.Sphere(radius=0.006 * self._size, center=(0.0, 0.0, z)), color="#222222", lighting=False
            )
        if edges.size:
            points = np.vstack([edges @ [side * up, [0.0, 0.0, 1.0]] for side in (1, -1)])
            plotter.add_mesh(pyvista.line_segments_from_points(points), color="#9a9a9a", line_width=1.5, lighting=False)

    def _line(self, phase: Array | float) -> Array:
        """(x and y, nodes) in mm, as it is drawn; with a column of phases, (x and y, phases, nodes)."""
        shape = {key: np.array(values) for key, values in self._shapes["modes"][self.mode].items()}
        moved = [np.cos(phase) * shape[f"{axis}_cos"] + np.sin(phase) * shape[f"{axis}_sin"] for axis in "xy"]
        return SWING * self._size * np.array(moved)

    def draw(self) -> None:
        result, stations = self._result, np.linspace(0, len(self._z) - 1, ORBITS).round().astype(int)
        x, y = self._line(np.linspace(0.0, math.tau, SIDES + 1)[:, None])
        amplitudes = np.hypot(x, y).max(axis=0) / (SWING * self._size)
        self.rotor["amplitude"][:] = np.interp(self._at_rest[:, 2], self._z, amplitudes)
        loops = [
            pyvista.lines_from_points(np.column_stack([x[:, n], y[:, n], 0 * x[:, n] + self._z[n]])) for n in stations
        ]
        style: dict[str, Any] = {"color": "#222222", "line_width": 1.5, "lighting": False, "reset_camera": False}
        self.plotter.add_mesh(pyvista.merge(loops), name="orbits", render=False, **style)
        lines = [
            printable(result["title"], 120),
            f"{operating_point(result)}. {mode_label(result['dynamics'], self.mode)}",
            "A mode has no size of its own; yellow moves most. Red: the centre line. Black: orbits and supports.",
        ]
        self.caption.input = literal("\n".join(lines))
        self.move()

    def move(self) -> None:
        """Each section shifts with the centre line, and stays square to it."""
        line, points = self._line(self.phase), self._at_rest.copy()
        for axis, shifts in enumerate(line):
            points[:, axis] += np.interp(self._at_rest[:, 2], self._z, shifts)
            slopes = np.interp(self._at_rest[:, 2], self._z, np.gradient(shifts, self._z))
            points[:, 2] -= self._at_rest[:, axis] * slopes
        self.rotor.points = points
        self.centre_line.points = np.column_stack([*line, self._z])

    def step_mode(self, step: int) -> None:
        self.mode = (self.mode + step) % len(self._shapes["modes"])
        self.draw()

    def tick(self, _: int = 0) -> None:
        self.phase = (self.phase + STEP) % math.tau
        self.move()

    def with_controls(self) -> pyvista.Plotter:
        """For a window, in which it keeps moving."""
        for key, step in (("Up", -1), ("Down", 1)):
            self.plotter.clear_events_for_key(key)
            self.plotter.add_key_event(key, partial(self.step_mode, step))
        self._text(0.012, 0.03, 14, "↑ ↓  mode     q  quit")
        # A timer can only be made once the interactor has started.
        self.plotter.iren.initialize()
        self.plotter.add_timer_event(max_steps=10**9, duration=TICK, callback=self.tick)
        return self.plotter
