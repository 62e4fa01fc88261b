"""Makes the README's picture from real pages of the samples. Needs pdftoppm (Debian: poppler-utils)."""

import subprocess
import tempfile
from pathlib import Path

from PIL import Image, ImageOps

import exhibit_gen

ROOT = Path(__file__).resolve().parent.parent
PAGES = (("fm-auxiliary", 1), ("fm-auxiliary", 5), ("crowded-hilltop", 5), ("ku-band-uplink", 3))
GAP_PX = 14


def page_picture(sample: str, page: int, folder: str) -> Image.Image:
    pdf = exhibit_gen.build(ROOT / "sample_sites" / f"{sample}.yaml", folder)
    subprocess.run(
        ["pdftoppm", "-r", "60", "-png", "-singlefile", "-f", str(page), pdf, f"{folder}/page"], check=True
    )
    return ImageOps.expand(Image.open(f"{folder}/page.png"), 1, "#b0b0b0")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        pictures = [page_picture(sample, page, scratch) for sample, page in PAGES]
    width, height = pictures[0].size
    sheet = Image.new("RGB", (len(pictures) * (width + GAP_PX) - GAP_PX, height), "white")
    for index, picture in enumerate(pictures):
        sheet.paste(picture, (index * (width + GAP_PX), 0))
    sheet.quantize(128, Image.Quantize.MAXCOVERAGE).save(ROOT / "docs" / "pages.png", optimize=True)
