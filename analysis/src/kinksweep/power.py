"""The power spectrum of a centre series after its collision."""

import numpy as np
from numpy.typing import NDArray

# A shorter stretch, as a share of the series or in samples, resolves no frequency.
MIN_SHARE, MIN_SAMPLES = 0.1, 16
# A share, and no test of the field, so that the cut moves smoothly with v0.
SKIPPED_SHARE = 0.1


def aftermath(series: NDArray[np.float32], last_bounce: int | None) -> NDArray[np.float32]:
    """From a little after the sample `last_bounce`, whose flank would leak into every frequency.

    Without one, as for a bion that bounces to the end, it is the later half of the series.
    """
    if last_bounce is None:
        return series[len(series) // 2 :]
    rest = series[last_bounce:]
    if len(rest) < max(MIN_SHARE * len(series), MIN_SAMPLES):
        return rest[:0]
    return rest[int(SKIPPED_SHARE * len(rest)) :]


def power_density(series: NDArray[np.float32], interval: float, length: int) -> NDArray[np.float64]:
    """At ω = 2πk / (length · interval), under a Hann window. Over ω it sums to the variance."""
    if len(series) < MIN_SAMPLES:
        return np.full(length // 2 + 1, np.nan)
    window = np.hanning(len(series))
    values = series.astype(float)
    transform = np.fft.rfft(window * (values - np.average(values, weights=window)), length)
    return np.asarray(np.abs(transform) ** 2 * interval / (np.pi * np.sum(window**2)))
