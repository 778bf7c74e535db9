"""A machine made discrete: what the mechanical and the thermal side both work on."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from scipy import sparse

from simulator.arrays import Indices, Mask, Sparse
from simulator.bearings.contact.bearing_model import BearingLoad, BearingModel
from simulator.bearings.contact.rows import Row, RowLoad
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.model import CaseData
from simulator.coupling.raceways import Raceway, raceway
from simulator.coupling.reuse import elastic_constants, joining, materials, on_mesh_of
from simulator.coupling.solid_model import SECTORS, SolidModel
from simulator.fields.basis import Basis
from simulator.fields.mortar import MOST_SPANS, Mortar, build_mortar
from simulator.fields.solid_basis import SolidBasis
from simulator.geometry.layout import Layout
from simulator.geometry.mesh import Mesh
from simulator.geometry.meshing import build_mesh
from simulator.geometry.singularities import singular_nodes
from simulator.reuse import Reuse

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Model:
    """Temperatures are of the mesh's nodes, each bearing's elements, the solids' nodes, sectors, and fluids."""

    case: CaseData
    layout: Layout
    mesh: Mesh
    basis: Basis
    mortar: Mortar
    bearing_models: dict[str, BearingModel]
    rows: list[Row]  # of all bearings, one after another
    runs: dict[str, slice]  # each bearing's among them
    raceways: list[dict[int, Raceway]]  # by row, then INNER or OUTER
    reuse: Reuse  # of what lasts as long as the mesh
    solids: dict[str, SolidModel]
    lasting: Reuse  # of what outlasts the mesh: the solids
    progress: Callable[[float], None]  # takes the share that is done of setting the solids up

    @cached_property
    def sector_nodes(self) -> dict[str, slice]:
        """Of each stationary round part, in a machine with a solid."""
        first = self.basis.size + len(self.bearing_models) + sum(solid.basis.size for solid in self.solids.values())
        names = [
            name for name in self.layout.parts if self.solids and name not in self.solids and not self.rotates(name)
        ]
        return {name: slice(first + SECTORS * n, first + SECTORS * (n + 1)) for n, name in enumerate(names)}

    @property
    def first_fluid_node(self) -> int:
        of_solids = sum(solid.basis.size for solid in self.solids.values()) + SECTORS * len(self.sector_nodes)
        return self.basis.size + len(self.bearing_models) + of_solids

    @cached_property
    def elastic_inputs(self) -> object:
        """What the compliance of the assembled parts depends on, beside the mesh."""
        beds = [(bed.place, bed.stiffness, bed.hold) for bed in self.case.beds]
        return joining(self.case, self.layout), elastic_constants(self.layout), beds

    @cached_property
    def thermal_inputs(self) -> object:
        """Likewise the ways that heat can take."""
        return joining(self.case, self.layout), materials(self.layout), self.case.operation.cooling == "air"

    @property
    def singular(self) -> Mask:
        """The nodes at which stress has no finite peak."""
        case, layout = self.case, self.layout
        inputs = joining(case, layout), [(bed.place, bed.stiffness is None) for bed in case.beds]
        return self.reuse("singular", inputs, lambda: singular_nodes(case, layout, self.mesh))

    def elements_node(self, bearing: str) -> int:
        return self.basis.size + list(self.bearing_models).index(bearing)

    def seat_points(self, part: str) -> Indices:
        """Those of the mortar on which a ring or body sits."""
        return self.mortar.points_of(self.layout.assembly.joints[part].seats)

    def rotates(self, part: str) -> bool:
        return self.layout.assembly.sides[part] == self.case.operation.rotating

    def gather_turn(self, positions: Sequence[Sequence[RowLoad]]) -> dict[str, BearingLoad]:
        """The loads of all rows, at each position of the cages, as those of the bearings."""
        return {
            name: bearing_model.gather_turn([loads[self.runs[name]] for loads in positions])
            for name, bearing_model in self.bearing_models.items()
        }

    def gather(self, loads: Sequence[RowLoad]) -> dict[str, BearingLoad]:
        """Likewise at one position."""
        return self.gather_turn([loads])


def build_model(
    case: CaseData, layout: Layout, reuse: Reuse | None = None, progress: Callable[[float], None] = lambda _: None
) -> Model:
    """Meshes the parts and sets up their interfaces and raceways."""
    lasting = reuse or Reuse()
    reuse = on_mesh_of(lasting, case, layout)
    bearing_models = {name: BearingModel(mounted.bearing) for name, mounted in case.bearings.items()}
    rows: list[Row] = []
    runs = {}
    for name, bearing_model in bearing_models.items():
        runs[name] = slice(len(rows), len(rows) + len(bearing_model.rows))
        rows += bearing_model.rows

    def meshed() -> tuple[Basis, Mortar, list[dict[int, Raceway]]]:
        mesh = build_mesh(case, layout)
        raceways = [
            {
                ring: raceway(mesh, layout, name, case.bearings[name].z, row.track, number, ring)
                for ring in (INNER, OUTER)
            }
            for name, bearing_model in bearing_models.items()
            for number, row in enumerate(bearing_model.rows)
        ]
        return (
            Basis(mesh),
            build_mortar(mesh, layout, layout.named_thermally(case), _most_spans(case, layout)),
            raceways,
        )

    basis, mortar, raceways = reuse("basis", None, meshed)
    logger.info("mesh: %d nodes, %d triangles of up to %.3g mm", basis.size, len(basis.mesh.triangles), basis.mesh.size)

    def placed_solids() -> dict[str, SolidModel]:
        solids, first = dict[str, SolidModel](), basis.size + len(bearing_models)
        for name, solid in case.solids.items():
            own = lasting(("solid basis", name), solid, partial(SolidBasis, solid.mesh))
            solids[name] = SolidModel(name, own, layout, basis.mesh, first)
            first += own.size
            logger.info("%s: %d nodes, %d tetrahedra", name, own.size, len(solid.mesh.cells))
        return solids

    solids = reuse("solid models", None, placed_solids)
    return Model(
        case, layout, basis.mesh, basis, mortar, bearing_models, rows, runs, raceways, reuse, solids, lasting, progress
    )


def _most_spans(case: CaseData, layout: Layout) -> list[int]:
    """Of each interface's grid. Out of round there are fewer, since each point is a ring of contacts."""
    spans = []
    for face in layout.assembly.interfaces:
        bearings = [
            case.bearings[own] for own in (layout.parts[name].bearing for name in (face.first, face.second)) if own
        ]
        if not case.is_out_of_round or not face.touches:
            spans.append(MOST_SPANS)
        elif not face.is_seat:
            spans.append(2 if bearings else 3)
        else:
            spans.append(max(4, 2 * bearings[0].bearing.rows) if bearings else 8)
    return spans


def probe_rows(model: Model) -> Sparse:
    """(probes, nodes): reads a field at each probe."""
    basis, probes = model.basis, list(model.case.probes.values())

    def rows() -> Sparse:
        each = (basis.at_points(probe.body, np.array([[probe.r, probe.z]])) for probe in probes)
        return sparse.vstack([sparse.csr_array((0, basis.size)), *each], format="csr")

    return model.reuse("probes", probes, rows)


def probe_temperatures(model: Model) -> Sparse:
    """(probes, thermal nodes up to the fluids'): also in a solid."""
    size, in_section = model.first_fluid_node, probe_rows(model)
    rows = [sparse.csr_array((0, size))]
    for number, probe in enumerate(model.case.probes.values()):
        if probe.body in model.solids:
            solid = model.solids[probe.body]
            rows.append(solid.among_all(sparse.csr_array(solid.at_probe(probe)[0].mean(axis=0)[None]), size))
        else:
            rows.append(sparse.hstack([in_section[[number]], sparse.csr_array((1, size - model.basis.size))]))
    return sparse.vstack(rows, format="csr")
