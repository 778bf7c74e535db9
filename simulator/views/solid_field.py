"""A solid housing with the fields of the operating state."""

import meshio

from simulator.arrays import Array, Mask
from simulator.results.solid_values import solid_values
from simulator.views.scales import node_areas
from simulator.views.solid import SolidShape


class SolidField(SolidShape):
    """From its field file. `displacement` is in um."""

    def __init__(self, mesh: meshio.Mesh) -> None:
        super().__init__(mesh.points, mesh.cells_dict["tetra10"].astype(int))
        self._mesh = mesh
        self.displacement: Array = mesh.point_data["displacement_um"]
        self.singular: Mask = mesh.point_data["is_singular"] > 0.5

    def values(self, field: str) -> Array:
        return solid_values(self._mesh, field)

    def areas(self, field: str) -> Array:
        """What each node counts for in a colour scale: its share of the surface, but none of a singular stress."""
        is_stress = not field.startswith(("temperature", "displacement"))
        return node_areas(self.points, self.skin) * ~(self.singular & is_stress)
