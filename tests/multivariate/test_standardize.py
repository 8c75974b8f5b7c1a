import numpy as np
import pandas as pd
import pytest

import rvgen_core as rv

X = rv.MultivariateNormal([1e3, 0, 5, 0], np.eye(4) + 1).sample(50, rng=0)


def assert_standard(x):
    np.testing.assert_allclose(np.mean(x, axis=0), 0, atol=1e-13)
    np.testing.assert_allclose(np.cov(np.transpose(x)), np.eye(np.size(x) // len(x)), atol=1e-13)


def test_whole_sample_at_any_scale():
    z = rv.standardize(X)
    assert_standard(z)
    assert_standard(rv.standardize(X[:, 0]))
    np.testing.assert_allclose(rv.standardize(X * [1e-200, 1, 1e200, 3]), z, atol=1e-10)
    np.testing.assert_allclose(rv.standardize(z), z, atol=1e-13)


def test_groups():
    z = rv.standardize(X, [[0, -1], [1]])
    assert_standard(z[:, [0, 3]])
    assert_standard(z[:, 1])
    assert (z[:, 2] == X[:, 2]).all()


def test_data_frames():
    frame = pd.DataFrame(X[:, :2], index=range(100, 150), columns=["a", "b"])
    frame = frame.assign(count=np.arange(50), name="x")
    z = rv.standardize(frame, [["a", "count"]])
    assert_standard(z[["a", "count"]].to_numpy())
    pd.testing.assert_frame_equal(z[["b", "name"]], frame[["b", "name"]])
    assert frame["count"].tolist() == list(range(50))
    pd.testing.assert_index_equal(rv.standardize(frame["a"]).index, frame.index)


@pytest.mark.parametrize(
    ("x", "groups", "message"),
    [
        (X[:4], None, "4 columns need more than 4 rows"),
        (np.c_[X, np.full(50, 0.1)], None, "column 4 is constant"),
        (np.c_[X, X[:, 0] - X[:, 2]], None, r"columns \[0, 2, 4\] are linearly dependent"),
        (X * [1, 1, np.nan, 1], None, "must be finite"),
        (X, [[0, 1], [1, 2]], "must not overlap"),
        (X, [[7]], "must name columns"),
    ],
)
def test_refusals(x, groups, message):
    with pytest.raises(ValueError, match=message):
        rv.standardize(x, groups)
