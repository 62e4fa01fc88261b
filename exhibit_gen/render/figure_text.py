"""Has each label of a figure set as one run. WeasyPrint sets SVG text by the letter: slowly, and unkerned."""

from collections.abc import Iterator
from typing import Any


class _Whole(str):
    """Text that WeasyPrint takes for a single letter."""

    def __iter__(self) -> Iterator[str]:
        yield str(self)


def _join(node: Any) -> None:
    if node.tag == "text" and node.text:
        node._etree_node.text = _Whole(node.text)
    for child in node:
        _join(child)


def set_in_runs(image: Any) -> None:
    """Only for our own figures, whose labels have one position each."""
    _join(image._svg.tree)
