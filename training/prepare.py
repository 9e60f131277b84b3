"""Measures every line of every page, and keeps what the two networks are trained on."""

import pickle
import sys
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np

from geometry import Measured, cut, measure, thickness
from pages import Floats, Image, Page, find_transcripts, read_page
from spelling import is_literal
from synthetic import make_page

SYNTHETIC_PAGES = 360
LINES_PER_PAGE = 32

# The line height at which a page is kept.
PAGE_LINE_HEIGHT = 32

# A strip has room around the line's 48 rows, so that it can be moved and scaled.
STRIP_ROWS = 72
STRIP_MARGIN = 36
LINE_ROWS = 48


@dataclass
class Prepared:
    """A reduced page with its lines, the outlines of those that could not be measured, and some lines as strips."""

    source: str
    image: Image
    lines: list[Measured]
    unmeasured: list[Floats]
    strips: list[tuple[Image, str]]


def reduce(image: Image, factor: float) -> Image:
    return np.asarray(cv2.resize(image, None, fx=factor, fy=factor, interpolation=cv2.INTER_AREA), np.uint8)


def prepare(source: str, page: Page) -> Prepared | None:
    if len(page.lines) < 3:
        return None
    factor = min(1.0, 64 / max(1.0, float(np.median([thickness(line) for line in page.lines]))))
    image = page.image if factor == 1 else reduce(page.image, factor)
    for line in page.lines:
        line.baseline, line.outline = line.baseline * np.float32(factor), line.outline * np.float32(factor)
    measured = [measure(image, line) for line in page.lines]
    lines = [line for line in measured if line]
    if len(lines) < 3:
        return None

    # One line's ink is a noisy measure, so a height near the page's is drawn toward it.
    usual = float(np.median([line.height for line in lines]))
    for each in lines:
        each.height = usual * (each.height / usual) ** (0.4 if 0.7 < each.height / usual < 1.4 else 0.8)

    strips = []
    readable = [line for line in lines if is_literal(line.text) and 0.1 < line.letter_width / line.height < 1.2]
    odds = np.array([min(len(line.text), 30) for line in readable], float)
    for index in (
        np.random.default_rng(0).choice(len(odds), min(len(odds), LINES_PER_PAGE), False, odds / odds.sum()) if readable else []
    ):
        chosen = readable[index]
        step = chosen.height / LINE_ROWS
        columns = np.arange(
            chosen.centre[0, 0] - STRIP_MARGIN * step, chosen.centre[-1, 0] + STRIP_MARGIN * step, step, dtype=np.float32
        )
        offsets = ((np.arange(STRIP_ROWS) - (STRIP_ROWS - 1) / 2) * step).astype(np.float32)
        strips.append((cut(image, chosen.centre, columns, offsets), chosen.text))

    factor = PAGE_LINE_HEIGHT / usual
    unmeasured = [line.outline * np.float32(factor) for line, found in zip(page.lines, measured, strict=True) if not found]
    return Prepared(source, reduce(image, factor), [line.scaled(factor) for line in lines], unmeasured, strips)


def load(work: Path) -> list[Prepared]:
    return [Prepared(**pickle.loads(path.read_bytes())) for path in sorted((work / "pages").iterdir())]


def main(data: Path, work: Path) -> None:
    cv2.setNumThreads(1)
    (work / "pages").mkdir(parents=True, exist_ok=True)

    def keep(name: str, source: str, page: Page | None) -> None:
        if page and (prepared := prepare(source, page)):
            (work / "pages" / name).write_bytes(pickle.dumps(vars(prepared)))

    for seed in range(SYNTHETIC_PAGES):
        if not (work / "pages" / (name := f"synthetic-{seed:04}")).exists():
            keep(name, "synthetic", make_page(seed))
    for number, (xml, scan) in enumerate(find_transcripts(data)):
        if not (work / "pages" / (name := f"real-{number:04}")).exists():
            keep(name, str(xml.parent.relative_to(data)), read_page(xml, scan))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
