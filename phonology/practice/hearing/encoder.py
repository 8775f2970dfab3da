"""The pretrained speech encoder of the `hama` package, run with NumPy.

hama's own engine has no build for Windows and gives only its last layer, so the weights are read
from its data file. The network is a four-block Conformer (Gulati and others, 2020).
"""

import struct
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from phonology.practice.recording import Floats

WIDTH, BLOCKS = 144, 4

_FILE = "hama/assets/asr_waveform.hama"
_HOP = 160  # samples: 10 ms
_HEADS = 4
_HALF = np.float32(0.5)
_TYPES = ("<f4", "<f2")
# The export kept the names of biases and norms, but numbered the matrices: nine numbers to a block.
_FIRST_MATRIX = 829
_MATRICES = {"ffn1.fc1": 0, "ffn1.fc2": 1, "attn.in_proj": 2, "attn.out_proj": 6, "ffn2.fc1": 7, "ffn2.fc2": 8}
_STEM, _FIRST_DEPTHWISE = 801, 804

Weights = dict[str, Floats]


def mel_power(samples: Floats) -> Floats:
    """The power in 80 mel bands; frame n is centred on n × 10 ms."""
    weights = _tensors()
    window = weights["stft_real_kernel"][0, 0]  # the transform's kernel for 0 Hz is the window itself
    frames = sliding_window_view(np.pad(samples, len(window) // 2), len(window))[::_HOP]
    pieces = np.array_split(frames, len(frames) // 1000 + 1)
    return np.concatenate([np.abs(np.fft.rfft(piece * window)) ** 2 @ weights["mel_fb"] for piece in pieces])


def encode(log_mel: Floats) -> Floats:
    """The output of every block, side by side, for every second frame. Memory grows as the square of the length."""
    weights = _tensors()
    triples = sliding_window_view(np.pad(log_mel, ((1, 1), (0, 0))), 3, axis=0)[::2]
    stem = weights[f"onnx::Conv_{_STEM}"].reshape(WIDTH, -1).astype(np.float32)
    hidden = _gelu(triples.reshape(len(triples), -1) @ stem.T + weights[f"onnx::Conv_{_STEM + 1}"])
    outputs = []
    for block in map(_block, range(BLOCKS)):
        hidden = hidden + _feed_forward(hidden, block, "ffn1") * _HALF
        hidden += _attention(hidden, block)
        hidden += _convolution(hidden, block)
        hidden = _norm(hidden + _feed_forward(hidden, block, "ffn2") * _HALF, block, "norm")
        outputs.append(hidden)
    return np.hstack(outputs)


def _feed_forward(hidden: Floats, block: Weights, name: str) -> Floats:
    inner = _linear(_norm(hidden, block, f"{name}.norm"), block, f"{name}.fc1")
    return _linear(inner * _sigmoid(inner), block, f"{name}.fc2")


def _attention(hidden: Floats, block: Weights) -> Floats:
    projected = _linear(_norm(hidden, block, "attn_norm"), block, "attn.in_proj")
    queries, keys, values = projected.reshape(len(hidden), 3, _HEADS, -1).transpose(1, 2, 0, 3)
    scores = (queries / (WIDTH // _HEADS) ** 0.5) @ keys.transpose(0, 2, 1)
    scores -= scores.max(axis=2, keepdims=True)
    np.exp(scores.clip(-30, out=scores), out=scores)  # smaller numbers would be subnormal, which is slow
    mixed = scores @ values / scores.sum(axis=2, keepdims=True)
    return _linear(mixed.transpose(1, 0, 2).reshape(-1, WIDTH), block, "attn.out_proj")


def _convolution(hidden: Floats, block: Weights) -> Floats:
    doubled = _linear(_norm(hidden, block, "conv.norm"), block, "conv.pointwise1")
    gated = doubled[:, :WIDTH] * _sigmoid(doubled[:, WIDTH:])
    kernel = block["conv.depthwise.weight"]
    padded = np.pad(gated, ((len(kernel) // 2,) * 2, (0, 0)))
    windows = sliding_window_view(padded, len(kernel), axis=0).transpose(0, 2, 1)
    spread = np.einsum("tkc,kc->tc", windows, kernel) + block["conv.depthwise.bias"]
    return _linear(spread * _sigmoid(spread), block, "conv.pointwise2")


def _linear(inputs: Floats, block: Weights, name: str) -> Floats:
    return inputs @ block[f"{name}.weight"] + block[f"{name}.bias"]


def _norm(hidden: Floats, block: Weights, name: str) -> Floats:
    centred = hidden - hidden.mean(axis=1, keepdims=True)
    spread = np.sqrt((centred * centred).mean(axis=1, keepdims=True) + 1e-5)
    return np.asarray(centred / spread * block[f"{name}.weight"] + block[f"{name}.bias"])


def _sigmoid(values: Floats) -> Floats:
    return np.asarray(0.5 + 0.5 * np.tanh(0.5 * values))


def _gelu(values: Floats) -> Floats:
    cubic = np.asarray(1.5957691 * (values + 0.044715 * values * values * values), np.float32)
    return values * _sigmoid(cubic)


def _block(number: int) -> Weights:
    """One block's tensors under uniform names, with every matrix laid out as inputs × outputs.

    They are kept in the file's half precision, and widened for each use, which takes about 2 ms.
    """
    tensors, prefix = _tensors(), f"acoustic_model.model.blocks.{number}."
    block = {name.removeprefix(prefix): tensor for name, tensor in tensors.items() if name.startswith(prefix)}
    block["attn.in_proj.bias"] = block["attn.in_proj_bias"]
    for name, place in _MATRICES.items():
        block[f"{name}.weight"] = tensors[f"onnx::MatMul_{_FIRST_MATRIX + 9 * number + place}"]
    for name in ("conv.pointwise1.weight", "conv.pointwise2.weight"):
        block[name] = block[name][:, :, 0].T
    depthwise = _FIRST_DEPTHWISE + 3 * number
    block["conv.depthwise.weight"] = np.ascontiguousarray(tensors[f"onnx::Conv_{depthwise}"][:, 0].T)
    block["conv.depthwise.bias"] = tensors[f"onnx::Conv_{depthwise + 1}"]
    return {name: tensor.astype(np.float32) for name, tensor in block.items()}


@cache
def _tensors() -> Weights:
    """The file has a header, a table of (name, type, shape, offset, size), and then the data, aligned to 16 bytes."""
    data = Path(str(distribution("hama").locate_file(_FILE))).read_bytes()
    (count,), at = struct.unpack_from("<I", data, 8), 12
    table = []
    for _ in range(count):
        (length,) = struct.unpack_from("<H", data, at)
        name, kind, rank = struct.unpack_from(f"<{length}sBB", data, at + 2)
        *shape, offset, size = struct.unpack_from(f"<{rank}IQQ", data, at + length + 4)
        table.append((name.decode(), _TYPES[kind], shape, offset, size))
        at += length + 4 * rank + 20
    body = memoryview(data)[-(-at // 16) * 16 :]
    return {
        name: np.frombuffer(body[offset : offset + size], kind).reshape(shape)
        for name, kind, shape, offset, size in table
    }
