"""A small U-Net that marks the centre of each line. LineNetwork in Akin.Spotting runs the same layers."""

import torch
from torch import Tensor, nn
from torch.nn.functional import interpolate, relu
from torch.nn.utils.fusion import fuse_conv_bn_eval

# For each cell of 4 x 4 pixels: four logits of lying on a line's centre, one for each quarter, then the logarithm of the
# height over USUAL_HEIGHT, the baseline's drop in heights, and the logarithm of the letter width over USUAL_LETTER heights.
OUTPUTS = 7
CELL = 4
USUAL_HEIGHT = 20.0
USUAL_LETTER = 0.4


class Layer(nn.Module):
    """A convolution with batch normalisation."""

    def __init__(self, inputs: int, outputs: int, size: int = 3, stride: int = 1, dilation: tuple[int, int] = (1, 1)) -> None:
        super().__init__()
        padding = (dilation[0] * ((size - 1) // 2), dilation[1] * ((size - 1) // 2))
        self.convolution = nn.Conv2d(inputs, outputs, size, stride, padding, dilation, bias=False)
        self.normalisation = nn.BatchNorm2d(outputs, momentum=0.03)

    def forward(self, x: Tensor) -> Tensor:
        return self.normalisation(self.convolution(x))


class LineNetwork(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.down4 = Layer(1, 32, size=8, stride=4)
        self.mix4 = Layer(32, 32)
        self.down8 = Layer(32, 64, size=4, stride=2)
        self.mix8 = Layer(64, 64)
        self.down16 = Layer(64, 96, size=2, stride=2)
        self.near16 = Layer(96, 96, dilation=(1, 2))
        self.far16 = Layer(96, 96, dilation=(2, 4))
        self.up8 = Layer(96, 64, size=1)
        self.join8 = Layer(64, 64)
        self.up4 = Layer(64, 32, size=1)
        self.join4 = Layer(32, 32)
        self.output = nn.Conv2d(32, OUTPUTS, 1)

    def forward(self, grey: Tensor) -> Tensor:
        """From -1 for ink to 1 for paper, with sides that are multiples of 16."""
        fine = relu(self.mix4(relu(self.down4(grey))))
        middle = relu(self.down8(fine))
        middle = middle + relu(self.mix8(middle))
        coarse = relu(self.down16(middle))
        coarse = coarse + relu(self.near16(coarse))
        coarse = coarse + relu(self.far16(coarse))
        middle = relu(self.join8(middle + interpolate(self.up8(coarse), scale_factor=2)))
        fine = relu(self.join4(fine + interpolate(self.up4(middle), scale_factor=2)))
        return self.output(fine)

    def weights(self) -> dict[str, Tensor]:
        """With the normalisations folded in. A weight is rows by columns by inputs by outputs."""
        tensors = {}
        for name, layer in self.eval().named_children():
            folded = fuse_conv_bn_eval(layer.convolution, layer.normalisation) if isinstance(layer, Layer) else layer
            tensors[f"{name}.weight"] = folded.weight.detach().permute(2, 3, 1, 0)
            tensors[f"{name}.bias"] = folded.bias.detach()
        return {name: tensor.to(torch.float16).contiguous() for name, tensor in tensors.items()}
