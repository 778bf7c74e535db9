"""The viewer's keys, time slider, body switches and value under the cursor."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pyvista
from vtkmodules.vtkRenderingCore import vtkCellPicker

from simulator.results.frame_names import PLANE, SOLID
from simulator.views.scales import QUANTITIES
from simulator.views.viewer import Viewer, literal
from simulator.views.words import figures, printable

TURN = 15  # degrees for each press
SWITCH, COLUMN = 22, 24  # pixels from one switch to the next, and how many stand above each other


class Controls:
    """Every control changes the viewer's choices, and has it draw again."""

    def __init__(self, viewer: Viewer) -> None:
        self.viewer, self.choices, plotter = viewer, viewer.choices, viewer.plotter
        self.slider: Any = None
        keys: dict[str, tuple[str, dict[str, Callable[[], None]]]] = {
            "↑ ↓": ("field", {"Up": partial(self._next_field, -1), "Down": partial(self._next_field, 1)}),
            "← →": ("time", {"Left": partial(self._step, -1), "Right": partial(self._step, 1)}),
            "c": ("view", {"c": self._next_view}),
            "t": ("turn the cut", {"t": self._turn}),
            "d": ("deform", {"d": self._deform}),
            "+ −": ("more, less", {"plus": partial(self._scale, 2.0), "minus": partial(self._scale, 0.5)}),
            "m": ("mesh", {"m": partial(self._flip, "edges")}),
            "a": ("as mounted", {"a": partial(self._flip, "mounted")}),
            "v": ("reset the camera", {"v": viewer.aim}),
        }
        if len(self.choices.times) < 2:
            del keys["← →"]
        for key, action in (pair for _, actions in keys.values() for pair in actions.items()):
            plotter.clear_events_for_key(key)
            plotter.add_key_event(key, partial(self._after, action))
        viewer.text(0.012, 0.03, 14, "     ".join([*(f"{key}  {text}" for key, (text, _) in keys.items()), "q  quit"]))
        self.readout = viewer.text(0.012, 0.065, 15)
        self.switches = {name: self._add_switch(index, name) for index, name in enumerate(self.choices.groups)}
        if len(self.choices.times) > 1:
            self._add_slider()
        self._picker = vtkCellPicker()
        self._picker.SetTolerance(1e-6)
        plotter.iren.add_observer("MouseMoveEvent", self._hover)

    def _after(self, action: Callable[[], None]) -> None:
        choices = self.choices
        action()
        names = choices.field_names(choices.view)
        if choices.field not in names:
            choices.field = names[0]
        if choices.is_empty:
            choices.hidden.clear()
        for name, switch in self.switches.items():
            switch.GetRepresentation().SetState(name not in choices.hidden)
        if self.slider:
            self.slider.GetRepresentation().SetValue(choices.times[choices.instant])
            self.slider.GetRepresentation().SetVisibility(len(choices.frames) > 1)
        self.readout.input = ""
        self.viewer.draw()
        self.viewer.plotter.reset_camera_clipping_range()
        self.viewer.plotter.render()

    def _next_field(self, step: int) -> None:
        names = self.choices.field_names(self.choices.view)
        self.choices.field = names[(names.index(self.choices.field) + step) % len(names)]

    def _step(self, step: int) -> None:
        self.choices.instant = min(max(self.choices.instant + step, 0), len(self.choices.times) - 1)

    def _next_view(self) -> None:
        choices = self.choices
        stops = [stop for stop in choices.stops if stop[1] not in choices.hidden]
        here = next(
            n for n, (view, name) in enumerate(stops) if view == choices.view and choices.housing in (name, None)
        )
        choices.view, choices.housing = stops[(here + 1) % len(stops)]
        self._after(lambda: None)
        self.viewer.aim()

    def _turn(self) -> None:
        self._after(partial(setattr, self.choices, "angle", (self.choices.angle + TURN) % 360))
        self.viewer.aim()

    def _deform(self) -> None:
        self.choices.deform = None if self.choices.deform == 0 else 0.0

    def _scale(self, by: float) -> None:
        self.choices.deform = by * self.viewer.factor or None

    def _flip(self, name: str) -> None:
        if name == "edges" or self.choices.view not in (PLANE, SOLID):
            setattr(self.choices, name, not getattr(self.choices, name))

    def _add_switch(self, index: int, name: str) -> Any:
        """The last body that is left cannot be switched off."""

        def switch(on: bool) -> None:
            self.choices.hidden.discard(name)
            if not on:
                self.choices.hidden.add(name)
            if self.choices.is_empty:
                self.choices.hidden.discard(name)

        rows = min(len(self.choices.groups), COLUMN)
        x, y = 16 + 170 * (index // COLUMN), 150 + SWITCH * (rows - 1 - index % COLUMN)
        label = self.viewer.text(x + 24, y + 15, 14, printable(name, 18))
        label.GetPositionCoordinate().SetCoordinateSystemToViewport()
        return self.viewer.plotter.add_checkbox_button_widget(
            lambda on: self._after(partial(switch, on)),
            value=name not in self.choices.hidden,
            position=(x, y),
            size=16,
            border_size=2,
            color_on="#0072b2",
            color_off="white",
            background_color="#777777",
        )

    def _add_slider(self) -> None:
        choices, times = self.choices, self.choices.times

        def slide(time: float) -> None:
            before = choices.instant
            choices.go_to(time)
            if choices.instant != before:
                self.viewer.draw()

        self.slider = self.viewer.plotter.add_slider_widget(
            slide,
            [times[0], times[-1]],
            value=times[choices.instant],
            title="time (s)",
            pointa=(0.3, 0.115),
            pointb=(0.7, 0.115),
            color="#444444",
            fmt="%.0f" if times[-1] >= 100 else "%.3g",
            interaction_event="always",
            title_height=0.02,
            slider_width=0.025,
            tube_width=0.006,
        )
        look = self.slider.GetRepresentation()
        look.SetLabelHeight(0.02)
        look.SetSliderLength(0.012)
        look.SetEndCapLength(0.002)
        look.SetEndCapWidth(0.015)
        look.SetVisibility(len(choices.frames) > 1)

    def _hover(self, interactor: Any, _: str) -> None:
        # While the machine is being turned, picking would only slow it down.
        turning = getattr(interactor.GetInteractorStyle(), "GetState", int)()
        text = "" if turning else literal(self._value_at(*interactor.GetEventPosition()))
        if text != self.readout.input:
            self.readout.input = text
            self.viewer.plotter.render()

    def _value_at(self, x: int, y: int) -> str:
        picker, choices = self._picker, self.choices
        if not picker.Pick(x, y, 0, self.viewer.plotter.renderer) or picker.GetDataSet() is None:
            return ""
        data, point = pyvista.wrap(picker.GetDataSet()).point_data, picker.GetPointId()
        if "load" in data:
            name, load = list(choices.result["as_made"])[data["bearing"][point]], float(data["load"][point])
            return f"an element of {printable(name, 30)}" + (
                "" if math.isnan(load) else f": {figures(round(load, 2))} N"
            )
        if "value" not in data:
            return ""
        cell = picker.GetDataSet().GetCell(picker.GetCellId())
        corners = [cell.GetPointId(index) for index in range(cell.GetNumberOfPoints())]
        weights = [0.0] * len(corners)
        cell.InterpolateFunctions(picker.GetPCoords(), weights)
        (across, up, z), value = np.dot(weights, data["place"][corners]), float(np.dot(weights, data["value"][corners]))
        where = f"r {math.hypot(across, up):.1f}, z {z:.1f} mm, {round(math.degrees(math.atan2(up, across))) % 360}°"
        where = f"x {across:.1f}, y {up:.1f} mm" if choices.view == PLANE else where
        name = choices.fields.bodies[data["body"][point]]
        where = f"x {across:.1f}, y {up:.1f}, z {z:.1f} mm" if name in choices.solids else where
        body = printable(name, 40) + (", its mean round the axis," if name in choices.means else "")
        if math.isnan(value):
            return f"{body} at {where}"
        return f"{body} at {where}: {figures(round(value, 3), 4)} {QUANTITIES[choices.field].unit}"
