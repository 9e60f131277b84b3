"""Random crops of pages, spoiled as photographs are, with what the line network should say of them."""

import cv2
import numpy as np

from geometry import Measured
from line_network import CELL, USUAL_HEIGHT, USUAL_LETTER
from pages import Floats
from prepare import PAGE_LINE_HEIGHT, Prepared
from synthetic import smooth_noise

ROWS, COLUMNS = 176, 272

# The centre of a line is marked so many line heights thick.
CENTRE_THICKNESS = 0.22

# OpenCV draws in fixed point with so many bits.
FRACTION_BITS = 3


def choose_view(page: Prepared, random: np.random.Generator) -> tuple[Floats, float, float]:
    """An affine map from the page to the crop, with its horizontal and vertical scale."""
    # A page is first seen at a guessed scale, and then at the one that the network asks for.
    height = USUAL_HEIGHT * np.exp(random.normal(0, 0.17) if random.random() < 0.7 else random.uniform(-0.95, 0.95))
    down = height / PAGE_LINE_HEIGHT
    across = down * np.exp(random.normal(0, 0.13))
    angle = random.normal(0, 0.025) if random.random() < 0.85 else random.uniform(-0.3, 0.3)
    turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    linear = turn @ np.array([[across, random.normal(0, 0.1) * down], [0, down]])
    if random.random() < 0.75:
        line = page.lines[random.integers(len(page.lines))]
        middle = line.centre[random.integers(len(line.centre))] + random.normal(0, 30, 2) / down
    else:
        middle = random.uniform(0.08, 0.92, 2) * page.image.shape[::-1]
    return np.column_stack([linear, np.array([COLUMNS, ROWS]) / 2 - linear @ middle]).astype(np.float32), across, down


def spoil(grey: Floats, lines: list[Measured], random: np.random.Generator) -> Floats:
    """Rules, underlines, pale ink, an inverted band, shadows, blur and noise. Paper is near 1 and ink near 0."""
    if random.random() < 0.12:
        for line in lines:
            if random.random() < 0.6:
                under = line.centre + (0, line.baseline_drop + random.uniform(0, 0.2) * line.height)
                cv2.polylines(grey, [under.round().astype(np.int32)], False, (random.uniform(0.1, 0.7),), 1)
    if random.random() < 0.12:
        tilt, shade = random.normal(0, 4), random.uniform(0.1, 0.8)
        for y in np.arange(random.uniform(0, 40), ROWS, random.uniform(14, 70)):
            cv2.line(grey, (0, int(y)), (COLUMNS, int(y + tilt)), (shade,), 1)
        for x in random.integers(0, COLUMNS, random.integers(3)):
            cv2.line(grey, (int(x), 0), (int(x - tilt), ROWS), (shade,), 1)
    top, bottom = np.sort(random.integers(0, ROWS, 2))
    if random.random() < 0.12:
        paper = float(np.median(grey))
        grey[top:bottom] = paper + (grey[top:bottom] - paper) * random.uniform(0.3, 0.7)
    elif random.random() < 0.06:
        grey[top:bottom] = 1 - grey[top:bottom]
    if random.random() < 0.1:
        grey = (cv2.GaussianBlur(grey, (0, 0), 0.5) - np.float32(np.median(grey) - random.uniform(0.08, 0.2))) * 6 + 0.5
    grey = np.clip(grey, 0, 1) ** np.float32(np.exp(random.normal(0, 0.25)))
    if random.random() < 0.3:
        grey *= np.clip(0.8 + 0.25 * smooth_noise(random, grey.shape, random.uniform(80, 400)), 0.3, 1)
    if random.random() < 0.2:
        grey = np.asarray(cv2.GaussianBlur(grey, (0, 0), random.uniform(0.4, 0.9)), np.float32)
    contrast = random.uniform(0.45, 1.1)
    grey = grey * contrast + (1 - contrast) * random.uniform(0.2, 1)
    if random.random() < 0.3:
        grey += random.standard_normal(grey.shape, np.float32) * random.uniform(0, 0.04)
    return np.asarray(np.clip(grey, 0, 1), np.float32)


def draw_texture(random: np.random.Generator) -> Floats:
    """What lies beside a page and is no writing: felt, wood, cloth, the edges of leaves, or a scribbled picture."""
    shape, kind = (ROWS, COLUMNS), random.integers(4)
    xs, ys = np.meshgrid(np.arange(COLUMNS), np.arange(ROWS))
    long, short = random.uniform(0.6, 4) ** 2, random.uniform(0.4, 2)
    sigmas = (max(long, short), short) if random.random() < 0.7 else (short, long)
    values = cv2.GaussianBlur(random.standard_normal(shape, np.float32), (0, 0), sigmas[0], sigmaY=sigmas[1])
    values /= values.std()
    if kind == 1:
        values += random.uniform(0.3, 2) * random.standard_normal(shape)
    elif kind == 2:
        wave = random.uniform(0, 4) * smooth_noise(random, shape, 90)
        values += 2 * np.sin((ys + wave) / random.uniform(0.5, 3)) + random.uniform(0, 2) * np.sin(xs / random.uniform(0.5, 3))
    elif kind == 3:
        values *= 0.2
        for start in random.uniform(0, 1, (random.integers(5, 120), 2)) * shape[::-1]:
            stroke = start + random.normal(0, random.uniform(8, 40), (random.integers(2, 5), 2)).cumsum(0)
            cv2.polylines(values, [stroke.astype(np.int32)], False, (-random.uniform(1, 4),), int(random.integers(1, 4)))
    return np.asarray(random.uniform(0.1, 0.95) + np.exp(random.uniform(-4, -1.6)) * values / values.std(), np.float32)


def cover_with_texture(grey: Floats, centres: Floats, known: Floats, measures: Floats, random: np.random.Generator) -> None:
    """Covers one side of a sample, or all of it."""
    rows, columns = (int(random.uniform(0.2, 1.15) * side) // CELL for side in (ROWS, COLUMNS))
    top, left, bottom, right = [
        (0, 0, rows, COLUMNS),
        (0, 0, ROWS, columns),
        (rows // 2, 0, ROWS, COLUMNS),
        (0, columns // 2, ROWS, COLUMNS),
    ][random.integers(4)]

    def part(per_cell: int) -> tuple[slice, slice]:
        return slice(per_cell * top, per_cell * bottom), slice(per_cell * left, per_cell * right)

    grey[part(CELL)] = draw_texture(random)[part(CELL)]
    centres[part(2)], known[part(2)], measures[part(1)] = 0, 1, np.nan


def draw_sample(
    page: Prepared, levels: tuple[float, float], texture_share: float, random: np.random.Generator
) -> tuple[Floats, Floats, Floats, Floats]:
    """The input, the centres and where they are known at half its size, and the three measures or NaN for each cell."""
    view, across, down = choose_view(page, random)

    # Warped at twice the size and then averaged, as a scan is when it is reduced.
    double = 2 * view + np.array([[0, 0, 0.5], [0, 0, 0.5]], np.float32)
    outside = (float(random.uniform(0, 255)),)
    large = cv2.warpAffine(page.image, double, (2 * COLUMNS, 2 * ROWS), borderValue=outside)
    grey = (cv2.resize(large, (COLUMNS, ROWS), interpolation=cv2.INTER_AREA).astype(np.float32) - levels[0]) / (
        levels[1] - levels[0]
    )

    def fixed(points: Floats, cell: int) -> list[np.ndarray]:
        return [(((points + 0.5) / cell - 0.5) * 2**FRACTION_BITS).round().astype(np.int32)]

    centres = np.zeros((ROWS, COLUMNS), np.uint8)
    known = np.ones((ROWS // 2, COLUMNS // 2), np.float32)
    measures = np.full((ROWS // CELL, COLUMNS // CELL, 3), np.nan, np.float32)
    for outline in page.unmeasured:
        cv2.fillPoly(known, fixed(outline @ view[:, :2].T + view[:, 2], 2), (0,), shift=FRACTION_BITS)
    seen = []
    middles = np.array([line.centre[[0, -1]] for line in page.lines]) @ view[:, :2].T + view[:, 2]
    for index in np.flatnonzero((middles.max(1) > -30).all(1) & (middles.min(1) < (COLUMNS + 30, ROWS + 30)).all(1)):
        line = page.lines[index]
        path, height = line.centre @ view[:, :2].T + view[:, 2], line.height * down
        seen.append(Measured(path, height, line.baseline_drop * down, line.letter_width * across, line.text))
        cv2.polylines(centres, fixed(path, 1), False, (255,), max(2, round(CENTRE_THICKNESS * height) - 1), shift=FRACTION_BITS)
        letter = np.log(np.clip(seen[-1].letter_width / height / USUAL_LETTER, 0.3, 3)) if len(line.text) > 5 else np.nan
        values = (np.log(height / USUAL_HEIGHT), line.baseline_drop / line.height, letter)
        cv2.polylines(measures, fixed(path, CELL), False, values, 1, shift=FRACTION_BITS)
    halved = cv2.resize(centres, known.shape[::-1], interpolation=cv2.INTER_AREA).astype(np.float32) / 255
    if texture_share and random.random() < texture_share:
        cover_with_texture(grey, halved, known, measures, random)
    return 2 * spoil(grey, seen, random) - 1, halved, known, measures
