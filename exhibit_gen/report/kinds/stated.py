"""A stated level's printed values."""

from exhibit_gen.engine.kinds.stated import StatedResult
from exhibit_gen.report.totals import Values


def describe(result: StatedResult, wants_sheets: bool) -> Values:
    channel = result.source.channel
    return {"channel": "".join(map(str, channel)) if channel else "", "basis": result.source.basis}
