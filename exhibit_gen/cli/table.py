"""Plain text tables, which any console and any pipe can take."""

from collections.abc import Collection, Sequence


def table(rows: Sequence[Sequence[str]], text_columns: Collection[int] = (0,)) -> str:
    """The first row is the head. Numbers are set flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [
        "  ".join(
            cell.ljust(width) if at in text_columns else cell.rjust(width)
            for at, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in (rows[0], ["-" * width for width in widths], *rows[1:])
    ]
    return "\n".join(lines).replace("\xa0", " ").replace("−", "-")
