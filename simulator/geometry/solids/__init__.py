"""A housing of tetrahedra: the body of revolution that stands in for it, and what each of its faces takes."""
