"""File names that are safe on every system and stay inside the output folder."""

import hashlib
import re
import unicodedata

MAX_STEM_BYTES = 150
_RESERVED = r"(con|prn|aux|nul|conin\$|conout\$|com[0-9¹²³]|lpt[0-9¹²³]) *(\.|$)"


def file_stem(name: str) -> str:
    stem = re.sub(
        r'[<>:"/\\|?*\x00-\x1f\x7f\ud800-\udfff\u202a-\u202e]', "_", unicodedata.normalize("NFC", name)
    )
    stem = stem.encode()[:MAX_STEM_BYTES].decode(errors="ignore").strip(" .") or "site"
    return f"_{stem}" if re.match(_RESERVED, stem, re.I) else stem


def distinct_stem(name: str, file: str) -> str:
    """For a name that would share its file with another's. It depends on no other name, so it is stable."""
    mark = hashlib.sha256(f"{file}/{name}".encode(errors="replace")).hexdigest()[:8]
    return f"{file_stem(name)}-{mark}"
