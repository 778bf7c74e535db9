"""A logged speed without its noise, for the time steps to follow. Each corner that is left costs some steps.

The result is a least-squares polygon through the rows. It gets further corners until no mean of its residuals, over
any number of rows, is more than the log's own noise explains. All limits here are estimated.
"""

from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from simulator.arrays import Array, Indices, Mask
from simulator.case.model import CaseData
from simulator.case.program import Program

FEWEST_ROWS = 60  # from which noise can be told; a shorter log is met row by row
LONGEST_GAP = 10.0  # s. A bearing's elements follow rows that are further apart, so these are met
SIGNIFICANT, SUDDEN = 5.0, 8.0  # standard deviations: of a mean of residuals, and of one row from its neighbours

# Shares of the speed, or of CRAWL times the highest speed where that is more.
CRAWL = 0.05
MOST_NOISE = 0.08  # its standard deviation with a row each second; more than that is the machine's own doing
MOST_WANDER = 0.03  # likewise of noise that lasts for several rows
FLICKER, BIAS = 1e-2, 1.5e-3  # by which one row, and a long mean, may be missed even without noise

HEAT_POWER = 5 / 3  # of the speed, in Palmgren's viscous heat
MEDIAN_DEVIATION = 0.6745  # of a normal distribution, in standard deviations
_WINDOW = np.full(4 * FEWEST_ROWS + 1, 1 / (4 * FEWEST_ROWS + 1))


def smoothed_speed(case: CaseData) -> Program | None:
    """What the time steps follow in place of the case's speed, if anything."""
    applies = case.analysis.smooth_speed and case.is_transient and not case.is_single_bearing
    return without_noise(case.operation.speed) if applies else None


def without_noise(log: Program) -> Program | None:
    """A polygon that makes the heat of the log, with its steps and its stops; None if that saves little.

    Heat grows faster than speed. So with residuals r, the polygon lies (HEAT_POWER - 1) r^2 / (2 n) over their mean n.
    """
    if len(log.times) < FEWEST_ROWS or not log.varies:
        return None
    rows = _Rows(log.times.astype(float), log.values.astype(float))
    is_corner = rows.evident_corners()
    passed: set[tuple[int, int]] = set()
    while 2 * is_corner.sum() < len(is_corner):
        corners = np.flatnonzero(is_corner)
        residuals = rows.speeds - rows.fitted(corners, rows.speeds)
        sides = set(pairwise(corners.tolist()))
        further = {ends: rows.further_corners(*ends, residuals) for ends in sides - passed}
        if any(further.values()):
            passed |= {ends for ends, own in further.items() if not own}
            is_corner[[row for own in further.values() for row in own]] = True
        elif passed:
            passed = set()  # a later corner may have moved them
        else:
            # The mean square of the straight lines between the rows, which is less than that of the rows.
            squares = residuals * np.convolve(residuals, [1 / 6, 4 / 6, 1 / 6], mode="same")
            raised = rows.speeds + (HEAT_POWER - 1) / 2 * np.sign(rows.speeds) * squares / rows.scales
            return Program(rows.times[corners], rows.fitted(corners, raised)[corners])
    return None


def _running_median(values: Array) -> Array:
    half = FEWEST_ROWS // 2
    return np.median(sliding_window_view(np.pad(values, half, mode="reflect"), 2 * half + 1), axis=1)


def _with_neighbours(rows: Mask) -> Mask:
    return np.convolve(rows, np.ones(3), mode="same") > 0


class _Rows:
    """Of a log, with the time that each stands for, the scale of its speed, and the noise around it."""

    def __init__(self, times: Array, speeds: Array) -> None:
        self.times, self.speeds, self._gaps = times, speeds, np.diff(times)
        self._weights = np.convolve(np.clip(self._gaps, 1e-9, LONGEST_GAP), [0.5, 0.5])
        self.scales = np.maximum(_running_median(np.abs(speeds)), CRAWL * np.abs(speeds).max())
        share = self._gaps[:-1] / np.maximum(self._gaps[:-1] + self._gaps[1:], 1e-30)
        off_line = speeds[1:-1] - (1 - share) * speeds[:-2] - share * speeds[2:]
        self._kinks = np.pad(np.abs(off_line) / np.sqrt(1 + share**2 + (1 - share) ** 2), 1, mode="edge")
        # The longer a row lasts, the more the temperatures feel it.
        self._felt = self.scales / np.sqrt(np.maximum(_running_median(self._weights), 0.25))
        noise = _running_median(self._kinks) / MEDIAN_DEVIATION
        lasting = np.convolve(np.pad(noise / self._felt, 2 * FEWEST_ROWS, mode="reflect"), _WINDOW, mode="valid")
        self._noise = np.where(lasting > MOST_NOISE, 0.0, noise)

    def evident_corners(self) -> Mask:
        """Sudden changes; and the rows that are met exactly, as any is whose neighbours are corners too."""
        is_sudden = self._kinks > np.maximum(SUDDEN * self._noise, FLICKER * self.scales)
        stands = self.speeds == 0
        has_stood = np.convolve(stands, np.ones(3), mode="same") == 3
        is_met = stands & (_with_neighbours(has_stood) | is_sudden)
        is_met |= np.convolve((self._gaps == 0) | (self._gaps > LONGEST_GAP), np.ones(2)) > 0
        is_met[[0, -1]] = True
        return (is_sudden | _with_neighbours(is_met)) & ~has_stood

    def fitted(self, corners: Indices, values: Array) -> Array:
        """At each row: the polygon with these corners that comes nearest to some values."""
        from scipy.linalg import solveh_banded  # slow to import, and reading a case seldom needs it

        count, rows = len(corners), np.arange(len(values))
        side = np.minimum(np.searchsorted(corners, rows, side="right") - 1, count - 2)
        start, end = self.times[corners[side]], self.times[corners[side + 1]]
        after = np.divide(self.times - start, end - start, out=np.zeros(len(rows)), where=end > start)
        after[-1] = 1.0
        before = 1 - after

        def summed(at_start: Array, at_end: Array) -> Array:
            at_starts = np.bincount(side, self._weights * at_start, count)
            return np.asarray(at_starts + np.bincount(side + 1, self._weights * at_end, count), dtype=float)

        bands = np.array([summed(0 * before, before * after), summed(before**2, after**2)])
        heights = solveh_banded(bands, summed(before * values, after * values))
        return before * heights[side] + after * heights[side + 1]

    def further_corners(self, first: int, last: int, residuals: Array) -> list[int]:
        """Between two corners: none if noise explains the residuals, else those of the kink or step that does most."""
        if last - first < 2:
            return []
        own = slice(first, last + 1)
        scales, sums = self.scales[own], np.cumsum(np.append(0.0, residuals[own]))
        by_one_row = np.maximum(SIGNIFICANT * np.maximum(self._noise[own], self._lasting_noise(own)), FLICKER * scales)
        for width in 2 ** np.arange(int(np.log2(last - first + 1)) + 1):
            means = np.abs(sums[width:] - sums[:-width]) / width
            allowed = np.maximum(by_one_row / np.sqrt(width), BIAS * scales)[width // 2 :][: len(means)]
            if (means > allowed).any():
                return [first + row for row in _best_change(self.times[own], residuals[own])]
        return []

    def _lasting_noise(self, own: slice) -> float:
        """The standard deviation of a mean of some rows, times the root of their number.

        Fourth differences of such means measure it, since they are blind to a smooth course of the speed.
        """
        speeds, noise, wander = self.speeds[own], float(np.median(self._noise[own])), 0.0
        for width in (2, 4, 8, 16):
            if len(speeds) >= 12 * width:
                means = speeds[: len(speeds) // width * width].reshape(-1, width).mean(axis=1)
                wander = max(wander, np.median(np.abs(np.diff(means, 4))) / MEDIAN_DEVIATION * np.sqrt(width / 70))
        return max(noise, min(wander, MOST_WANDER * float(self._felt[own].mean())))


def _best_change(times: Array, residuals: Array) -> list[int]:
    """The row of the kink, or the two of the step, that takes most from the squares which a straight line leaves."""
    count = len(times)
    x = (times - times.mean()) / (np.std(times) or 1.0)
    residuals = residuals - residuals.mean() - x * (x @ residuals) / count
    # Sums over the rows beyond each one but the first and the last.
    rows, xs, squares, level, moment = (
        np.cumsum(terms[::-1])[::-1][2:] for terms in (np.ones(count), x, x**2, residuals, x * residuals)
    )
    at = x[1:-1]
    of_step = level**2 / np.maximum(rows - (rows**2 + xs**2) / count, 1e-12)
    size = squares - 2 * at * xs + at**2 * rows - ((xs - at * rows) ** 2 + (squares - at * xs) ** 2) / count
    of_kink = (moment - at * level) ** 2 / np.maximum(size, 1e-12)
    if of_kink.max() >= of_step.max():
        return [1 + int(of_kink.argmax())]
    return [1 + int(of_step.argmax()), 2 + int(of_step.argmax())]
