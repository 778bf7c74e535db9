"""The names of the field files that are no instant of the section."""

from collections.abc import Mapping
from typing import Any

AROUND, PLANE, SOLID = "around", "plane", "solid"


def housing_frames(listed: Mapping[str, Any], kind: str) -> dict[str, str]:
    """The field file of each housing of a kind, from a result's `fields`."""
    names = {body: housing_frame_name(listed["bodies"], body, kind) for body in listed["bodies"]}
    return {body: frame for body, frame in names.items() if frame in listed.get("others", [])}


def housing_frame_name(bodies: list[str], name: str, kind: str) -> str:
    """Of the field file of a housing that is not round. A further body's has its number among the `bodies`."""
    return kind if name == "housing" else f"{kind}_{bodies.index(name)}"
