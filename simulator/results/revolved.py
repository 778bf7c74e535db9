"""A result's fields at any angle round the axis."""

from collections.abc import Callable
from functools import cache, cached_property

import numpy as np

from simulator.arrays import Array, Indices, Mask
from simulator.fields.fourier_series import max_principal_3d, search_angles, series_at, von_mises_3d
from simulator.geometry.mesh import HALF_SIDES
from simulator.results.frame_names import AROUND, PLANE, SOLID, housing_frame_name, housing_frames
from simulator.results.result_data import ResultData

__all__ = ["AROUND", "COMPONENTS", "PLANE", "SOLID", "STRESS_MEASURES", "Revolved", "housing_frame_name"]

COMPONENTS = ("rr", "zz", "hoop", "rz", "rt", "tz")
STRESS_MEASURES: dict[str, Callable[[Array], Array]] = {
    "von_mises": von_mises_3d,
    "max_principal": max_principal_3d,
    "min_principal": lambda stress: -max_principal_3d(-stress),
}
STATIONS = 81


class Revolved:
    """`frame` names a set of the fields. Only "around" varies with the angle, from +x toward +y in rad."""

    def __init__(self, result: ResultData) -> None:
        self.mesh = cache(result.fields)
        section, listed = self.mesh("operating"), result["fields"]
        self.bodies: list[str] = listed["bodies"]
        self.others: list[str] = listed.get("others", [])
        self.operating = AROUND if AROUND in self.others else "operating"
        self.r, self.z = section.points[:, 0], section.points[:, 2]
        self._triangles, self._sides = section.cells_dict["triangle6"], listed.get("sides", {})
        self.body_of = np.zeros(len(self.r), dtype=int)
        self.body_of[self._triangles] = section.cell_data["body"][0][:, None]
        # The field file of each housing that is not round, by its name. Here a body of revolution stands in for it.
        self.planes, self.solids = housing_frames(listed, PLANE), housing_frames(listed, SOLID)
        self.stand_ins = self.planes | self.solids

    @cached_property
    def on_rings(self) -> Mask:
        """Which nodes are those of the bearings' rings."""
        return np.array([name.endswith((".inner_ring", ".outer_ring")) for name in self.bodies])[self.body_of]

    def nodes_of(self, body: str) -> Indices:
        return np.flatnonzero(self.body_of == self.bodies.index(body))

    def values(self, field: str, frame: str, nodes: Indices, angles: Array) -> Array:
        """(angles, nodes) of a field, in the unit of the frames."""
        own = angles if frame == AROUND else angles[:1]
        if field in ("temperature", "heat_flux"):
            data = self.mesh("operating" if frame == AROUND else frame).point_data
            found = (
                data["temperature_C"] if field == "temperature" else np.linalg.norm(data["heat_flux_W_per_m2"], axis=1)
            )
            found = found[nodes]
        elif field.startswith("displacement"):
            moved = self.displacement(frame, nodes, own)
            found = np.linalg.norm(moved, axis=2) if field == "displacement" else moved[..., "rz".index(field[-1])]
        elif field in STRESS_MEASURES:
            found = STRESS_MEASURES[field](self.stress(frame, nodes, own))
        else:
            found = self.stress(frame, nodes, own)[..., COMPONENTS.index(field.removeprefix("stress_"))]
        return np.broadcast_to(found, (len(angles), len(nodes)))

    def stress(self, frame: str, nodes: Indices, angles: Array) -> Array:
        """(angles, nodes, COMPONENTS) in MPa."""
        if frame == AROUND:
            return series_at(self._stresses[:, :, nodes], angles)
        data, mean = self.mesh(frame).point_data, np.zeros((len(nodes), 6))
        mean[:, :4] = np.column_stack([data[f"stress_{name}_MPa"][nodes] for name in COMPONENTS[:4]])
        return np.broadcast_to(mean, (len(angles), *mean.shape))

    def displacement(self, frame: str, nodes: Indices, angles: Array) -> Array:
        """(angles, nodes, 3): r, z and along the circumference, in um."""
        if frame == AROUND:
            return series_at(self._displacements[:, :, nodes], angles)
        mean = self.mesh(frame).point_data["displacement_um"][nodes][:, [0, 2, 1]]
        return np.broadcast_to(mean, (len(angles), *mean.shape))

    def centre_line(self, body: str) -> tuple[Array, Array]:
        """z, and at each the mean shift of the body's cross-section in x and y, in um."""
        cos, sin = self._series("displacement", "um")[1]
        return self._section_means(body, np.column_stack([cos[:, 0] - sin[:, 2], sin[:, 0] + cos[:, 2]]) / 2)

    @cached_property
    def passengers(self) -> list[str]:
        """The bodies that have no harmonics of their own. In older results these are the spacers and rotors."""
        waves = self._series("displacement", "um")[1:] if AROUND in self.others else None
        return [body for body in self.bodies if waves is not None and not waves[:, :, self.nodes_of(body)].any()]

    def angles(self, frame: str) -> Array:
        """Evenly spaced, and close enough to show the ripple between the elements."""
        if frame != AROUND:
            return np.zeros(1)
        return search_angles(len(self._stresses))

    def through_wall(self, body: str, values: Array) -> tuple[Array, Array]:
        """z, and (stations, columns): the greatest of (nodes, columns) on each of the body's cross-sections."""
        stations, sections = self._sections(body, values)
        return stations, np.array([points[:, 1:].max(axis=0) for points in sections])

    def _series(self, name: str, unit: str) -> Array:
        data = self.mesh(AROUND).point_data
        count, none = sum(key.startswith(f"{name}_cos_") for key in data), 0 * data[f"{name}_cos_0_{unit}"]
        return np.array(
            [[data.get(f"{name}_{turn}_{n}_{unit}", none) for turn in ("cos", "sin")] for n in range(count)]
        )

    @cached_property
    def _stresses(self) -> Array:
        return self._series("stress", "MPa")

    @cached_property
    def _displacements(self) -> Array:
        """A passenger rides rigidly on its shaft or housing; left behind, a bent shaft would pass through it."""
        series = self._series("displacement", "um")
        turned = series[0, 0, :, 2] / np.maximum(self.r, 1e-9)
        for body in self.passengers:
            host = self._sides.get(body, body)
            if host in self.passengers or host not in self.bodies:
                continue
            nodes, (stations, shifts) = self.nodes_of(body), self.centre_line(host)
            r, z = self.r[nodes], self.z[nodes]
            span = np.linspace(z.min(), z.max(), 9)
            slope, start = np.polyfit(span, np.column_stack([np.interp(span, stations, s) for s in shifts.T]), 1)
            x, y = (start + np.outer(z, slope)).T
            series[1, :, nodes] = np.array([[x, -r * slope[0], y], [y, -r * slope[1], -x]]).transpose(2, 0, 1)
            if not turned[nodes].any():
                twist = self._section_means(host, turned[:, None])[1][:, 0]
                series[0, 0, nodes, 2] = r * np.interp(z.mean(), stations, twist)
        return series

    def _section_means(self, body: str, values: Array) -> tuple[Array, Array]:
        """Of (nodes, columns), over the area of the body's cross-sections."""
        stations, sections = self._sections(body, values)
        means = [np.trapezoid(own[:, 1:], own[:, 0] ** 2, axis=0) / np.ptp(own[:, 0] ** 2) for own in sections]
        return stations, np.array(means)

    def _sections(self, body: str, values: Array) -> tuple[Array, list[Array]]:
        """z, and at each the (points, r and the columns) where the mesh's edges cross it, from the axis outward."""
        triangles = self._triangles[self.body_of[self._triangles[:, 0]] == self.bodies.index(body)]
        first, second = triangles[:, HALF_SIDES].reshape(-1, 2).T
        low, high, table = self.z[first].min(), self.z[first].max(), np.column_stack([self.r, values])
        stations, sections = np.linspace(low + 1e-4 * (high - low), high - 1e-4 * (high - low), STATIONS), []
        for z in stations:
            cut = (self.z[first] < z) != (self.z[second] < z)
            start, end = first[cut], second[cut]
            share = (z - self.z[start]) / (self.z[end] - self.z[start])
            points = table[start] + share[:, None] * (table[end] - table[start])
            sections.append(points[np.argsort(points[:, 0])])
        return stations, sections
