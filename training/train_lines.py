"""Trains the line network."""

import sys
from collections import Counter
from pathlib import Path

import cv2
import numpy as np
import torch
from safetensors.torch import save_file
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits, pixel_shuffle, smooth_l1_loss

from line_network import LineNetwork
from line_samples import draw_sample
from prepare import load
from schedule import train

# The last step of each phase, and its share of samples with a texture. Textures come once the lines are learned.
PHASES = [(14_000, 0.0), (17_500, 0.3)]
BATCH = 8
SYNTHETIC_SHARE = 0.22


def main(work: Path, output: Path) -> None:
    cv2.setNumThreads(1)
    torch.manual_seed(0)
    pages = load(work)
    levels = []
    for page in pages:
        page.strips.clear()
        darkest, lightest = np.percentile(page.image[::3, ::3], [0.5, 99.5])
        levels.append((float(min(darkest, lightest - 64)), float(lightest)))

    # A source with many pages counts for more, but not in proportion.
    counts = Counter(page.source for page in pages)
    is_real = np.array([page.source != "synthetic" for page in pages])
    odds = np.array([counts[page.source] ** -0.4 for page in pages])
    odds = np.where(is_real, (1 - SYNTHETIC_SHARE) * odds / odds[is_real].sum(), SYNTHETIC_SHARE / (~is_real).sum())
    network = LineNetwork().to(memory_format=torch.channels_last)

    def losses(step: int) -> Tensor:
        textures = next(share for last, share in PHASES if step <= last)
        random = np.random.default_rng(step)
        samples = [
            draw_sample(pages[index], levels[index], textures, random) for index in random.choice(len(pages), BATCH, p=odds)
        ]
        grey, centres, known, measures = (torch.from_numpy(np.stack(part)) for part in zip(*samples, strict=True))
        with torch.autocast("cpu", torch.bfloat16):
            outputs = network(grey[:, None].contiguous(memory_format=torch.channels_last)).float()
        logits = pixel_shuffle(outputs[:, :4], 2)[:, 0]
        marked = binary_cross_entropy_with_logits(logits, centres, known, pos_weight=torch.tensor(2.0))
        given = ~measures.isnan()
        measured = smooth_l1_loss(outputs[:, 4:].permute(0, 2, 3, 1)[given], measures[given], beta=0.05)
        return torch.stack([4 * marked, 2 * measured])

    for last, _ in PHASES:
        train(network, losses, last, 3e-3, work / "lines.checkpoint", lambda: "")
    save_file(network.weights(), output)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
