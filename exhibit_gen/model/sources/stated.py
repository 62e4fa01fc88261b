"""A source whose power density comes from a measurement or from another program."""

import re
from collections.abc import Iterable
from typing import Annotated, Any, ClassVar

from pydantic import ValidationInfo

from exhibit_gen.model import fields, quantities
from exhibit_gen.model.base import Fault
from exhibit_gen.model.fields import Parsed, Prose, key, quantity
from exhibit_gen.model.sources import fm, tv
from exhibit_gen.model.sources.common import FREQUENCY, Source
from exhibit_gen.rules import channels


def _channel(value: Any, info: ValidationInfo) -> fm.FmChannel | tv.TvChannel:
    return fm.parse_channel(value, info) if re.search(r"\d{3}", str(value)) else tv.parse_channel(value, info)


class StatedSource(Source):
    channel: Annotated[fm.FmChannel | tv.TvChannel | None, Parsed(_channel, fields.SCALAR)] = key(
        "channel", "An FM or TV channel. Give this or the frequency.", "250B", None
    )
    stated_frequency_mhz: Annotated[float | None, FREQUENCY] = key(
        "frequency", "0.3 MHz to 100 GHz.", "97.9 MHz", None
    )
    density_uw_cm2: Annotated[float, quantity(quantities.DENSITY.parse, 0, 1e9, "uW/cm2")] = key(
        "density", "The highest level where people can be; counted at every place.", "27.9 uW/cm2"
    )
    basis: Prose = key("basis", "The measurement or program that it comes from.", "Measured on May 4, 2026.")

    power_fields: ClassVar[tuple[str, ...]] = ("density_uw_cm2",)

    @property
    def band_mhz(self) -> tuple[float, float]:
        if isinstance(self.channel, tv.TvChannel):
            return channels.tv_band_mhz(self.channel.number)
        frequency_mhz = (
            channels.fm_frequency_mhz(self.channel.number) if self.channel else self.stated_frequency_mhz
        )
        return frequency_mhz or 0, frequency_mhz or 0

    @property
    def frequency_mhz(self) -> float:
        return sum(self.band_mhz) / 2

    def faults(self) -> Iterable[Fault]:
        low_mhz, high_mhz = self.band_mhz
        if not low_mhz:
            yield Fault(("frequency",), 'is missing; add it, like "frequency: 97.9 MHz" or "channel: 250"')
        elif self.stated_frequency_mhz and not low_mhz <= self.stated_frequency_mhz <= high_mhz:
            yield Fault(
                ("frequency",),
                f"{self.stated_frequency_mhz:g} MHz disagrees with the channel, which is at "
                f"{self.frequency_mhz:g} MHz; correct one, or give only one",
            )
