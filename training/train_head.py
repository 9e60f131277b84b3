"""Trains the head with CTC on the backbone's features."""

import pickle
import sys
import unicodedata
import zlib
from collections import Counter
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import numpy as np
import onnx
import torch
from safetensors.torch import save_file
from torch import Tensor
from torch.nn.functional import ctc_loss
from torch.nn.utils.rnn import pad_sequence

from backbone import FEATURES, RECOGNISER
from head import RECOGNISER_FEATURES, Head
from schedule import train

STEPS = 12_000
BATCH = 20
DROPOUT = 0.25
EMBEDDING_SIZE = 32

# Rarer symbols get no class, and their lines are left out.
FEWEST_OCCURRENCES = 25

# One source in so many is held out, to show how other hands are read.
SOURCES_PER_HELD_OUT = 25

# How much of the recogniser's own logits the output starts from.
RECOGNISER_WEIGHT = 0.5


@dataclass
class Sample:
    source: str
    features: Tensor
    text: str


def load_samples(work: Path) -> list[Sample]:
    samples = []
    for path in sorted((work / "features").iterdir()):
        source, lines = pickle.loads(path.read_bytes())
        samples += [
            Sample(source, torch.from_numpy(frames).bfloat16(), text) for frames, text in lines if len(frames) > len(text)
        ]
    return samples


def start_from_recogniser(head: Head, alphabet: str, models: Path) -> None:
    constants = {tensor.name: onnx.numpy_helper.to_array(tensor) for tensor in onnx.load(models / RECOGNISER).graph.initializer}
    weights, biases = torch.tensor(constants["linear_8.w_0"]), torch.tensor(constants["linear_8.b_0"])
    known = ["", *(models / "ppocrv5_latin_dict.txt").read_text().splitlines(), " "]
    weights, biases = weights - weights[:, :1], biases - biases[0]
    mean, scale = head.mean[-RECOGNISER_FEATURES:], head.scale[-RECOGNISER_FEATURES:]
    with torch.no_grad():
        head.output.weight.mul_(0.3)
        head.output.bias.fill_(-6)
        for index, symbol in enumerate(["", *alphabet]):
            if symbol in known:
                column = known.index(symbol)
                head.output.weight[index, -RECOGNISER_FEATURES:] = RECOGNISER_WEIGHT * weights[:, column] / scale
                head.output.bias[index] = RECOGNISER_WEIGHT * (biases[column] + mean @ weights[:, column])


def edit_distance(first: str, second: str) -> int:
    row = list(range(len(second) + 1))
    for i, a in enumerate(first, 1):
        diagonal, row[0] = row[0], i
        for j, b in enumerate(second, 1):
            diagonal, row[j] = row[j], min(row[j] + 1, row[j - 1] + 1, diagonal + (a != b))
    return row[-1]


def error_rate(head: Head, samples: list[Sample], alphabet: str) -> float:
    with torch.no_grad():
        paths = [head(sample.features.float()).argmax(1).tolist() for sample in samples]
    readings = ["".join(alphabet[index - 1] for index, _ in groupby(path) if index) for path in paths]
    wrong = sum(edit_distance(reading, sample.text) for reading, sample in zip(readings, samples, strict=True))
    return wrong / sum(len(sample.text) for sample in samples)


def fit_embedding(head: Head, samples: list[Sample]) -> dict[str, Tensor]:
    """The principal axes of the hidden frames, half whitened, as Embedding in Akin.Spotting fits them to a book."""
    with torch.no_grad():
        hidden = torch.cat([head.eval().hidden(sample.features.float()) for sample in samples])
    variances, axes = torch.linalg.eigh(hidden.T.cov())
    weight = (axes * variances.clamp(min=1e-6) ** -0.25).flip(1)[:, :EMBEDDING_SIZE].contiguous()
    return {"embedding.weight": weight, "embedding.bias": -hidden.mean(0) @ weight}


def main(models: Path, work: Path, output: Path) -> None:
    torch.manual_seed(0)
    samples = load_samples(work)
    counts = Counter(symbol for sample in samples for symbol in sample.text)
    alphabet = "".join(
        sorted(s for s, count in counts.items() if count >= FEWEST_OCCURRENCES and unicodedata.category(s)[0] != "C")
    )
    classes = {symbol: index for index, symbol in enumerate(alphabet, 1)}
    samples = [sample for sample in samples if set(sample.text) <= classes.keys()]

    def is_held_out(sample: Sample) -> bool:
        return sample.source != "synthetic" and zlib.crc32(sample.source.encode()) % SOURCES_PER_HELD_OUT == 0

    held_out, samples = [sample for sample in samples if is_held_out(sample)], [s for s in samples if not is_held_out(s)]
    print(f"{len(samples)} lines and {len(alphabet)} symbols; held out: {sorted({sample.source for sample in held_out})}")

    head = Head(len(alphabet) + 1)
    some = torch.cat([sample.features for sample in samples[::40]]).float()
    head.mean, head.scale = some.mean(0), 1 / (some.std(0) + 0.1 * some.std(0).median())
    start_from_recogniser(head, alphabet, models)

    # Drawing masks takes longer than the step itself, so they are cut from one that is drawn once.
    masks = (torch.rand(4 * 4096, FEATURES) > DROPOUT).bfloat16() / (1 - DROPOUT)

    def losses(step: int) -> Tensor:
        random = np.random.default_rng(step)
        batch = [samples[index] for index in random.integers(len(samples), size=BATCH)]
        lengths = [len(sample.features) for sample in batch]

        # Few different sizes let the matrix library reuse its plans.
        rows = -(-sum(lengths) // 128) * 128
        features = torch.cat([*(sample.features for sample in batch), batch[0].features[-1:].expand(rows - sum(lengths), -1)])
        kept = masks[(first := random.integers(len(masks) - rows)) : first + rows].clone()
        for start in random.integers(rows, size=rows // 50):
            kept[start : start + random.integers(1, 3)] = 0
        with torch.autocast("cpu", torch.bfloat16):
            logits = head(features, kept).float()[: sum(lengths)]
        targets = torch.tensor([classes[symbol] for sample in batch for symbol in sample.text])
        frames = pad_sequence(list(logits.log_softmax(1).split(lengths)))
        loss = ctc_loss(frames, targets, tuple(lengths), tuple(len(s.text) for s in batch), reduction="sum", zero_infinity=True)
        return (loss / len(targets))[None]

    def report() -> str:
        return f"error rate on other hands {error_rate(head, held_out[:: len(held_out) // 150], alphabet):.3f}"

    train(head, losses, STEPS, 1.5e-3, work / "head.checkpoint", report)
    save_file(head.weights() | fit_embedding(head, samples[::40]), output, {"alphabet": alphabet})


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3]))
