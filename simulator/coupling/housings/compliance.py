"""The interface of a housing's compliance. A new kind is one file with a subclass, and its name in `kinds.HOUSINGS`."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy.linalg import block_diag

from simulator.arrays import Array, Indices, Mask, Sparse
from simulator.case.model import CaseData
from simulator.coupling.model import Model
from simulator.errors import Problem


@dataclass(frozen=True)
class CondensedHousing:
    """Housings after static condensation on to their own joints, and then on to evenly spaced points round each bore.

    A port's displacement is a gap in mm, and its force the push that widens that gap.
    """

    compliance: Array  # (ports, ports), mm/N
    rigid_motions: Array  # (ports, motions)
    gaps: Array  # of its joints, before anything deforms
    one_sided: Mask  # for each joint: it pushes but does not pull
    # By each housing's name: which ports and which rigid motions are its own.
    shares: dict[str, tuple[Indices, Indices]] = field(default_factory=dict)

    @classmethod
    def of(cls, each: dict[str, "CondensedHousing"]) -> "CondensedHousing":
        """Several side by side."""
        every = each.values()
        is_point = np.concatenate([np.arange(len(own.compliance)) >= len(own.gaps) for own in every])
        order = np.argsort(is_point, kind="stable")
        ports, motions = (np.repeat(list(each), [own.rigid_motions.shape[axis] for own in every]) for axis in (0, 1))
        return cls(
            block_diag(*(own.compliance for own in every))[np.ix_(order, order)],
            block_diag(*(own.rigid_motions for own in every))[order],
            np.concatenate([own.gaps for own in every]),
            np.concatenate([own.one_sided for own in every]),
            {name: (np.flatnonzero(ports[order] == name), np.flatnonzero(motions == name)) for name in each},
        )


class Wave(NamedTuple):
    """Load patterns over U, W and V of the parts' nodes, as cos (0) or sin (1) of some order round the axis."""

    order: int
    turn: int
    patterns: Sparse


@dataclass(frozen=True)
class HarmonicPorts:
    """A housing after static condensation on to those patterns of some waves that touch it. It has no rigid motion."""

    waves: Indices  # of each port: the number of its wave
    patterns: Indices  # and of its pattern there
    compliance: Array  # (ports, ports), mm/N
    by_temperature: Array  # (ports, its nodes), mm/K
    nodes: slice  # of those, in a vector of temperatures
    by_pressures: Array
    by_beds: Array  # (beds, ports): under a unit strain of each

    def moved(self, rise: Array, bed_strains: Array) -> Array:
        """How far heat alone moves the ports."""
        return self.by_temperature @ rise[self.nodes] + bed_strains @ self.by_beds


class HousingLoad(NamedTuple):
    """All that acts on a housing.

    Attributes
    ----------
    on_joints
        (orders from 0, cos and sin, 3 x the parts' nodes): the amplitudes of the forces on its stand-in.
    scale
        The factor on the pressures.
    on_ports, amplitudes
        The forces on the ports of `condensed`, and the amplitudes of its rigid motions.
    """

    on_joints: Array
    temperatures: Array
    scale: float
    bed_strains: Array
    on_ports: Array | None = None
    amplitudes: Array | None = None


@dataclass(frozen=True)
class HousingField:
    """The fields of a housing that has a mesh of its own."""

    kind: str
    cells: Indices  # quadratic triangles, or tetrahedra
    points: Array  # (nodes, 3): x, y and z
    displacement: Array  # (nodes, 3)
    stress: Array  # (nodes, 6), in the order of CARTESIAN
    components: tuple[str, ...]  # of the stress: those that are solved for
    singular: Mask
    pieces: Indices  # the number of the piece that each cell is in
    temperature: Array | None = None


class HousingCompliance(ABC):
    """How a housing that is no body of revolution yields to loads that vary round its bores.

    A body of revolution stands in for it among the parts, which find their seats against that. What they bear on is
    either `condensed`, and the stand-in then still gives the temperatures and the mean of the fits; or `on_waves`.

    Parameters
    ----------
    model, name
        The meshed machine, and the stand-in among its parts.
    weak
        The spring that keeps an unloaded rigid motion in place, N/mm.
    """

    def __init__(self, model: Model, name: str, weak: float) -> None:
        self._key, self._weak = model.case.bodies[name].key, weak

    @classmethod
    def inputs(cls, case: CaseData, name: str) -> object:
        """All that it depends on beside the mesh and the materials, so that a study can keep it."""
        return None

    @classmethod
    @abstractmethod
    def assumptions(cls, case: CaseData, name: str) -> dict[str, str]:
        """What it assumes, by the name of each assumption."""

    def condensed(self, count: int) -> CondensedHousing | None:
        """With `count` points round its bore, the first on +x."""
        return None

    def on_waves(self, waves: list[Wave]) -> HarmonicPorts | None:
        """Condensed on to the harmonics of its seats, which it couples."""
        return None

    @abstractmethod
    def field(self, load: HousingLoad) -> HousingField | None:
        """None if the load does not have what it bears."""

    def unheld(self) -> Problem:
        """What to tell the user if only the weak springs have stopped its rigid motions."""
        return Problem(self._key, "nothing holds it against the load")
