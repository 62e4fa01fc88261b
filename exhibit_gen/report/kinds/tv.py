"""A TV station's printed values."""

from exhibit_gen.engine.kinds.tv import TYPICAL_UHF_FIELD, TvResult
from exhibit_gen.report.antenna import describe_antenna, polarized_erp
from exhibit_gen.report.numbers import trimmed, with_unit
from exhibit_gen.report.totals import Values
from exhibit_gen.rules.channels import FIRST_UHF_CHANNEL, tv_band_mhz


def describe(result: TvResult, wants_sheets: bool) -> Values:
    source = result.source
    number, offset = source.channel
    low_mhz, high_mhz = tv_band_mhz(number)
    return {
        **describe_antenna(result, wants_sheets),
        **polarized_erp(source.erp_h_w, source.erp_v_w),
        "channel": f"{number}{offset}",
        "band": with_unit(f"{low_mhz:g}–{high_mhz:g}", "MHz"),
        "signal": source.signal,
        "aural": f"{trimmed(100 * source.aural_fraction, 4)}%",
        "is_aural_assumed": not source.given("aural_fraction"),
        "is_erp_v_assumed": not source.given("erp_v_w"),
        "is_typical_uhf_field": number >= FIRST_UHF_CHANNEL and source.relative_field == TYPICAL_UHF_FIELD,
    }
