"""The keys that a study can follow. Requirements have the same, so they are kept with the results' schema."""

from simulator.results.schema.outline import Absent, outline, studied_roots

__all__ = ["Absent", "outline", "studied_roots"]
