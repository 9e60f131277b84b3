"""Transcribed pages, and the public repositories that they come from."""

import random
import subprocess
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import cv2
import numpy as np
from numpy.typing import NDArray

type Image = NDArray[np.uint8]
type Floats = NDArray[np.float32]

# Each repository, with the folders that are left out because Akin is tested on their books.
REPOSITORIES: dict[str, list[str]] = {
    "HTR-United/CREMMA-MSS-17": [],
    "HTR-United/CREMMA-MSS-18": ["bastille", "rousseau"],
    "HTR-United/CREMMA-MSS-20": [],
    "HTR-United/cremma-medieval": [],
    "HTR-United/CREMMA-Medieval-LAT": [],
    "HTR-United/lectaurep-repertoires": [],
    "HTR-United/timeuscorpus": [],
    "HTR-United/tapuscorpus": ["btv1b52502601r"],
    "HTRomance-Project/medieval-latin": ["lat-17901", "lat-16204"],
    "HTRomance-Project/medieval-french": [],
    "HTRomance-Project/modern-roman-languages": [],
    "ksefil/NuBIS-OCR": [],
}

# Many hands teach more than many pages of one. These folders hold many hands or books each.
PAGES_PER_FOLDER = 8
PAGES_PER_MIXED_FOLDER = 40
MIXED_FOLDERS = ("NuBIS", "random", "recueil", "autographes", "correspondance", "timeus", "dépêches")


@dataclass
class Line:
    """A line as transcribers give it. Points are rows of x and y."""

    baseline: Floats
    outline: Floats
    text: str


@dataclass
class Page:
    """A grey scan with its lines."""

    image: Image
    lines: list[Line]


def find_transcripts(data: Path) -> list[tuple[Path, Path]]:
    """Pairs of an ALTO file and its scan. Clones the repositories that the folder lacks."""
    chosen: list[tuple[Path, Path]] = []
    for repository, left_out in REPOSITORIES.items():
        root = data / repository.split("/")[1]
        if not root.exists():
            subprocess.run(["git", "clone", "--depth", "1", f"https://github.com/{repository}", root], check=True)
        scans = [path for path in sorted(root.rglob("*")) if path.suffix.lower() in (".jpg", ".jpeg", ".png", ".tif")]
        folders: dict[Path, list[tuple[Path, Path]]] = defaultdict(list)
        for xml in sorted(root.rglob("*.xml")):
            if any(name in str(xml.relative_to(root)).lower() for name in left_out) or b"<alto" not in xml.read_bytes()[:600]:
                continue
            namesakes = [scan for scan in scans if scan.stem == xml.stem]
            beside = [scan for scan in namesakes if scan.parent == xml.parent]
            if beside or len(namesakes) == 1:
                folders[xml.parent].append((xml, (beside or namesakes)[0]))
        for folder, pairs in folders.items():
            is_mixed = any(name in str(folder.relative_to(data)) for name in MIXED_FOLDERS)
            chosen += random.Random(0).sample(pairs, min(len(pairs), PAGES_PER_MIXED_FOLDER if is_mixed else PAGES_PER_FOLDER))
    return chosen


def read_page(xml: Path, scan: Path) -> Page | None:
    """None if the scan cannot be read, or does not have the shape that the transcript declares."""
    root = ElementTree.parse(xml).getroot()
    declared = root.find(".//{*}Page")
    image = cv2.imread(str(scan), cv2.IMREAD_GRAYSCALE)
    if declared is None or image is None:
        return None
    scale = image.shape[1] / float(declared.attrib["WIDTH"])
    if abs(scale * float(declared.attrib["HEIGHT"]) / image.shape[0] - 1) > 0.01:
        return None

    def points(text: str) -> Floats:
        return (np.array(text.replace(",", " ").split(), np.float32).reshape(-1, 2) * scale).astype(np.float32)

    lines = []
    for line in root.iterfind(".//{*}TextLine"):
        polygon = line.find("{*}Shape/{*}Polygon")
        if polygon is not None and len(line.get("BASELINE", "").split()) > 1:
            text = " ".join(word.get("CONTENT", "") for word in line.iterfind("{*}String"))
            lines.append(Line(points(line.attrib["BASELINE"]), points(polygon.attrib["POINTS"]), text))
    return Page(np.asarray(image, np.uint8), lines)
