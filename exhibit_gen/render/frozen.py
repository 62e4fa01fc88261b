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


def _encoded(item: Any) -> bytes:
    """pydyf compresses at the highest level, which takes several times as long to save a few percent."""
    if not (isinstance(item, pydyf.Stream) and item.compress):
        return bytes(item.data)
    packed = zlib.compress(b"\n".join(map(pydyf._to_bytes, item.stream)), 3)
    return bytes(pydyf.Stream([packed], {**item.extra, "Filter": "/FlateDecode"}).data)


def freeze(pdf: Any) -> None:
    """pydyf would encode every object twice: to write it, and for the file's identifier."""
    for number, item in enumerate(pdf.objects):
        if isinstance(item, pydyf.Dictionary | pydyf.Stream):
            frozen = pdf.objects[number] = Frozen(_encoded(item), isinstance(item, pydyf.Stream))
            frozen.number = number
