"""A level that the engineer states. Its place is unknown, so it counts everywhere."""

import numpy as np

from exhibit_gen.engine.result import Array, SourceResult
from exhibit_gen.model.site import Setting
from exhibit_gen.model.sources.stated import StatedSource


class StatedResult(SourceResult):
    source: StatedSource
    has_tower = False

    def density_uw_cm2(self, distance_m: Array, head_m: float) -> Array:
        return np.full_like(distance_m, self.max_density_uw_cm2)


def evaluate(source: StatedSource, setting: Setting) -> StatedResult:
    result = StatedResult(source, source.frequency_mhz, setting)
    result.max_density_uw_cm2 = source.density_uw_cm2
    return result
