"""The network from the backbone's features to letter probabilities. Head in Akin.Spotting runs and fine-tunes the same."""

import torch
from torch import Tensor, nn
from torch.nn.functional import dropout, layer_norm, pad, relu

from backbone import FEATURES

CHANNELS = 256
DILATIONS = (1, 2, 1, 3)
INNER_CHANNELS = 192

# The last features are those from which the recogniser reads its own letters.
RECOGNISER_FEATURES = 120


class Block(nn.Module):
    """A residual convolution over three frames."""

    def __init__(self, dilation: int) -> None:
        super().__init__()
        self.dilation = dilation
        self.gather = nn.Linear(3 * CHANNELS, INNER_CHANNELS)
        self.spread = nn.Linear(INNER_CHANNELS, CHANNELS)

    def forward(self, frames: Tensor) -> Tensor:
        padded = pad(layer_norm(frames, (CHANNELS,)), (0, 0, self.dilation, self.dilation))
        window = torch.cat([padded[k * self.dilation :][: len(frames)] for k in range(3)], 1)
        return frames + self.spread(relu(self.gather(window)))


class Head(nn.Module):
    """Takes the frames of lines end to end. Their margins keep them apart."""

    mean: Tensor
    scale: Tensor

    def __init__(self, classes: int) -> None:
        super().__init__()
        self.register_buffer("mean", torch.zeros(FEATURES))
        self.register_buffer("scale", torch.ones(FEATURES))
        self.input = nn.Linear(FEATURES, CHANNELS)
        self.blocks = nn.ModuleList(Block(dilation) for dilation in DILATIONS)
        self.output = nn.Linear(CHANNELS + RECOGNISER_FEATURES, classes)

    def forward(self, features: Tensor, kept: Tensor | None = None) -> Tensor:
        """`kept` multiplies the standardised features, for dropout."""
        standard = (features - self.mean.to(features.dtype)) * self.scale.to(features.dtype)
        standard = standard if kept is None else standard * kept
        frames = self.input(standard)
        for block in self.blocks:
            frames = block(frames)
        frames = dropout(layer_norm(frames, (CHANNELS,)), 0.1, self.training)
        return self.output(torch.cat([frames.to(standard.dtype), standard[:, -RECOGNISER_FEATURES:]], 1))

    def hidden(self, features: Tensor) -> Tensor:
        """What the embedding reduces: the frames after the first block, which show shapes, and after the last."""
        frames = [self.input((features - self.mean) * self.scale)]
        for block in self.blocks:
            frames.append(block(frames[-1]))
        return torch.cat([layer_norm(frames[1], (CHANNELS,)), layer_norm(frames[-1], (CHANNELS,))], 1)

    def weights(self) -> dict[str, Tensor]:
        """A weight is inputs by outputs."""
        tensors = {name: tensor.detach().t().contiguous() for name, tensor in self.state_dict().items()}
        return {name: tensor if name in ("mean", "scale") else tensor.to(torch.float16) for name, tensor in tensors.items()}
