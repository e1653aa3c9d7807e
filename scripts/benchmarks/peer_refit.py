"""Maximum likelihood fits of ordinary Gaussian kriging by the peers. Each returns CPU seconds and length scales.

All start from the length scales that Tailbound starts from, within the same limits, and are judged by one formula.
"""
import time
import warnings

import numpy as np
from scipy import optimize

import peer_classify

DIMENSION = 12
START, LEAST, MOST = 1.5 * np.sqrt(DIMENSION), 0.05, 300


def design(size):
    x = 1.5 * peer_classify.generator(size).standard_normal((size, DIMENSION))
    slopes = np.linspace(1, 0.1, DIMENSION)
    return x, 4 - np.exp(0.25 * x @ slopes) + np.sin(x[:, 0]) * x[:, 1] + 0.1 * x[:, 2] ** 2


def deviance(x, y, scales):
    """-2 ln likelihood, less a constant, at the best trend, variance and nugget for these length scales."""
    values, vectors = np.linalg.eigh(peer_classify.correlation(x, np.asarray(scales)))

    def at(log_nugget):
        spread = np.maximum(values - peer_classify.NUGGET, 0) + np.exp(log_nugget)
        ones, white = vectors.sum(0) / np.sqrt(spread), y @ vectors / np.sqrt(spread)
        residual = white - ones * (ones @ white) / (ones @ ones)
        return len(y) * np.log(residual @ residual / len(y)) + np.log(spread).sum()
    grid = min(np.linspace(-25, -2, 47), key=at)
    return optimize.minimize_scalar(at, bounds=(grid - 0.5, grid + 0.5), method="bounded").fun


def timed(fit):
    times = []
    for _ in range(2):
        start = time.process_time()
        scales = fit()
        times.append(time.process_time() - start)
    return min(times), scales


def sklearn(x, y):
    from sklearn.gaussian_process import GaussianProcessRegressor
    from sklearn.gaussian_process.kernels import RBF, ConstantKernel, WhiteKernel
    warnings.simplefilter("ignore")
    kernel = ConstantKernel() * RBF([START] * DIMENSION, (LEAST, MOST)) + WhiteKernel(1e-7, (1e-11, 0.1))
    return timed(lambda: GaussianProcessRegressor(kernel, normalize_y=True).fit(x, y).kernel_.k1.k2.length_scale)


def openturns(x, y):
    ot = peer_classify.openturns()

    def fit():
        kernel = ot.SquaredExponential([START] * DIMENSION, [1.0])
        kernel.setNuggetFactor(1e-7)
        algorithm = ot.KrigingAlgorithm(x, y[:, None], kernel, ot.ConstantBasisFactory(DIMENSION).build())
        algorithm.setOptimizationBounds(ot.Interval([LEAST] * DIMENSION, [MOST] * DIMENSION))
        algorithm.run()
        return list(algorithm.getResult().getCovarianceModel().getScale())
    return timed(fit)
