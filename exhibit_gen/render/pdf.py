"""HTML to PDF. WeasyPrint only logs what it cannot draw; here that fails the build."""

import atexit
import logging
import os
import re
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

from exhibit_gen.errors import InputError, Problem
from exhibit_gen.readers.access import shown
from exhibit_gen.render import figure_text, libraries, repeated_rows
from exhibit_gen.render.fonts import Fonts
from exhibit_gen.render.resources import THEME_URL, Resources

# WeasyPrint makes no promise of thread safety.
LOCK = threading.RLock()
_OPTIONS = {"pdf_variant": "pdf/a-3u", "pdf_tags": True}
_FATAL_WARNINGS = ("Font-face", ".notdef", "Too many glyphs")
_HARMLESS = ("Using fontTools", "Failed to apply CSS rule in SVG", "Please install HarfBuzz", 'Image "')


class Rendered(NamedTuple):
    pdf: bytes
    # What the theme's CSS asked for and did not get.
    notices: tuple[Problem, ...]


class _Listener(logging.Handler):
    def __init__(self, resources: Resources) -> None:
        super().__init__(logging.WARNING)
        self.theme = resources.theme
        self.faults: list[Problem] = []
        self.notices: list[Problem] = []

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()[:300].replace(THEME_URL, "")
        folder = self.theme.folder
        if message.startswith(_HARMLESS):
            return
        if message.startswith(".notdef"):
            character = message.partition(": ")[2]
            self.faults.append(
                Problem(
                    f"no font here can print {character}; retype it, or give the theme a typeface that has it"
                )
            )
        elif place := re.search(r" at (\d+):(\d+)", message):
            file = shown(folder / "theme.css") if folder else ""
            self.notices.append(
                Problem(
                    f"warning [css-ignored]: {message.replace(place[0], '')}",
                    file,
                    int(place[1]),
                    int(place[2]),
                )
            )
        elif record.levelno >= logging.ERROR or message.startswith(_FATAL_WARNINGS):
            self.faults.append(Problem(f"{message}; mend or remove it", shown(folder) if folder else ""))


@contextmanager
def _listening(listener: _Listener) -> Iterator[None]:
    logger = logging.getLogger("weasyprint")
    before = logger.level, logger.propagate, logger.disabled, os.environ.get("SOURCE_DATE_EPOCH")
    logger.setLevel(logging.WARNING)
    logger.propagate = logger.disabled = False
    logger.addHandler(listener)
    # fontTools would stamp a variable font with the time.
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        yield
    finally:
        logger.removeHandler(listener)
        level, logger.propagate, logger.disabled, epoch = before
        logger.setLevel(level)
        if epoch is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = epoch


def _fetcher(resources: Resources, refusals: list[Problem]) -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class Fetcher(URLFetcher):  # type: ignore[misc]
        # The base class's set-up is skipped: it only builds the means to open URLs.
        def __init__(self) -> None:
            self._fail_on_errors = False

        def fetch(self, url: str, headers: Any = None) -> Any:
            try:
                content, media_type = resources.get(url)
            except InputError as error:
                refusals.extend(error.problems)
                raise
            return URLFetcherResponse(url, content, {"Content-Type": media_type})

    return Fetcher()


@cache
def _shared_font_configuration(fonts: Fonts) -> Any:
    from weasyprint.text.fonts import FontConfiguration

    # It copies fonts to a temporary folder, which only its finalizer removes.
    atexit.register((configuration := FontConfiguration()).__del__)
    return configuration


@contextmanager
def _font_configuration(fonts: Fonts, is_private: bool) -> Iterator[Any]:
    from weasyprint.text.fonts import FontConfiguration

    configuration = FontConfiguration() if is_private else _shared_font_configuration(fonts)
    try:
        yield configuration
    finally:
        if is_private:
            configuration.__del__()


def write_pdf(
    html: str,
    resources: Resources,
    figure_urls: Iterable[str],
    fonts: Fonts,
    has_own_fonts: bool,
    may_fold: bool,
) -> Rendered:
    """`has_own_fonts`: the theme's CSS may load fonts, which must not leak into another exhibit.

    `may_fold`: the tabulations have only the built-in styles, so that repeated_rows can set them.
    """
    weasyprint = libraries.weasyprint()
    from exhibit_gen.render.frozen import freeze
    from exhibit_gen.render.subsets import SubsettedFonts

    listener = _Listener(resources)
    refusals: list[Problem] = []
    images: dict[str, Any] = {}

    def lay_out(source: str) -> Any:
        page = weasyprint.HTML(string=source, base_url=THEME_URL, url_fetcher=_fetcher(resources, refusals))
        return page.render(font_configuration, cache=images, **_OPTIONS)

    def finish(document: Any, written: Any) -> None:
        if runs:
            repeated_rows.unfold(document, written, runs)
        freeze(written)

    folded, runs = repeated_rows.fold(html) if may_fold else (html, [])
    with LOCK, _listening(listener), _font_configuration(fonts, has_own_fonts) as font_configuration:
        document = lay_out(folded)
        if runs and not repeated_rows.fits(document, runs):
            document, runs = lay_out(html), []
        for image in filter(None, map(images.get, figure_urls)):
            figure_text.set_in_runs(image)
        document.fonts = SubsettedFonts()
        pdf = document.write_pdf(finisher=finish, **_OPTIONS)
    if refusals or listener.faults:
        raise InputError(refusals or listener.faults[:10])
    return Rendered(pdf, tuple(dict.fromkeys(listener.notices)))
