"""The training loop that both networks share."""

import math
import time
from collections.abc import Callable
from pathlib import Path

import torch
from torch import Tensor, nn

STEPS_PER_CHECKPOINT = 250
WARM_UP_STEPS = 150

# The rate is held, and falls to 0 over this last share of the steps.
DECAY_SHARE = 0.45


def train(
    network: nn.Module, losses: Callable[[int], Tensor], steps: int, rate: float, checkpoint: Path, report: Callable[[], str]
) -> None:
    """Minimises the sum of a step's losses with AdamW, and resumes from the checkpoint if there is one."""
    matrices = [parameter for parameter in network.parameters() if parameter.dim() > 1]
    vectors = [parameter for parameter in network.parameters() if parameter.dim() <= 1]
    groups = [{"params": matrices, "weight_decay": 0.05}, {"params": vectors, "weight_decay": 0.0}]
    optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.98), fused=True)
    done = 0
    if checkpoint.exists():
        done, weights, moments = torch.load(checkpoint)
        network.load_state_dict(weights)
        optimiser.load_state_dict(moments)

    recent, started = [], time.monotonic()
    for step in range(done + 1, steps + 1):
        decayed = max(0.0, 1 - (steps - step) / (DECAY_SHARE * steps))
        for group in optimiser.param_groups:
            group["lr"] = rate * min(1, step / WARM_UP_STEPS) * (1 - math.sqrt(decayed))
        network.train()
        parts = losses(step)
        optimiser.zero_grad()
        parts.sum().backward()
        nn.utils.clip_grad_norm_(network.parameters(), 2.0)
        optimiser.step()
        recent.append(parts.detach())
        if step % STEPS_PER_CHECKPOINT == 0 or step == steps:
            torch.save((step, network.state_dict(), optimiser.state_dict()), checkpoint.with_suffix(".draft"))
            checkpoint.with_suffix(".draft").replace(checkpoint)
            network.eval()
            means = " ".join(f"{loss:.3f}" for loss in torch.stack(recent).mean(0).tolist())
            print(f"step {step}, {time.monotonic() - started:.0f} s: losses {means} {report()}", flush=True)
            recent.clear()
