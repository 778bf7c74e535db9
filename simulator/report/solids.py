"""The table of the solid housings' bores, and the names of the plots of housings that are not round."""

from simulator.report.tables import Table, Values, table
from simulator.views.words import number

NOTE = (
    "From the drawn size, on average along each seat. Out of round is the greatest radius less the least. The last "
    "column is how far a bearing's least clearance round the axis lies under its mean, with its elements unloaded: "
    "a ring with a loose fit may stay round."
)


def housing_plots(result: Values, quantity: str) -> list[str]:
    """The names that those of "temperature" or "stress" have, where they apply."""
    frames = (result["fields"] or {}).get("others", [])
    return [f"{frame}_{quantity}" for frame in frames if frame.startswith(("plane", "solid"))]


def bores(result: Values) -> list[Table]:
    """Running; and how far out of round each is when it has been mounted."""
    state, rows = result["operating"], []
    for name, body in state["bodies"].items():
        for seated, bore in body.get("bores", {}).items():
            cold = result["mounted"]["bodies"][name]["bores"][seated]
            rows.append(
                [
                    f"{seated} in {name}",
                    number(bore["growth_um"]),
                    *(number(bore["shift_um"][axis]) for axis in "xy"),
                    *(number(bore["slope_mrad"][axis], 3) for axis in "xy"),
                    *(number(own["out_of_round_um"]) for own in (cold, bore)),
                    number(state["bearings"].get(seated, {}).get("ovality_um")),
                ]
            )
    headings = [
        "diameter\ngrows (um)",
        *(f"moves\nin {axis} (um)" for axis in "xy"),
        *(f"slope\nin {axis} (mrad)" for axis in "xy"),
        *(f"out of round,\n{when} (um)" for when in ("cold", "running")),
        "clearance lost\nto ovality (um)",
    ]
    return table("Bores", headings, rows, NOTE)
