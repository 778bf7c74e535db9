"""How the parts hold on to each other: what turns, what is tied to its seat, what clamps and what springs."""

from dataclasses import dataclass, replace

from simulator.bearings.geometry.bearing import INNER
from simulator.case.bearings.fits import seated_fit, usual_fit
from simulator.case.bearings.mounted import Fit
from simulator.case.findings import Findings
from simulator.case.model import Body, CaseData
from simulator.geometry.interfaces import BOLTED, BONDED, CONTACT, FREE, TURNING, Interface
from simulator.geometry.parts import Part

SLIDING = ("faces", "floating")


@dataclass(frozen=True)
class Joint:
    """How one ring or body is held. `seats` and `faces` number its interfaces with its host.

    A clamp or a spring acts along `direction`: that is the way in which it pushes this part.
    """

    kind: str
    seats: tuple[int, ...] = ()
    faces: tuple[int, ...] = ()
    clamp_force: float | None = None
    spring: str | None = None  # the name of its preload
    direction: int = 0
    friction: float = 0.0  # with which it slides on its seats


@dataclass(frozen=True)
class Assembly:
    """The parts put together. `sides` says whether each goes with the "shaft" or the "housing"."""

    interfaces: tuple[Interface, ...]
    joints: dict[str, Joint]
    sides: dict[str, str]

    def hosts(self, name: str) -> list[str]:
        """The parts that a ring or body sits on, or is bolted to. The shaft and the housing have none."""
        joint = self.joints.get(name)
        numbers = (*joint.seats, *joint.faces) if joint else ()
        return list(dict.fromkeys(self.interfaces[number].other(name) for number in numbers))

    def beneath(self, name: str) -> list[str]:
        """A part, its hosts, theirs and so on: the way of its load to the shaft or the housing."""
        way = [name]
        for part in way:
            way += [host for host in self.hosts(part) if host not in way]
        return way


def assemble(case: CaseData, parts: dict[str, Part], found: list[Interface], findings: Findings) -> Assembly:
    """Decides every part's joint, and what each interface does."""
    sides, order = _sides(case, parts, found, findings)
    interfaces = [_between_sides(case, parts, interface, sides, findings) for interface in found]
    joints = {}
    for name, part in parts.items():
        if part.bearing:
            joint, fit = _ring_joint(case, part, parts, interfaces)
        elif name in ("shaft", "housing") or name in case.housing_kinds:
            continue
        else:
            earlier = [other for other in order[: order.index(name)] if other in case.bodies]
            joint, fit = _body_joint(case.bodies[name], name, earlier, interfaces, findings)
        joints[name] = replace(joint, friction=fit.friction) if fit and joint.kind == "floating" else joint
        for index in joint.seats:
            if fit and interfaces[index].touches:
                interfaces[index] = replace(interfaces[index], interference=fit.interference, finish=fit.finish)
        for index in {BONDED: joint.seats + joint.faces, BOLTED: joint.faces}.get(joint.kind, ()):
            if interfaces[index].touches:
                interfaces[index] = replace(interfaces[index], action=joint.kind)
    _attach_springs(case, parts, joints, interfaces, findings)
    _free_floating_faces(parts, joints, interfaces, findings)
    for name, body in case.bodies.items():
        if body.clamp_force is not None:
            joints[name] = _clamp(body, name, joints[name], interfaces, findings)
    return Assembly(tuple(interfaces), joints, sides)


def _sides(
    case: CaseData, parts: dict[str, Part], interfaces: list[Interface], findings: Findings
) -> tuple[dict[str, str], list[str]]:
    """Spreads outward from shaft, housing and rings, by the closest and then the largest interface."""
    sides: dict[str, str] = {name: name for name in ("shaft", "housing") if name in parts}
    sides |= dict.fromkeys(case.housing_kinds, "housing")
    sides |= {name: "shaft" if p.ring == INNER else "housing" for name, p in parts.items() if p.bearing}
    while pending := [name for name in parts if name not in sides]:
        links = [
            (face.gap, bool(parts[face.other(name)].bearing), -face.line.area, name, face.other(name))
            for name in pending
            for face in interfaces
            if face.joins(name) and face.other(name) in sides and case.bodies[name].to in (None, face.other(name))
        ]
        if links:
            *_, name, neighbour = min(links)
            sides[name] = sides[neighbour]
            continue
        name = pending[0]
        if case.bodies[name].to is None and len(case.bodies) > len(pending):
            findings.warn(parts[name].key, "touches nothing, and is taken to stand still; check its position")
        still = "housing" if case.operation.rotating == "shaft" else "shaft"
        sides[name] = sides.get(case.bodies[name].to or "", still)
    return sides, list(sides)


def _between_sides(
    case: CaseData, parts: dict[str, Part], interface: Interface, sides: dict[str, str], findings: Findings
) -> Interface:
    if sides[interface.first] == sides[interface.second] or (not case.bearings and case.operation.speed.is_zero):
        return interface
    if interface.touches:
        r, z = interface.line.middle
        findings.error(
            parts[interface.second].key,
            f"{interface.second} touches {interface.first} at diameter {2 * r:g} mm, z = {z:g}, but one turns and "
            "the other does not; leave a gap between them",
        )
    return replace(interface, action=TURNING)


def _ring_joint(
    case: CaseData, part: Part, parts: dict[str, Part], interfaces: list[Interface]
) -> tuple[Joint, Fit | None]:
    mounted = case.bearings[part.bearing or ""]
    seats = tuple(
        index
        for index, face in enumerate(interfaces)
        if face.joins(part.name) and face.touches and abs(face.line.normal()[0]) > 0.99
        if not parts[face.other(part.name)].bearing
    )
    return Joint(mounted.joints[part.ring], seats), mounted.fits[part.ring]


def _body_joint(
    body: Body, name: str, earlier: list[str], interfaces: list[Interface], findings: Findings
) -> tuple[Joint, Fit | None]:
    """The joint with the stated host, else with the earlier body that it touches most."""
    near = [
        (index, face)
        for index, face in enumerate(interfaces)
        if face.joins(name) and face.action != TURNING and face.other(name) in ([body.to] if body.to else earlier)
        if face.touches or face.is_seat
    ]
    if not near:
        if body.to or body.fit or body.joint not in (None, *SLIDING):
            host = body.to or "another body"
            findings.error(body.key, f"cannot be joined: it neither touches {host} nor sits on it; check its size")
        elif body.joint is None:
            findings.estimate(f"{body.key}.joint", "faces", "", "it sits on no other body")
        return Joint(body.joint or "faces"), None
    host = min(near, key=lambda pair: (pair[1].gap, -pair[1].line.area))[1].other(name)
    seats = [(index, face) for index, face in near if face.other(name) == host and face.is_seat]
    snug = [(index, face) for index, face in seats if face.touches]
    faces = tuple(index for index, face in near if face.other(name) == host and not face.is_seat)
    kind = body.joint or ("fixed" if snug else "bolted" if faces else "faces")
    if body.joint is None:
        findings.estimate(f"{body.key}.joint", kind, "", f"from the way in which it meets {host}")
    if kind == "fixed" and not seats:
        kind = BOLTED
    if (kind == BOLTED and not faces) or (kind == BONDED and not faces and not snug):
        findings.error(f"{body.key}.joint", f'"{kind}" needs a face that touches {host}; on a seat, use "fixed"')
    fit = None
    if body.fit and not snug:
        findings.error(f"{body.key}.fit", f"there is no seat: draw the body and {host} with the same diameter")
    elif body.fit:
        fit = seated_fit(body.fit, 2 * snug[0][1].line.middle[0], f"{body.key}.fit", findings)
    elif snug and kind == "floating":
        fit = usual_fit(2 * snug[0][1].line.middle[0], True, f"{body.key}.fit", findings)
    return Joint(kind, tuple(index for index, _ in snug or seats), faces), fit


def _attach_springs(
    case: CaseData,
    parts: dict[str, Part],
    joints: dict[str, Joint],
    interfaces: list[Interface],
    findings: Findings,
) -> None:
    for name, preload in case.preloads.items():
        if preload.spring is None or preload.spring.on not in parts:
            continue
        on, key = preload.spring.on, f"preloads.{name}.spring.on"
        beside = [on] + [face.other(on) for face in interfaces if face.joins(on) and face.touches]
        rings = [parts[other] for other in beside if parts[other].bearing in preload.bearings]
        if not rings or not joints[on].seats:
            findings.error(key, f"{on} must sit on a seat, and carry or touch a ring of this set")
        elif joints[on].kind not in SLIDING:
            findings.error(key, f'the spring cannot move {on}; give it joint = "floating"')
        else:
            carries = case.bearings[rings[0].bearing or ""].bearing.carries
            joints[on] = replace(joints[on], spring=name, direction=carries * rings[0].ring)


def _free_floating_faces(
    parts: dict[str, Part], joints: dict[str, Joint], interfaces: list[Interface], findings: Findings
) -> None:
    """A floating part is not stopped by a shoulder drawn against it. It still pushes other sliding parts."""
    kinds = {name: joints[name].kind if name in joints else "fixed" for name in parts}
    for index, face in enumerate(interfaces):
        for name in (face.first, face.second):
            other = face.other(name)
            carried = other in joints and any(interfaces[seat].joins(name) for seat in joints[other].seats)
            stops = face.action == CONTACT and face.touches and not face.is_seat and kinds[other] not in SLIDING
            if kinds[name] == "floating" and stops and not carried:
                interfaces[index] = replace(face, action=FREE)
                findings.warn(
                    parts[name].key,
                    f"{name} floats, so the face of {other} drawn against it at z = {face.line.start[1]:g} does "
                    'not stop it; draw the gap, or say "faces" if it should',
                )


def _clamp(body: Body, name: str, joint: Joint, interfaces: list[Interface], findings: Findings) -> Joint:
    key = f"{body.key}.clamp_force"
    pressed = {
        round(face.pushes(name))
        for face in interfaces
        if face.joins(name) and face.touches and face.action == CONTACT and not face.is_seat
    }
    if joint.kind not in ("fixed", BOLTED):
        findings.error(key, 'needs joint = "fixed" (a nut on its thread) or "bolted" (a cover)')
    elif len(pressed) != 1:
        fault = "has parts against both of its sides" if pressed else "touches no face that it could clamp"
        findings.error(key, f"{name} {fault}; it must press on parts on just one side")
    else:
        return replace(joint, clamp_force=body.clamp_force, direction=pressed.pop())
    return joint
