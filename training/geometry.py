"""Measures a line from its ink, so that the measures do not depend on how its outline was drawn."""

from dataclasses import dataclass

import cv2
import numpy as np

from pages import Floats, Image, Line
from spelling import count_letters

# A line's height, in mean distances of its ink from its centre.
HEIGHT_PER_SPREAD = 7.0

STEEPEST_SLOPE = 0.4
MEASURING_ROWS = 64


@dataclass
class Measured:
    """A line as the line network predicts it. Sizes are in pixels, and the letter width is NaN without a text."""

    centre: Floats
    height: float
    baseline_drop: float
    letter_width: float
    text: str

    def scaled(self, factor: float) -> "Measured":
        centre = (self.centre * factor).astype(np.float32)
        return Measured(centre, self.height * factor, self.baseline_drop * factor, self.letter_width * factor, self.text)


def cut(image: Image, path: Floats, columns: Floats, offsets: Floats) -> Image:
    """The pixels at some columns, and at some offsets below a path."""
    rows = np.interp(columns, path[:, 0], path[:, 1])[None] + offsets[:, None]
    xs = np.broadcast_to(columns, rows.shape).astype(np.float32)
    return np.asarray(cv2.remap(image, xs, rows.astype(np.float32), cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE), np.uint8)


def thickness(line: Line) -> float:
    return float(cv2.contourArea(line.outline) / max(1.0, float(np.linalg.norm(line.baseline[-1] - line.baseline[0]))))


def measure(image: Image, line: Line) -> Measured | None:
    """None for a line that is steep, runs backwards or shows no ink."""
    length, rise = line.baseline[-1] - line.baseline[0]
    if length < 4 or abs(rise) > STEEPEST_SLOPE * length or len(line.outline) < 3 or thickness(line) < 4:
        return None
    baseline = line.baseline[np.argsort(line.baseline[:, 0])]
    step = 2.2 * thickness(line) / MEASURING_ROWS
    columns = np.arange(baseline[0, 0], baseline[-1, 0] + step, step, dtype=np.float32)
    offsets = ((np.arange(MEASURING_ROWS) - 0.62 * MEASURING_ROWS) * step).astype(np.float32)
    strip = cut(image, baseline, columns, offsets).astype(np.float32)

    xs, ys = line.outline.T
    corners = np.stack([xs - columns[0], ys - np.interp(xs, baseline[:, 0], baseline[:, 1]) - offsets[0]], 1) / step
    inside = cv2.fillPoly(np.zeros(strip.shape, np.uint8), [corners.round().astype(np.int32)], (1,)) > 0
    if inside.sum() < 30:
        return None
    darkest, paper = np.percentile(strip[inside], [2, 70])
    ink = np.clip(paper - 0.3 * (paper - darkest) - strip, 0, 0.5 * (paper - darkest)) * inside
    if paper - darkest < 8 or ink.sum() == 0:
        return None

    # The centre of ink, smoothed over a few words. Ascenders and descenders count less in the second round.
    reach = 1.2 * MEASURING_ROWS
    centre = np.zeros(len(columns))
    weights = ink
    for _ in range(2):
        sums = np.stack([(weights * offsets[:, None]).sum(0), weights.sum(0)]).astype(np.float32)
        moment, mass = cv2.GaussianBlur(sums, (0, 1), reach)
        prior = 0.1 * mass.mean()
        centre = (moment + prior * sums[0].sum() / sums[1].sum()) / (mass + prior)
        distances = np.abs(offsets[:, None] - centre)
        spread = max(step, float((ink * distances).sum() / ink.sum()))
        weights = ink * np.exp(-((distances / (3 * spread)) ** 2))

    knots = np.unique(np.linspace(0, len(columns) - 1, len(columns) // 16 + 2).astype(int))
    path = np.stack([columns, np.interp(columns, baseline[:, 0], baseline[:, 1]) + centre], 1)[knots].astype(np.float32)
    letters = count_letters(line.text)
    width = float(length / letters) if letters else float("nan")
    return Measured(path, HEIGHT_PER_SPREAD * spread, -float(centre.mean()), width, line.text)
