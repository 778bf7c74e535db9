"""The low harmonics, which a solid housing couples with each other.

With the solids rigid, inputs u put the forces y = G u on their ports. If those ports move by x, the ties push back with
-H x, and the outputs change by G' x. The solids move by x = C (G u - H x) + d, where d is their free distortion. So

    x = (1 + C H)^-1 (C G u + d)

The *waves* are the mean, then cos and sin of each order up to COUPLED_ORDERS. The axisymmetric model has the solids'
response among the ports of the mean already.
"""

import numpy as np
from scipy.linalg import block_diag

from simulator.arrays import Array, Indices
from simulator.coupling.housings.compliance import Wave
from simulator.coupling.housings.solid import COUPLED_ORDERS
from simulator.coupling.structural.harmonic_compliance import HarmonicCompliance, PortForces
from simulator.coupling.structural.structure import Structure
from simulator.fields.harmonics import in_harmonic

WAVES = [(0, 0), *((order, turn) for order in range(1, COUPLED_ORDERS + 1) for turn in (0, 1))]


class CoupledOrders:
    """The ports of all solids.

    Attributes
    ----------
    yielding
        x for each y, less what the axisymmetric model has.
    """

    def __init__(self, structure: Structure, compliance: HarmonicCompliance) -> None:
        patterns = [in_harmonic(structure.patterns), *map(compliance.patterns, range(1, COUPLED_ORDERS + 1))]
        waves = [Wave(order, turn, patterns[order]) for order, turn in WAVES]
        self._solids = list(filter(None, (housing.on_waves(waves) for housing in structure.housings.values())))
        self._waves: Indices = np.concatenate([solid.waves for solid in self._solids])
        self._patterns: Indices = np.concatenate([solid.patterns for solid in self._solids])
        self._tie_stiffness = {order: compliance.tie_stiffness(order) for order in range(1, COUPLED_ORDERS + 1)}
        own, pushing_back = block_diag(*(solid.compliance for solid in self._solids)), np.zeros((len(self._waves),) * 2)
        for wave, (order, _) in enumerate(WAVES[1:], start=1):
            ports, numbers = self.ports_of(wave)
            pushing_back[np.ix_(ports, ports)] = self._tie_stiffness[order][np.ix_(numbers, numbers)]
        self._passing, self._is_uneven = np.linalg.inv(np.eye(len(own)) + own @ pushing_back), self._waves > 0
        yielding = self._passing @ own
        self.yielding = (yielding + yielding.T) / 2 - own * np.outer(~self._is_uneven, ~self._is_uneven)
        self.by_pressures = self._passed([solid.by_pressures for solid in self._solids])
        self._to_places = compliance.on_ports(1)[:, compliance.places]

    def ports_of(self, wave: int) -> tuple[Indices, Indices]:
        """Those of one wave, and the numbers of their patterns."""
        ports = np.flatnonzero(self._waves == wave)
        return ports, self._patterns[ports]

    def _passed(self, free: list[Array]) -> Array:
        return np.asarray(self._passing @ (np.concatenate(free) * self._is_uneven))

    def distortion(self, rise: Array, bed_strains: Array) -> Array:
        """x where no input acts."""
        return self._passed([solid.moved(rise, bed_strains) for solid in self._solids])

    def yielded(self, even: Array, forces: PortForces, distortion: Array) -> tuple[PortForces, Array]:
        """The forces on the parts' ports once the solids have moved; and by how much that moves (cos and sin, places).

        `even` and `forces` are at the order 0 and at the others, with rigid solids.
        """
        each = [even, *(forces.at(order)[turn] for order, turn in WAVES[1:])]
        on_solids = np.empty(len(self._waves))
        for wave, own in enumerate(each):
            ports, numbers = self.ports_of(wave)
            on_solids[ports] = own[numbers]
        moved = self.yielding @ on_solids + distortion
        forces, places = PortForces(forces.first.copy(), forces.higher.copy(), forces.amplitudes), []
        for wave, (order, turn) in enumerate(WAVES[1:], start=1):
            ports, numbers = self.ports_of(wave)
            forces.at(order)[turn] -= self._tie_stiffness[order][:, numbers] @ moved[ports]
            if order == 1:
                places.append(moved[ports] @ self._to_places[numbers])
        return forces, np.array(places)
