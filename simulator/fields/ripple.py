"""How far a heat source that flickers moves the temperatures, from a few modes of the heat balance."""

import numpy as np
from scipy.linalg import eigh, orth

from simulator.arrays import Array
from simulator.fields.thermal_network import ThermalNetwork

SHIFTS = 4  # time scales at which the modes are sought, from that of one sample to the whole time


def greatest_ripple(network: ThermalNetwork, conductances: Array, shares: Array, times: Array, heats: Array) -> Array:
    """The change of all temperatures, K, at the time when that of a heated node is greatest.

    M dT/dt + K T = shares q(t) is solved within a rational Krylov space (Galerkin's method). It leaves the network
    with another factorisation.

    Parameters
    ----------
    network, conductances
        The heat balance, which is taken as linear.
    shares
        Of the heat, at each node.
    times, heats
        q in W, with straight lines between its samples.
    """
    gaps, vectors = np.diff(times), []
    shifts = 1 / np.geomspace(np.median(gaps[gaps > 0]), times[-1] - times[0], SHIFTS)
    for shift in shifts:
        network.factor(conductances, shift)
        vectors.append(network.solve(shares))
        vectors.append(network.solve(network.capacity @ vectors[-1]))
    basis = orth(np.array([own / (np.linalg.norm(own) or 1.0) for own in vectors]).T, rcond=1e-7)
    if not basis.size:
        return np.zeros_like(shares)
    capacity = basis.T @ (network.capacity @ basis)
    conduction = np.array([network.flows(conductances, own) for own in basis.T]) @ basis
    # A slight leak keeps the matrix of an insulated machine regular.
    lags, modes = eigh(capacity, (conduction + conduction.T) / 2 + 0.01 * shifts[-1] * capacity)
    shapes = basis @ modes
    amplitudes = _lagged(np.maximum(lags, 1e-9), np.maximum(gaps, 1e-12), heats) * (shares @ shapes)
    worst = np.abs(amplitudes @ shapes[shares != 0].T).max(axis=1).argmax()
    return np.asarray(shapes @ amplitudes[worst])


def _lagged(lags: Array, gaps: Array, inputs: Array) -> Array:
    """(samples, lags): the exact solution of lag dy/dt + y = input, from y = 0."""
    spans = gaps[:, None] / lags
    kept, mean = np.exp(-spans), -np.expm1(-spans) / spans
    gains = (mean - kept) * inputs[:-1, None] + (1 - mean) * inputs[1:, None]
    outputs = np.zeros((len(inputs), len(lags)))
    for sample, (decay, gain) in enumerate(zip(kept, gains, strict=True)):
        outputs[sample + 1] = decay * outputs[sample] + gain
    return outputs
