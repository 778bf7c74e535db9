"""The supports on the mesh: the nodes that each holds, how stiffly, and how its bed grows."""

from typing import NamedTuple

import numpy as np

from simulator.arrays import Array, Indices
from simulator.case.model import CaseData, Place
from simulator.coupling.model import Model
from simulator.fields.boundary import quadrature


class SupportedNodes(NamedTuple):
    """The nodes that are held in one direction. Where two supports meet, the later one has the node."""

    nodes: Indices
    stiffnesses: Array  # N/mm under each; infinite on a rigid bed
    beds: Indices  # the number of each one's bed


def supported_nodes(model: Model, places: tuple[Place, ...]) -> SupportedNodes:
    """An elastic bed is equally stiff for each unit of area (Winkler)."""
    stiffnesses, beds = np.zeros(model.basis.size), np.full(model.basis.size, -1)
    for number, bed in enumerate(model.case.beds):
        surfaces = model.layout.selected[bed.place.key]
        if bed.place not in places or not surfaces:
            continue
        nodes = np.unique(model.mesh.edges_of(surfaces))
        beds[nodes], stiffnesses[nodes] = number, np.inf
        if bed.stiffness is not None:
            # A node on the axis has no area of its own, but needs a spring.
            shares = np.maximum(quadrature(model.mesh, surfaces).mean().toarray()[0, nodes], 1e-6 / len(nodes))
            stiffnesses[nodes] = bed.stiffness * shares
    nodes = np.flatnonzero(beds >= 0)
    return SupportedNodes(nodes, stiffnesses[nodes], beds[nodes])


def bed_strains(case: CaseData, time: float | None) -> Array:
    """The thermal strain of each support's bed, since assembly; none without a `time`."""
    if time is None:
        return np.zeros(len(case.beds))
    rises = (
        bed.temperature.at(time) - case.operation.assembly_temperature if bed.temperature else 0.0 for bed in case.beds
    )
    return np.array([bed.expansion * rise for bed, rise in zip(case.beds, rises, strict=True)])
