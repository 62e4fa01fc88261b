"""WeasyPrint needs system libraries that pip does not bring. This imports it, or says how to get them."""

import contextlib
import io
import sys
import warnings
from typing import Any

from exhibit_gen.errors import SetupError

_CURES = {
    "win32": """\
  1. Install MSYS2 from https://www.msys2.org, in its default folder.
  2. In the "MSYS2 UCRT64" window, run:  pacman -S mingw-w64-ucrt-x86_64-pango
  3. In a Command Prompt, run:  setx WEASYPRINT_DLL_DIRECTORIES C:\\msys64\\ucrt64\\bin
  4. Open a new Command Prompt.
If it still fails, another program's DLLs are found first: take Tesseract, Graphviz or GTK off PATH.""",
    "darwin": """\
  brew install pango
  export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib"
Put the second line in ~/.zprofile to keep it.""",
    "linux": """\
  Debian, Ubuntu:  sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0
  Fedora, RHEL:    sudo dnf install pango""",
}


def cure(platform: str = sys.platform) -> str:
    return _CURES.get(platform, _CURES["linux"])


def weasyprint() -> Any:
    try:
        # It prints a banner of its own when a library is missing.
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            import weasyprint
    except (OSError, ImportError, AttributeError) as error:
        cause = (str(error).splitlines() or [""])[0][:160]
        raise SetupError(
            f"A PDF cannot be made, because WeasyPrint or its Pango libraries did not load ({cause}). To"
            " install them:\n"
            f'{cure()}\nThen run "exhibit-gen doctor". "exhibit-gen check" works without them.'
        ) from None
    return weasyprint
