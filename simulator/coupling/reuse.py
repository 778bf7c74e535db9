"""The inputs that meshes and matrices depend on, under which a study keeps them for its next variant."""

from dataclasses import replace

from simulator.case.model import CaseData
from simulator.geometry.layout import Layout, bearing_shapes
from simulator.reuse import Reuse


def joining(case: CaseData, layout: Layout) -> object:
    """How the parts are joined and which of them turn, without the amounts of fits and clamps."""
    assembly = layout.assembly
    joints = {name: replace(joint, clamp_force=None) for name, joint in assembly.joints.items()}
    return [(face.action, face.finish) for face in assembly.interfaces], joints, assembly.sides, case.operation.rotating


def materials(layout: Layout) -> object:
    return [part.material for part in layout.parts.values()]


def elastic_constants(layout: Layout) -> object:
    solids = (part.material for part in layout.parts.values())
    return [(solid.youngs_modulus, solid.poisson, solid.expansion, solid.density) for solid in solids]


def on_mesh_of(reuse: Reuse, case: CaseData, layout: Layout) -> Reuse:
    """For what lasts as long as the mesh. Its inputs need not name the shapes, the bearings or the places."""
    meshes = (
        [(body.shape.mesh, body.solid) for body in case.bodies.values()],
        case.source.files,
        case.analysis.mesh_size,
        case.is_out_of_round,
    )
    places = layout.surfaces, layout.selected, layout.filled, layout.anchor, case.supports, case.clamps
    on_solids = ([entry.place for entry in case.thermal], case.loaded_places()) if case.solids else None
    return reuse("mesh", (meshes, places, on_solids, layout.named_thermally(case), bearing_shapes(case)), Reuse)
