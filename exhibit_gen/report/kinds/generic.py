"""A generic transmitter's printed values."""

from exhibit_gen.engine.kinds.generic import GenericResult, erp_w
from exhibit_gen.report import numbers
from exhibit_gen.report.antenna import describe_antenna
from exhibit_gen.report.numbers import trimmed, with_unit
from exhibit_gen.report.totals import Values


def describe(result: GenericResult, wants_sheets: bool) -> Values:
    source = result.source
    return {
        **describe_antenna(result, wants_sheets),
        "erp": numbers.power(erp_w(source)),
        "eirp": numbers.power(source.eirp_w) if source.eirp_w else "",
        "power": numbers.power(source.power_w) if source.power_w else "",
        "gain": with_unit(trimmed(source.gain_dbi or 0), "dBi"),
        "line_loss": with_unit(trimmed(source.line_loss_db), "dB") if source.line_loss_db else "",
        "duty": f"{trimmed(100 * source.duty)}%" if source.duty < 1 else "",
        "reflection": trimmed(source.reflection),
    }
