"""Euler's buckling of the shaft under the axial forces of one state.

The shaft is a Timoshenko beam. Each radial bearing pins it, as it does once its play is taken up, and resists its tilt
with its own tangent stiffness in a rigid housing. With the beam's compliance C on those supports, and the geometric
stiffness G = the sum of N (dx)^2 / dz over short lengths under the compression N, the safety is 1 / the greatest
eigenvalue of C G (Rayleigh and Ritz).
"""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from simulator.arrays import Array
from simulator.bearings.contact.bearing_model import BearingLoad
from simulator.bearings.contact.kinematics import TILT_X, TILT_Y
from simulator.coupling.structural.cage import Turn
from simulator.coupling.structural.structure import Structure
from simulator.fields.beam import beam_compliance, rigid_motion, section_stiffness
from simulator.geometry.outline import TOLERANCE

LENGTHS = 60  # into which the shaft is cut: a clamped column's load is then 0.1 % high
# Forces under this share of what buckles a cantilever of the shaft's whole length and thinnest section are passed over.
SLIGHT = 0.05
PINNED = 1e9  # N/mm


class Buckling(NamedTuple):
    compression: float  # the greatest in the shaft, N
    safety: float  # the factor on all axial forces at which it buckles


class ShaftBuckling:
    """Of a shaft in bearings.

    Parameters
    ----------
    structure
        The machine.
    """

    def __init__(self, structure: Structure) -> None:
        self._structure, self._model = structure, structure.model

    @cached_property
    def _slight(self) -> float:
        shaft = self._model.layout.parts["shaft"]
        corners = np.unique(shapely.get_coordinates(shaft.polygon)[:, 1].round(6))
        thinnest = section_stiffness(shaft, (corners[1:] + corners[:-1]) / 2)[0].min()
        return SLIGHT * np.pi**2 * thinnest / (2 * np.ptp(corners)) ** 2

    @cached_property
    def _stations(self) -> Array:
        case = self._model.case
        _, left, _, right = self._model.layout.parts["shaft"].polygon.bounds
        supports = np.unique(case.support_places)
        even = np.linspace(left, right, LENGTHS + 1)
        return np.union1d(supports, even[np.abs(even[:, None] - supports).min(axis=1) > 1e3 * TOLERANCE])

    @cached_property
    def _beam(self) -> tuple[Array, Array]:
        """The compliance and the rigid motions in one plane: the shift and the tilt of each station."""
        stations, middle = self._stations, float(self._stations.mean())
        plane = np.flatnonzero(np.tile([True, False, False, True], len(stations)))
        compliance = beam_compliance(self._model.layout.parts["shaft"], stations, middle)
        return compliance[np.ix_(plane, plane)], rigid_motion(stations, middle)[plane][:, [0, 3]]

    def of(self, turn: Turn, loads: Mapping[str, BearingLoad]) -> Buckling | None:
        """None unless the shaft is in a compression that could matter."""
        if not loads or sum(load.axial for load in loads.values()) < self._slight:
            return None
        compressions = self._compressions(turn)
        if compressions.max() < self._slight:
            return None
        compliance = self._on_supports(loads)
        if compliance is None:
            return None
        shortening = np.diff(np.eye(len(self._stations)), axis=0)
        geometric = shortening.T * (compressions / np.diff(self._stations)) @ shortening
        greatest = float(np.linalg.eigvals(compliance @ geometric).real.max())
        return Buckling(float(compressions.max()), 1 / greatest) if greatest > 0 else None

    def _compressions(self, turn: Turn) -> Array:
        """In each length: the sum of the axial forces on all that goes with the shaft, to the left of its middle."""
        model, structure, nodes = self._model, self._structure, self._model.basis.size
        sides = model.layout.assembly.sides
        own = model.basis.by_node({name: 1.0 for name in model.layout.parts if sides[name] == "shaft"})
        forces = structure.nodal_forces(turn.mean, 0.0, turn.loading.scales)[nodes:] * own
        middles = (self._stations[1:] + self._stations[:-1]) / 2
        lengths = np.searchsorted(middles, model.mesh.points[:, 1])
        return np.cumsum(np.bincount(lengths, forces, len(self._stations)), dtype=float)[:-1]

    def _on_supports(self, loads: Mapping[str, BearingLoad]) -> Array | None:
        """Among the stations' shifts. None if the supports leave the shaft free to shift or tilt."""
        case, (beam, motions) = self._model.case, self._beam
        supports = np.zeros((len(self._stations), 2))
        for name, mounted in case.bearings.items():
            tilting = loads[name].stiffness[np.ix_([TILT_X, TILT_Y], [TILT_X, TILT_Y])]
            against_tilt = max(float(np.linalg.eigvalsh(tilting + tilting.T)[0]) / 2, 0.0)
            pin = PINNED if mounted.bearing.carries_radial_load else 0.0
            supports[np.searchsorted(self._stations, mounted.z)] += pin, against_tilt
        for spring in case.springs.values():
            supports[np.searchsorted(self._stations, spring.z), 0] += min(spring.stiffness)
        held = np.flatnonzero(supports.ravel() > 1e-3)
        if np.linalg.matrix_rank(motions[held]) < 2:
            return None
        among = beam[np.ix_(held, held)] + np.diag(1 / supports.ravel()[held])
        bordered = np.block([[among, motions[held]], [motions[held].T, np.zeros((2, 2))]])
        coupling = np.hstack([beam[:, held], motions])
        return (beam - coupling @ np.linalg.solve(bordered, coupling.T))[::2, ::2]
