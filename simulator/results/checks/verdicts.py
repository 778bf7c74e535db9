"""The verdict of one design check."""

from collections.abc import Callable
from dataclasses import dataclass

from simulator.handbook.lookup import matching
from simulator.io.wording import significant
from simulator.results.margins import usual_unit
from simulator.results.schema.top import CheckResult, RequiredResult

RANK = {"ok": 0, "warning": 1, "fail": 2}


@dataclass(frozen=True)
class Check:
    """One verdict. `excess` is positive beyond the limit, and orders the instants of a transient.

    Its `unit` is that of its id in `check_sources.csv`, unless it has its own. `result` is a requirement's key.
    """

    id: str
    subject: str
    status: str
    value: float | None
    limit: float | None
    message: str
    excess: float = 0.0
    remedy: str | None = None
    bound: str = "max"
    unit: str | None = None
    result: str | None = None
    required: RequiredResult | None = None

    def is_worse_than(self, other: "Check") -> bool:
        return (RANK[self.status], self.excess) > (RANK[other.status], other.excess)

    def describe(self) -> CheckResult:
        sources = matching("check_sources", id=self.id)
        described: CheckResult = {
            "id": self.id,
            "subject": self.subject,
            "status": self.status,
            "value": self.value,
            "limit": self.limit,
            "bound": self.bound,
            "unit": usual_unit(self.id) if self.unit is None else self.unit,
            "message": self.message,
            "source": sources[0]["source"] if sources else None,
            "remedy": None if self.status == "ok" else self.remedy or self.message,
        }
        if self.result:
            described["result"] = self.result
        if self.required:
            described["required"] = self.required
        return described


def figure_text(value: float) -> str:
    """As a check's message has it."""
    return significant(value) if abs(value) < 1000 else f"{value:.0f}"


def limited(
    identity: tuple[str, str],
    value: float,
    limit: float,
    what: str,
    remedy: str,
    *,
    least: bool = False,
    status: str = "warning",
    write: Callable[[float], str] = figure_text,
) -> Check:
    """`what` has a {} for the value. The limit is the greatest that is sound, or with `least` the least."""
    excess, bound = (limit - value, "min") if least else (value - limit, "max")
    message = what.format(write(value))
    if excess <= 0:
        return Check(*identity, "ok", value, limit, message, excess, bound=bound)
    return Check(*identity, status, value, limit, f"{message}: {remedy}", excess, remedy, bound)
