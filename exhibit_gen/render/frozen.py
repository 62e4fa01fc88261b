"""PDF objects that are already bytes."""

import zlib
from typing import Any

import pydyf


class Frozen(pydyf.Object):  # type: ignore[misc]
    def __init__(self, content: bytes = b"", is_stream: bool = False) -> None:
        super().__init__()
        self.content, self.is_stream = content, is_stream

    @property
    def data(self) -> bytes:
        return self.content

    @property
    def compressible(self) -> bool:
        return not self.is_stream


def _packed(item: Any) -> Any:
    """pydyf compresses at the highest level, which takes several times as long to save a few percent."""
    if isinstance(item, pydyf.Stream) and item.compress:
        item.stream = [zlib.compress(b"\n".join(map(pydyf._to_bytes, item.stream)), 3)]
        item.extra["Filter"], item.compress = "/FlateDecode", False
    return item


def freeze(pdf: Any) -> None:
    """pydyf would encode every object twice: to write it, and for the file's identifier."""
    for number, item in enumerate(pdf.objects):
        if isinstance(item, pydyf.Dictionary | pydyf.Stream):
            frozen = pdf.objects[number] = Frozen(_packed(item).data, isinstance(item, pydyf.Stream))
            frozen.number = number
    # The stream that holds the small objects is added while the file is written.
    add = pdf.add_object
    pdf.add_object = lambda item: add(_packed(item))
