"""The mechanical side of a deck: loads, supports, and contacts that CalculiX opens and closes itself.

Each point of an interface's grid is a gap element: a node that is tied to the gap there, on a spring that pushes
once the gap has closed. Ties, bolted faces and preload springs are such springs too.
"""

import math

import numpy as np
from scipy import sparse

from simulator.arrays import Sparse
from simulator.bearings.contact.kinematics import FREEDOMS, SQUEEZE, Z
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.model import ring_name
from simulator.coupling.structural.loads import element_centrifugal_load, external_loads, section_mean
from simulator.export.cards import WEDGES, Deck, card, comment, label, listing
from simulator.export.frozen import Frozen
from simulator.fields.elasticity import along
from simulator.geometry.outline import TOLERANCE
from simulator.handbook.heat_transfer.convection import GRAVITY

PENALTY = 1e4  # a closed gap's stiffness over that of the parts there
# N/mm. The rows are loads, so something else has to place what they hold: a spring about a hundredth as stiff as a
# row. A far weaker one keeps a loose part from drifting.
ROW_PLACING, PART_PLACING = 1000.0, 1.0
LENGTH = 1e4  # mm, of every spring: far more than a part moves while the contacts are being found


class ForceCards:
    """Adds to the deck's model. `step` has the cards that go into the step that finds the displacements."""

    def __init__(self, deck: Deck, frozen: Frozen) -> None:
        self._deck, self._frozen, self._model = deck, frozen, frozen.system.model
        self._structure = frozen.system.mechanics.structure
        self.step: list[str] = []
        self.sprung = [
            deck.node(-LENGTH, 0, 0)
        ]  # the ground, then the nodes on springs, which have only their first freedom
        self.supports = [card(self.sprung[0], 1, 1)]  # lines of *BOUNDARY
        self.raceways: list[int] = []
        self._add_joints()
        self._add_rows()
        self._add_placing()
        self._add_loads()
        on_axis = np.flatnonzero(deck.mesh.points[:, 0] <= TOLERANCE)
        self.supports += [card(node + 1, 1, 1) for node in on_axis]

    def _spring(self, pattern: Sparse, stiffness: float, rest: float = 0.0, one_sided: bool = False) -> int:
        """It pushes while the pattern measures less than `rest`, and unless `one_sided` it pulls beyond."""
        node = self._deck.gauge(pattern)
        self.sprung.append(node)
        # Not SPRING1: CalculiX 2.20 takes a nonlinear one's stiffness from the wrong part of its curve.
        group = f"SPRING{len(self.sprung) - 1}"
        self._deck.element("SPRINGA", group, [self.sprung[0], node])
        if not rest and not one_sided:
            self._deck.model += [f"*SPRING, ELSET={group}", "", card(stiffness / WEDGES)]
            return node
        # A contact that is just closed has to start on the stiff branch.
        rest, reach = rest + 1e-9 * one_sided, LENGTH + abs(rest)
        force = stiffness * reach / WEDGES
        curve = [(-force, rest - reach), (0.0, rest), (0.0 if one_sided else force, rest + reach)]
        self._deck.model += [f"*SPRING, ELSET={group}, NONLINEAR", "", *(card(*point) for point in curve)]
        return node

    def _push(self, text: str, pattern: Sparse, newtons: np.ndarray) -> None:
        if pattern.count_nonzero() and np.any(newtons):
            self.step += [*comment(text), *self._deck.load("CLOAD", card(self._deck.gauge(pattern), 1), newtons)]

    def _add_joints(self) -> None:
        joints, model, count = self._structure.joints, self._model, len(self._deck.mesh.points)
        interfaces, compliance = model.layout.assembly.interfaces, np.diag(self._structure.condensed.compliance)
        firsts = dict(zip(*np.unique(model.mortar.interface, return_index=True)[::-1], strict=True))
        for port in np.flatnonzero(joints.acting):
            if port in firsts:
                face = interfaces[firsts[port]]
                where = f"from (r, z) = {face.line.start} to {face.line.end}"
                self._deck.model += comment(f"{face.first} on {face.second}, {where}: {face.action}")
            pattern, gap, softness = joints.patterns[[port]], float(self._frozen.gaps[port]), joints.softness[port]
            if pattern.nnz == 1:
                freedom, node = divmod(int(pattern.indices[0]), count)
                self.supports.append(card(node + 1, freedom + 1, freedom + 1))
            else:
                stiffness = 1 / softness if softness else PENALTY / compliance[port]
                self._spring(pattern, float(stiffness), -gap, bool(joints.one_sided[port]))
        for port in self._structure.sliders.ports:
            self._push("The friction under a floating part, N", joints.patterns[[port]], self._frozen.forces[:, port])

    def _add_placing(self) -> None:
        """Each spring is at rest where bearingsim has that row or part, so it carries no more than a rounding error."""
        deck, frozen = self._deck, self._frozen
        deck.model += comment("Soft springs that place each row, then each part, along the axis")
        self.step += comment("Where the placing springs are at rest")
        for number, travel in enumerate(frozen.travels.T):
            stiffness = ROW_PLACING if number < len(self._model.rows) else PART_PLACING
            self.step += deck.load(
                "CLOAD", card(self._spring(frozen.axial[[number]], stiffness), 1), stiffness * travel
            )

    def _add_rows(self) -> None:
        deck, frozen, model = self._deck, self._frozen, self._model
        for name, run in model.runs.items():
            for row in range(run.start, run.stop):
                forces = frozen.forces[:, self._structure.first_row + FREEDOMS * row :]
                for ring, sign in ((INNER, 1), (OUTER, -1)):
                    motion = model.raceways[row][ring].motion
                    node = deck.gauge(motion[[0]], motion[[1]])
                    self.raceways.append(node)
                    what = f"row {row - run.start + 1} on {ring_name(name, ring)}"
                    deck.model += comment(f"Node {node} moves with the raceway of {what}.")
                    self.step += comment(f"The load of {what}, radial and axial, N")
                    for freedom, port in enumerate((SQUEEZE, Z), start=1):
                        self.step += deck.load("CLOAD", card(node, freedom), sign * forces[:, port])

    def _add_loads(self) -> None:
        deck, model, case, schedule = self._deck, self._model, self._model.case, self._frozen.schedule
        spin = (schedule.values(case.operation.speed) * math.pi / 30) ** 2
        turning = [label("P", number, name) for number, name in enumerate(model.layout.parts) if model.rotates(name)]
        for group in turning:
            if spin.any():
                self.step += deck.load("DLOAD", card(group, "CENTRIF"), spin, 0, 0, 0, 0, 1, 0)
            if case.operation.gravity and case.operation.gravity[2]:
                self.step += deck.load("DLOAD", card(group, "GRAV"), GRAVITY * case.operation.gravity[2], 0, 1, 0)
        orbiting = sparse.csr_array(element_centrifugal_load(model)[None, :])
        total = orbiting.sum()
        if total:
            self._push("The centrifugal force of the rolling elements, N", orbiting / total, total * spin)
        for load, forces in zip(case.loads, external_loads(model)[1:], strict=True):
            thrust = load.force[2]
            if thrust:
                self._push(f"{load.key}, N", sparse.csr_array([forces / thrust]), thrust * schedule.values(load.scale))
        for key, disc in case.masses.items() if case.operation.gravity and case.operation.gravity[2] else ():
            section = sparse.csr_array(section_mean(model, case.operation.rotating, disc.z)[None, :])
            weight = np.full_like(spin, GRAVITY * (case.operation.gravity or (0, 0, 0))[2] * disc.mass)
            self._push(f"The weight of {key}, N", along(section, 0.0, 1.0), weight)
        pressures = np.zeros(len(deck.mesh.points))
        for place, pressure in case.pressures:
            pressures[deck.mesh.edges_of(model.layout.selected[place.key])[:, 1]] += pressure
        for middle in np.flatnonzero(pressures):
            element, face = deck.face(int(middle))
            self.step += deck.load("DLOAD", card(element, f"P{face}"), pressures[middle])
        if self.raceways:
            deck.model += listing("*NSET, NSET=RACEWAYS", self.raceways)
