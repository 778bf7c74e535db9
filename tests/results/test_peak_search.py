"""The search for the greatest stress round the axis, against trying every node at every angle."""

import numpy as np
import pytest

from simulator.fields.fourier_series import max_principal_3d, search_angles, series_at, von_mises_3d
from simulator.results.spatial_stress import FINE_ANGLES, _summit


@pytest.mark.parametrize("measure", [von_mises_3d, max_principal_3d])
@pytest.mark.parametrize("seed", range(5))
def test_it_finds_the_peak_of_all_nodes_and_of_the_regular_ones(measure, seed):
    rng = np.random.default_rng(seed)
    series = rng.standard_normal((33, 2, 40, 6)) * np.exp(-np.arange(33) / 10)[:, None, None, None]
    regular = rng.random(40) < 0.7
    summit = _summit(series, measure, regular, 0.3 + search_angles(33))
    everywhere = measure(series_at(series, 0.3 + 2 * np.pi * np.arange(FINE_ANGLES) / FINE_ANGLES))
    assert summit.values.max() == pytest.approx(everywhere.max())
    assert summit.values[:, regular[summit.nodes]].max() == pytest.approx(everywhere[:, regular].max())
    assert summit.angles.mean() < 0.5
