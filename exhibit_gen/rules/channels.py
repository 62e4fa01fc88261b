"""The FM and TV channel plans."""

FM_CHANNELS = range(200, 301)
TV_CHANNELS = range(2, 70)
HIGHEST_TV_CHANNEL_IN_USE = 36
FIRST_UHF_CHANNEL = 14
TV_WIDTH_MHZ = 6.0
AM_BAND_MHZ = (0.53, 1.705)
SPEED_OF_LIGHT_M_US = 299.792458


def wavelength_m(frequency_mhz: float) -> float:
    return SPEED_OF_LIGHT_M_US / frequency_mhz


def fm_frequency_mhz(channel: int) -> float:
    return round(87.9 + 0.2 * (channel - 200), 1)


def fm_channel(frequency_mhz: float) -> int | None:
    """The channel centered on a frequency, if there is one."""
    channel = round((frequency_mhz - 87.9) / 0.2) + 200
    on_plan = channel in FM_CHANNELS and abs(fm_frequency_mhz(channel) - frequency_mhz) < 1e-6
    return channel if on_plan else None


def tv_band_mhz(channel: int) -> tuple[float, float]:
    for first, edge_mhz in ((14, 470), (7, 174), (5, 76), (2, 54)):
        if channel >= first:
            low_mhz = edge_mhz + TV_WIDTH_MHZ * (channel - first)
            return low_mhz, low_mhz + TV_WIDTH_MHZ
    raise ValueError(f"there is no TV channel {channel}")


def tv_frequency_mhz(channel: int) -> float:
    """The channel's center."""
    return sum(tv_band_mhz(channel)) / 2
