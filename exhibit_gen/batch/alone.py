"""A lone site is built in this process, while a helper imports matplotlib and draws the figures."""

import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from exhibit_gen.batch.inputs import Job
from exhibit_gen.batch.job import Options, Outcome, run_job
from exhibit_gen.batch.pool import WorkerPool
from exhibit_gen.errors import SetupError

if TYPE_CHECKING:
    from exhibit_gen.report.figures.specs import Figure, Style


def _draw_all(figures: Sequence["Figure"], style: "Style | None") -> list[str]:
    from exhibit_gen.report.figures.draw import draw

    return [draw(figure, style) for figure in figures] if style else []


def run_alone(job: Job, options: Options, outcome: Outcome, workers: int) -> tuple[Outcome, bytes]:
    if workers < 2 or "matplotlib.figure" in sys.modules:
        return run_job(job, options, outcome)
    helper = WorkerPool(1)

    def painter(figures: Sequence["Figure"], style: "Style") -> Callable[[], list[str]]:
        future = helper.submit(_draw_all, figures, style)

        def painted() -> list[str]:
            with suppress(SetupError, OSError):
                return list(future.result()) if figures else []
            return _draw_all(figures, style)

        return painted

    try:
        helper.submit(_draw_all, (), None)
        return run_job(job, options, outcome, painter=painter)
    finally:
        helper.close()
