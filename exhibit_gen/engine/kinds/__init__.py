"""One module for each kind of source, each with `evaluate(source, setting)`."""

from importlib import import_module

from exhibit_gen.engine.result import SourceResult
from exhibit_gen.model.site import Setting
from exhibit_gen.model.sources.common import Source


def evaluate_source(source: Source, setting: Setting) -> SourceResult:
    result: SourceResult = import_module(f"{__name__}.{source.kind}").evaluate(source, setting)
    return result
