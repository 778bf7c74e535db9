"""The temperatures under a heat that flickers."""

import numpy as np
import pytest
from scipy import sparse

from simulator.fields.ripple import greatest_ripple
from simulator.fields.thermal_network import ThermalNetwork


@pytest.mark.parametrize("period", [8.0, 60.0])
def test_a_chain_of_masses_swings_as_its_impedance_says(period):
    """The amplitude is that of (K + i omega M)^-1 q. The heat fades in, so that the start leaves no trace."""
    count, times = 30, np.arange(0, 3000, 0.25)
    capacity, links = sparse.diags_array(np.geomspace(5, 5000, count)).tocsr(), np.full(count, 8.0)
    difference = sparse.diags_array([1.0, -1.0], offsets=[0, 1], shape=(count, count)).tocsr()
    network = ThermalNetwork(capacity, sparse.csr_array((count, count)), difference, np.zeros(count, dtype=bool))
    shares, omega = np.eye(count)[0], 2 * np.pi / period
    ripple = greatest_ripple(network, links, shares, times, 10 * np.sin(omega * times) * np.minimum(times / 2000, 1))
    exact = np.linalg.solve((8 * difference.T @ difference + 1j * omega * capacity).toarray(), 10 * shares)
    assert abs(ripple[0]) == pytest.approx(abs(exact[0]), rel=0.01)
