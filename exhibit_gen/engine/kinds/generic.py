"""Any other transmitter."""

from exhibit_gen.engine.antenna import AntennaResult
from exhibit_gen.engine.far_field import EIRP_PER_ERP
from exhibit_gen.model.quantities import from_db
from exhibit_gen.model.site import Setting
from exhibit_gen.model.sources.generic import GenericSource


def erp_w(source: GenericSource) -> float:
    """While transmitting. EIRP = P G = 1.64 ERP (OET 65 Eq. 3 and 5)."""
    if source.erp_w:
        return source.erp_w
    eirp_w = source.eirp_w or (source.power_w or 0) * from_db((source.gain_dbi or 0) - source.line_loss_db)
    return eirp_w / EIRP_PER_ERP


class GenericResult(AntennaResult):
    source: GenericSource
    is_polarized = False


def evaluate(source: GenericSource, setting: Setting) -> GenericResult:
    return GenericResult(
        source, source.frequency_mhz, setting, (source.duty * erp_w(source), 0.0), source.reflection
    )
