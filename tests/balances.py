"""The balances that every result must keep."""

import numpy as np


def _mass(part):
    """Of a part and where its centre lies along z, by Green's theorem over its outline."""
    corners = np.asarray(part.polygon.exterior.coords)
    middles, rises = (corners[1:] + corners[:-1]) / 2, np.diff(corners[:, 1])
    points = np.array([corners[:-1], middles, corners[1:]])
    slices = np.array([[1], [4], [1]]) / 6 * np.pi * points[..., 0] ** 2 * rises
    return part.material.density * slices.sum(), (slices * points[..., 1]).sum() / slices.sum()


def assert_balanced(checked, result):
    """Heat within 0.5 %; forces and moments within 0.1 %. Of rotating loads only the thrust counts.

    Their moments are reported at each bearing's own worst angle, and so do not add up. A spring needs a probe at its z.
    """
    heat = result["history"]["heat_balance_W"] if result["history"] else result["operating"]["heat_balance_W"]
    made, removed, stored = (np.atleast_1d(heat[key]) for key in ("generated", "removed", "stored"))
    # Heat that comes in one way and leaves by another is in none of the three.
    passing = max(map(abs, (result["details"]["heat_out_W"] or {}).values()), default=0.0) * (not result["history"])
    scale = np.abs([made, removed, stored]).max(axis=0)
    assert np.all(np.abs(made - removed - stored) <= 0.005 * scale + 1e-5 * passing + 1e-4)
    case, rows = checked.case, result["operating"]["bearings"]
    sense = -1 if case.operation.rotating == "shaft" else 1
    step = (result["cycle"] or {}).get("operating_step")
    time = result["history"]["time_s"][-1] if result["history"] else case.step_times()[step or 0]
    scales = sense * case.load_scales(time)[1:]
    turns = bool(case.rotating_loads and case.operation.speed.at(time))
    terms = [
        (load.z, s * np.array([*load.stationary[:2], load.force[2]]), s * np.array(load.stationary[2:]))
        if turns
        else (load.z, s * np.array(load.force), s * np.array(load.moment))
        for load, s in zip(case.loads, scales, strict=True)
    ]
    for name, part in checked.layout.parts.items() if case.operation.gravity else ():
        if checked.layout.assembly.sides[name] == case.operation.rotating:
            mass, z = _mass(part)
            terms.append((z, sense * 9810 * mass * np.array(case.operation.gravity), [0, 0]))
    for disc in case.masses.values() if case.operation.gravity else ():
        terms.append((disc.z, sense * 9810 * disc.mass * np.array(case.operation.gravity), [0, 0]))
    for spring in case.springs.values() if rows else ():
        (name,) = (name for name, probe in case.probes.items() if probe.z == spring.z)
        moved = result["operating"]["probes"][name]["deflection_um"]
        terms.append((spring.z, [*(1e-3 * np.array(spring.stiffness) * [moved["x"], moved["y"]]), 0], [0, 0]))
    for name, row in rows.items():
        force = row["load_N"] | ((turns and row.get("stationary_load_N")) or {})
        terms.append((result["as_made"][name]["z_mm"], [*force.values()], [*row["moment_Nmm"].values()]))
    if rows:
        z, forces, moments = (np.array(column) for column in zip(*terms, strict=True))
        moments = moments + z[:, None] * forces[:, [1, 0]] * [-1, 1]
        # A weak spring holds a shaft that floats in its play; with no load, its force is all that there is.
        rating = max(made["static_rating_N"] for made in result["as_made"].values())
        largest = np.abs(forces).max() + max(1.0, 1e-4 * rating)
        assert np.abs(forces.sum(axis=0)).max() <= 1e-3 * largest
        assert turns or np.abs(moments.sum(axis=0)).max() <= 1e-3 * largest * (np.ptp(z) + 1)
