"""The result keys of the fatigue proof."""

from typing import Annotated, TypedDict

from simulator.results.schema.common import RZ
from simulator.results.schema.marks import ByName


class ByLoading(TypedDict):
    tension: float
    bending: float
    torsion: float


class NotchResult(TypedDict):
    """One notch of the shaft, by DIN 743. Its stresses are nominal, and those at which its fatigue safety is least."""

    kind: Annotated[
        str,
        "`shoulder`, `groove`, `ring-groove`, `press-fit`, `keyway`, `cross-hole`, `other`; or `plain`, for the "
        "weakest section between them.",
    ]
    source: Annotated[str | None, "The part that is pressed on, or the key that gives the notch."]
    at_mm: Annotated[RZ, "Its root."]
    bore_mm: Annotated[float, "The shaft's inside diameter there."]
    radius_mm: Annotated[float | None, "Of its root, as it is rated."]
    depth_mm: Annotated[float | None, "The height of its higher flank."]
    fatigue_safety: Annotated[float | None, "Against the endurance limit. Null if no stress alternates."]
    yield_safety: Annotated[float | None, "Against a permanent set, under the greatest load. Null without one."]
    when: Annotated[str | None, "The step or instant of the least fatigue safety, or `over the cycle`."]
    mean_MPa: Annotated[ByLoading, "The mean stresses."]
    amplitude_MPa: Annotated[ByLoading, "Half of each range."]
    fatigue_strength_MPa: Annotated[ByLoading, "The amplitudes that it endures under no mean stress."]
    notch_factor: Annotated[ByLoading, "The fatigue notch factors β."]
    form_factor: Annotated[ByLoading | None, "The standard's stress concentration factors α, where it has them."]
    field_form_factor: Annotated[
        float | None,
        "Of a drawn fillet that no other part bears beside: the field solution's bending stress over the nominal one, "
        "in `operating`.",
    ]
    standard_peak_MPa: Annotated[float | None, "The von Mises stress from α and the nominal stresses, in `operating`."]
    field_peak_MPa: Annotated[
        float | None, "The field solution's in that fillet, which also has the stress of fits, heat and speed."
    ]
    doubt: Annotated[str | None, "Why it lies outside what the standard covers."]


class BodyFatigue(TypedDict):
    """A body at its weakest, over all steps or instants."""

    method: Annotated[str | None, "By which it is rated."]
    remark: Annotated[str | None, "Why it has no fatigue safety."]
    fatigue_safety: Annotated[float | None, "As in `operating.bodies`."]
    yield_safety: Annotated[float | None, "Of the shaft: the least of its notches."]
    required_safety: Annotated[float | None, "What the checks hold these against."]
    where: Annotated[str | None, "In words."]
    at_mm: Annotated[RZ | None, "Where the fatigue safety is least."]
    when: Annotated[str | None, "The step or instant, or `over the cycle`."]
    mean_MPa: Annotated[float | None, "Not of the shaft: the most tensile principal mean stress there."]
    amplitude_MPa: Annotated[float | None, "Likewise the von Mises stress of half the range."]
    fatigue_strength_MPa: Annotated[float | None, "Likewise the amplitude that it endures under no mean stress."]
    max_nominal_MPa: Annotated[ByLoading | None, "Of the shaft: the greatest of each in any section."]
    tensile_strength_MPa: Annotated[float | None, "Of the shaft, at its size."]
    yield_strength_MPa: Annotated[float | None, "Likewise."]


class FatigueResults(TypedDict):
    """See [Fatigue](fatigue.md)."""

    bodies: Annotated[dict[str, BodyFatigue], "Each body, but no ring.", ByName("bodies")]
    notches: Annotated[list[NotchResult], "Of the shaft, from left to right."]
