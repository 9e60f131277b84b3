"""Pages set from Debian's fonts and word lists, for the scripts and type that the transcribed pages lack."""

import subprocess
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from fontTools.ttLib import TTFont

from geometry import HEIGHT_PER_SPREAD
from pages import Floats, Image, Line, Page

LINE_HEIGHT = 48
WORDS_PER_FONT = 450
ASCENT, DESCENT = 72, 48


@dataclass(frozen=True)
class Style:
    """Fonts that share word lists. The share is of all synthetic pages."""

    share: float
    word_lists: tuple[str, ...]
    fonts: tuple[str, ...]
    handwritten: float
    has_long_s: bool = False
    is_right_to_left: bool = False


GERMAN, ENGLISH, FRENCH = "dict/ngerman", "dict/american-english", "dict/french"
STYLES = [
    Style(0.2, (GERMAN,), ("Blankenburg_UNZ1A", "Gamaliel", "Rusch-GoticoAntiqua100G", "Jessen-Cicero12"), 0.1, has_long_s=True),
    Style(0.12, (GERMAN, ENGLISH, FRENCH), ("EBGaramond08-Regular", "EBGaramond12-Italic", "OldStandard-Regular",
          "OldStandard-Italic", "JunicodeTwoBeta-Regular", "JunicodeTwoBeta-Italic"), 0.0, has_long_s=True),
    Style(0.2, (GERMAN, ENGLISH), ("Joscelyn-Regular", "Kristi", "DancingScript-Regular", "Ecolier-court",
          "dkgIt", "Breip"), 1.0),
    Style(0.24, ("hunspell/ar.dic",), ("Amiri-Regular", "Scheherazade-Regular", "Lateef-Regular", "Alkalami-Light",
          "Harmattan-Regular", "KacstPen", "KacstFarsi", "NotoNastaliqUrdu-Regular"), 0.9, is_right_to_left=True),
    Style(0.1, ("hunspell/el_GR.dic",), ("GFSGazis", "GFSPorson", "GFSSolomos", "EBGaramond12-Italic"), 0.7),
    Style(0.06, ("dict/bulgarian",), ("OldStandard-Italic", "OldStandard-Regular", "TriodPostnaja"), 0.6),
    Style(0.06, ("hunspell/he_IL.dic",), ("FrankRuehlCLM-Medium", "NotoRashiHebrew-Regular", "StamSefaradCLM"), 0.6,
          is_right_to_left=True),
    Style(0.02, ("hunspell/hi_IN.dic",), ("Lohit-Devanagari", "NotoSerifDevanagari-Regular"), 0.6),
]  # fmt: skip


@dataclass
class Word:
    """Ink from 0 to 255, scaled to the line height, and the row of its baseline."""

    text: str
    ink: Image
    baseline: int


@cache
def read_words(name: str) -> list[str]:
    content = Path("/usr/share", name).read_bytes()
    text = content.decode("iso8859_7" if "el_GR" in name and b"\xce\xb1" not in content[:5000] else "utf-8", "ignore")
    words = (line.split("/")[0].strip() for line in text.splitlines()[1:])
    return [word for word in words if 1 < len(word) < 13 and not any(sign.isascii() and not sign.isalpha() for sign in word)]


def choose_words(style: Style, random: np.random.Generator) -> list[str]:
    """Word lists hold mostly long words, and running text short ones."""
    chosen = []
    for name in style.word_lists:
        words = read_words(name)
        lengths = np.array([len(word) for word in words])
        odds = np.exp(-0.2 * lengths) / (np.bincount(lengths)[lengths] + 300)
        for index in random.choice(len(words), WORDS_PER_FONT // len(style.word_lists), p=odds / odds.sum()):
            word = words[index].capitalize() if random.random() < 0.1 else words[index]
            word = word.upper() if random.random() < 0.02 else word
            word += random.choice(list(",,..;:/-")) if random.random() < 0.15 and not style.is_right_to_left else ""
            chosen.append(word)
    return chosen


@cache
def draw_words(style: Style, font: str) -> list[Word]:
    path = next(Path("/usr/share/fonts").rglob(f"{font}.[ot]tf"))
    known = {chr(code) for code in TTFont(path).getBestCmap()}
    texts = [text for text in choose_words(style, np.random.default_rng(list(font.encode()))) if set(text) <= known]
    if style.has_long_s and "ſ" in known:
        texts = [text[:-2].replace("s", "ſ") + text[-2:] for text in texts]
    inks = []
    for start in range(0, len(texts), 200):
        with tempfile.NamedTemporaryFile(suffix=".png") as sheet:
            options = ["--font-size=56", f"--font-extents={ASCENT},{DESCENT},0", "--margin=0,24", "--text-file=-"]
            words = "\n".join(texts[start : start + 200]).encode()
            subprocess.run(["hb-view", path, *options, "-o", sheet.name], input=words, check=True)
            drawn = 255 - np.asarray(cv2.imread(sheet.name, cv2.IMREAD_GRAYSCALE), np.uint8)
        inks += [ink[:, : np.flatnonzero(ink.any(0))[-1] + 1] for ink in np.split(drawn, len(texts[start : start + 200]))]

    profile, rows = np.sum([ink.sum(1) for ink in inks], 0), np.arange(ASCENT + DESCENT)
    spread = np.average(np.abs(rows - np.average(rows, weights=profile)), weights=profile)
    scale = LINE_HEIGHT / (HEIGHT_PER_SPREAD * spread)
    trimmed = (ink[:, np.flatnonzero(ink.any(0))[0] :] for ink in inks)
    scaled = (np.asarray(cv2.resize(ink, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA), np.uint8) for ink in trimmed)
    return [Word(text, ink, round(ASCENT * scale)) for text, ink in zip(texts, scaled, strict=True)]


def smooth_noise(random: np.random.Generator, shape: tuple[int, ...], cell: float) -> Floats:
    """Standard normal values, one for each cell of so many pixels, and smooth between them."""
    coarse = random.standard_normal((int(shape[0] / cell) + 2, int(shape[1] / cell) + 2), np.float32)
    return np.asarray(cv2.resize(coarse, (shape[1], shape[0]), interpolation=cv2.INTER_CUBIC), np.float32)


def set_column(
    ink: Image, left: int, right: int, pitch: float, words: list[Word], style: Style, unsteady: float, random: np.random.Generator
) -> list[Line]:
    lines = []
    space, slant = random.uniform(0.12, 0.42) * LINE_HEIGHT, unsteady * random.uniform(-0.15, 0.45)
    tilt = unsteady * random.uniform(-0.22, 0.03) if style.is_right_to_left else 0
    for y in np.arange(random.uniform(100, 200), ink.shape[0] - 110, pitch):
        if random.random() < 0.05:
            continue
        start = left + (random.uniform(0, 0.4) * (right - left) if random.random() < 0.15 else 0)
        end = right - (random.uniform(0, 0.6) * (right - start) if random.random() < 0.15 else 0)
        placed: list[tuple[Word, float]] = []
        while True:
            word, stretch = words[random.integers(len(words))], float(np.exp(unsteady * random.normal(0, 0.1)))
            if sum(w.ink.shape[1] * s + space for w, s in placed) + word.ink.shape[1] * stretch > end - start:
                break
            placed.append((word, stretch))
        if not placed:
            continue
        spare = end - start - sum(w.ink.shape[1] * s + space for w, s in placed) + space
        gap, x = space + min(spare / max(1, len(placed) - 1), space), start
        for word, stretch in placed:
            lean, turn = slant + unsteady * random.normal(0, 0.06), tilt + unsteady * random.normal(0, 0.02)
            rows, width = word.ink.shape[0], word.ink.shape[1] * stretch
            move = np.array([[stretch, -lean, lean * word.baseline + 24], [turn, 1, -turn * word.ink.shape[1] / 2]])
            warped = cv2.warpAffine(word.ink, move, (int(width) + 48, rows))
            top = max(0, int(y + unsteady * random.normal(0, 1.5)) - word.baseline)
            target = ink[top : top + rows, int(x) - 24 : int(x) - 24 + warped.shape[1]]
            np.maximum(target, warped[: target.shape[0], : target.shape[1]], out=target)
            x += width + gap
        up, down = min(0.72 * pitch, 0.8 * LINE_HEIGHT), min(0.33 * pitch, 0.4 * LINE_HEIGHT)
        end = x - gap
        outline = np.array([[start, y - up], [end, y - up], [end, y + down], [start, y + down]], np.float32)
        texts = [word.text for word, _ in (placed[::-1] if style.is_right_to_left else placed)]
        lines.append(Line(np.array([[start, y], [end, y]], np.float32), outline, " ".join(texts)))
    return lines


def make_page(seed: int) -> Page:
    random = np.random.default_rng(seed)
    style = STYLES[random.choice(len(STYLES), p=[style.share for style in STYLES])]
    words = draw_words(style, style.fonts[random.integers(len(style.fonts))])
    unsteady = random.uniform(0.5, 1.3) if random.random() < style.handwritten else 0.0
    ink = np.zeros((1100, 1500), np.uint8)
    pitch = LINE_HEIGHT * (random.uniform(0.8, 1.6) if unsteady else random.uniform(0.78, 1.25))
    edges = np.linspace(random.uniform(60, 250), 1500 - random.uniform(40, 200), random.choice([2, 2, 3])).astype(int)
    gutter = int(LINE_HEIGHT * random.uniform(0.6, 1.8))
    lines = []
    for left, right in zip(edges, edges[1:], strict=False):
        lines += set_column(ink, left, right - gutter, pitch, words, style, unsteady, random)
        if gutter < 1.1 * LINE_HEIGHT:
            ink[80:-80, right - gutter // 2 - 1 : right - gutter // 2 + 2] = 255

    xs, ys = np.meshgrid(np.arange(ink.shape[1], dtype=np.float32), np.arange(ink.shape[0], dtype=np.float32))
    tremor = np.float32(0.3 + 1.1 * unsteady)
    shaken = cv2.remap(
        ink, xs + tremor * smooth_noise(random, ink.shape, 12), ys + tremor * smooth_noise(random, ink.shape, 12), 1
    )
    blurred = cv2.GaussianBlur(shaken, (0, 0), random.uniform(0.6, 1.2)).astype(np.float32) / 255
    level = random.uniform(0.12, 0.42) + random.uniform(0.02, 0.07) * smooth_noise(random, ink.shape, 2.5)
    printed = np.clip((blurred - np.maximum(level, 0.1)) * random.uniform(3, 7) + 0.3, 0, 1)
    show_through = cv2.GaussianBlur(np.roll(printed[:, ::-1], random.integers(40), 0), (0, 0), 2) * random.uniform(0, 0.25)
    darkness = np.maximum(printed * np.clip(1 + 0.12 * smooth_noise(random, ink.shape, 40), 0.5, 1), show_through)
    paper = random.uniform(170, 245) + 5 * smooth_noise(random, ink.shape, 200) + 3 * smooth_noise(random, ink.shape, 2)
    return Page(np.clip(paper * (1 - random.uniform(0.5, 0.95) * darkness), 0, 255).astype(np.uint8), lines)
