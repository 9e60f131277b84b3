"""Runs the frozen PP-OCRv5 recogniser on distorted lines, and keeps the inner features that the head reads."""

import pickle
import sys
from pathlib import Path

import cv2
import numpy as np
import onnx
import onnxruntime

from pages import Floats, Image
from prepare import LINE_ROWS, STRIP_MARGIN, STRIP_ROWS, Prepared
from spelling import count_letters, symbols
from synthetic import smooth_noise

RECOGNISER = "latin_PP-OCRv5_rec_mobile_infer.onnx"

# Three bands of a middle layer, which still show what Latin letters do not need; the last convolution; the encoder's output.
OUTPUTS = ["bands", "p2o.pd_op.pool2d.2.0", "p2o.pd_op.swish.6.0"]
FEATURES = 3 * 240 + 480 + 120

FRAME_WIDTH = 8
LETTER_WIDTH = 17
MARGIN = 20
LINES_PER_PAGE = 22
MOST_LETTERS = 110


def open_backbone(models: Path) -> onnxruntime.InferenceSession:
    model = onnx.load(models / RECOGNISER)
    pool = onnx.helper.make_node("AveragePool", ["p2o.pd_op.add.59.0"], ["bands"], kernel_shape=[4, 2], strides=[4, 2])
    model.graph.node.append(pool)
    del model.graph.output[:]
    model.graph.output.extend(onnx.helper.make_tensor_value_info(name, onnx.TensorProto.FLOAT, None) for name in OUTPUTS)
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    return onnxruntime.InferenceSession(model.SerializeToString(), options)


def features(backbone: onnxruntime.InferenceSession, line: Image) -> Floats:
    """A row for each frame."""
    grey = line.astype(np.float32) / 127.5 - 1
    outputs = backbone.run(OUTPUTS, {"x": np.repeat(grey[None, None], 3, 1)})
    return np.concatenate([output[0].transpose(2, 1, 0).reshape(output.shape[3], -1) for output in outputs], 1)


def distort(strip: Image, letters: int, random: np.random.Generator) -> Image:
    """The line as the line finder might cut it from another hand, with its contrast stretched as Akin stretches it."""
    length = strip.shape[1] - 2 * STRIP_MARGIN
    step = length / (letters * LETTER_WIDTH * np.exp(random.normal(0, 0.1)))
    before, after = np.clip(random.normal(MARGIN, 7, 2) * step, 4, STRIP_MARGIN)
    width = max(2, round((before + length + after) / step / FRAME_WIDTH)) * FRAME_WIDTH
    xs, ys = np.meshgrid(np.arange(width, dtype=np.float32), np.arange(LINE_ROWS, dtype=np.float32) - (LINE_ROWS - 1) / 2)
    tremor = random.uniform(0, 1.1)
    xs = STRIP_MARGIN - before + step * (xs + random.normal(0, 0.14) * ys + tremor * smooth_noise(random, xs.shape, 18))
    ys = (
        ys * np.exp(random.normal(0, 0.09))
        + tremor * smooth_noise(random, xs.shape, 18)
        + 1.3 * smooth_noise(random, (1, width), 200)
    )
    if step > 1.3:
        strip = np.asarray(cv2.GaussianBlur(strip, (0, 1), 0.4 * step), np.uint8)
    line = cv2.remap(
        strip, xs.astype(np.float32), (ys + (STRIP_ROWS - 1) / 2).astype(np.float32), 1, borderMode=cv2.BORDER_REPLICATE
    )
    pen = np.ones((2, 2), np.uint8)
    if random.random() < 0.12:
        line = cv2.erode(line, pen)
    elif random.random() < 0.08:
        line = cv2.addWeighted(line, 0.4, cv2.dilate(line, pen), 0.6, 0)
    ink, paper = np.percentile(line, [1, 60])
    grey = np.clip((line - ink) / max(16, paper - ink), 0, 1)
    if random.random() < 0.12:
        grey = np.clip((grey - random.uniform(0.5, 0.7)) * 4 + 0.5, 0, 1)
    if random.random() < 0.06:
        row = int(random.uniform(33, 42))
        cv2.line(grey, (0, row), (width, row + int(random.normal(0, 3))), (random.uniform(0, 0.6),), int(random.integers(1, 3)))
    return np.asarray(255 * grey ** np.exp(random.normal(0, 0.2)) + 0.5, np.uint8)


def main(models: Path, work: Path) -> None:
    cv2.setNumThreads(1)
    backbone = open_backbone(models)
    (work / "features").mkdir(exist_ok=True)
    for number, path in enumerate(sorted((work / "pages").iterdir())):
        if (target := work / "features" / path.name).exists():
            continue
        page, random = Prepared(**pickle.loads(path.read_bytes())), np.random.default_rng(number)
        strips = [(strip, text) for strip, text in page.strips if count_letters(text) <= MOST_LETTERS][:LINES_PER_PAGE]
        lines = [(features(backbone, distort(strip, count_letters(text), random)), symbols(text)) for strip, text in strips]
        target.write_bytes(pickle.dumps((page.source, [(frames.astype(np.float16), text) for frames, text in lines])))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
