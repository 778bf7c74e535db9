"""Puts the viewer into a window, a picture or a film."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from PIL import Image

from simulator.results.result_data import ResultData
from simulator.views.choices import Choices, choose, choose_mode
from simulator.views.opengl import has_display, require_opengl
from simulator.views.pictures import check_ending, write_picture

if TYPE_CHECKING:
    from simulator.views.mode_viewer import ModeViewer
    from simulator.views.viewer import Viewer

FILM, PAUSE, SWINGS = 6000, 1500, 10  # ms for a transient; ms on its last frame; frames of a steady deformation
PHASES, PHASE = 20, 80  # frames of a mode's period, and ms on each


def _viewer(choices: Choices, window: bool, off_screen: bool | None) -> "Viewer":
    with require_opengl(window):
        # PyVista loads while the other process tries OpenGL.
        import pyvista

        from simulator.views.viewer import Viewer
    # VTK reports each way of drawing that it tries before it finds one that needs no screen.
    with pyvista.vtk_verbosity("off"):
        return Viewer(choices, off_screen)


@contextmanager
def _off_screen(choices: Choices) -> Iterator["Viewer"]:
    viewer = _viewer(choices, window=False, off_screen=True)
    try:
        yield viewer
    finally:
        viewer.plotter.close()


def _picture(viewer: "Viewer | ModeViewer") -> Image.Image:
    import pyvista

    with pyvista.vtk_verbosity("off"):
        viewer.plotter.render()
        return Image.fromarray(viewer.plotter.screenshot(return_img=True))


def _png(picture: Image.Image) -> bytes:
    file = io.BytesIO()
    picture.save(file, "PNG")
    return file.getvalue()


def _screenshot(choices: Choices) -> bytes:
    with _off_screen(choices) as viewer:
        return _png(_picture(viewer))


def _film(choices: Choices) -> bytes:
    """A transient at an even pace; of a single state, the deformation growing and shrinking."""
    in_time, pictures = len(choices.frames) > 1, []
    steps: list[tuple[str, float]]
    if in_time:
        # Only the last instant has its variation round the axis, which would look like a sudden change.
        choices.in_space = False
        steps = [("instant", index) for index in range(len(choices.times))]
        lasting = [*np.maximum(FILM * np.diff(choices.times) / choices.times[-1], 20).round(-1).tolist(), PAUSE]
    else:
        choices.deform = choices.deform or None
    with _off_screen(choices) as viewer:
        viewer.plotter.disable_anti_aliasing()
        if not in_time:
            steps = [("deform", viewer.factor * step / SWINGS) for step in range(SWINGS + 1)]
            lasting = [PAUSE / 3, *[100] * (SWINGS - 1), PAUSE / 3, *[100] * (SWINGS - 1)]
        for name, value in steps:
            setattr(choices, name, value)
            viewer.draw()
            pictures.append(_picture(viewer))
    return _gif(pictures if in_time else [*pictures, *pictures[-2:0:-1]], lasting)


def _gif(pictures: list[Image.Image], lasting: list[float]) -> bytes:
    # One palette for all frames, or a colour would change its meaning from one to the next.
    palette = Image.fromarray(
        np.vstack([np.asarray(pictures[index]) for index in (0, len(pictures) // 2, -1)])[::2, ::2]
    ).quantize()
    first, *others = (picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures)
    file = io.BytesIO()
    first.save(file, "GIF", save_all=True, append_images=others, duration=lasting, loop=0)
    return file.getvalue()


def _mode_viewer(result: ResultData, mode: int, window: bool, off_screen: bool | None) -> "ModeViewer":
    with require_opengl(window):
        import pyvista

        from simulator.views.mode_viewer import ModeViewer
    with pyvista.vtk_verbosity("off"):
        return ModeViewer(result, mode, off_screen)


def _mode_file(result: ResultData, mode: int, is_film: bool) -> bytes:
    """One period as a film; or a picture of the rotor where it is farthest out."""
    viewer, pictures = _mode_viewer(result, mode, window=False, off_screen=True), []
    try:
        if is_film:
            viewer.plotter.disable_anti_aliasing()
        for step in range(PHASES if is_film else 1):
            viewer.phase = 2 * np.pi * step / PHASES
            viewer.move()
            pictures.append(_picture(viewer))
    finally:
        viewer.plotter.close()
    return _gif(pictures, [PHASE] * PHASES) if is_film else _png(pictures[0])


def show_mode(result: ResultData, mode: int, screenshot: Path | None = None, film: Path | None = None) -> None:
    """As `show`, of a mode that is counted from 0."""
    if film:
        check_ending(film, ".gif")
    if screenshot:
        write_picture(screenshot, lambda: _mode_file(result, mode, is_film=False))
    if film:
        write_picture(film, lambda: _mode_file(result, mode, is_film=True), ".gif")
    if not (screenshot or film):
        _mode_viewer(result, mode, window=True, off_screen=False).with_controls().show()


def show(choices: Choices, screenshot: Path | None = None, film: Path | None = None) -> None:
    """Writes the files that are named; with none, opens a window."""
    if film:
        check_ending(film, ".gif")
    if screenshot:
        write_picture(screenshot, lambda: _screenshot(choices))
    if film:
        write_picture(film, lambda: _film(choices), ".gif")
    if not (screenshot or film):
        _with_controls(_viewer(choices, window=True, off_screen=False)).show()


def _with_controls(viewer: "Viewer") -> Any:
    from simulator.views.controls import Controls

    # Without a graphics card, smooth edges would make each redrawing five times as slow.
    if "llvmpipe" in viewer.plotter.render_window.ReportCapabilities():
        viewer.plotter.disable_anti_aliasing()
    Controls(viewer)
    return viewer.plotter


def plotter_of(
    result: ResultData, field: str | None, off_screen: bool | None = None, mode: int | None = None, **options: Any
) -> Any:
    """Off screen, which it is in a notebook and without a display, it has no controls."""
    if off_screen is None and not has_display():
        off_screen = True
    if mode is not None:
        number = choose_mode(result, mode, field=field, **options)
        moving = _mode_viewer(result, number, window=off_screen is False, off_screen=off_screen)
        return moving.plotter if moving.plotter.off_screen else moving.with_controls()
    viewer = _viewer(choose(result, field, **options), window=off_screen is False, off_screen=off_screen)
    return viewer.plotter if viewer.plotter.off_screen else _with_controls(viewer)
