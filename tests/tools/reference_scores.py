"""Prints the scores of `spratimage compare A B` as JSON, from scikit-image and from the papers' definitions."""
import json
import sys

import numpy as np
from PIL import Image
from scipy.fft import dctn
from scipy.signal import convolve2d
from skimage.metrics import peak_signal_noise_ratio, structural_similarity

WANG = dict(gaussian_weights=True, sigma=1.5, use_sample_covariance=False, data_range=255)
SCALE_WEIGHTS = np.array([0.0448, 0.2856, 0.3001, 0.2363, 0.1333])

# The contrast sensitivity of each DCT coefficient, as Ponomarenko and others publish it.
# Their masking table is its square, scaled to a maximum of 1.
CSF = np.array([
    [1.608443, 2.339554, 2.573509, 1.608443, 1.072295, 0.643377, 0.504610, 0.421887],
    [2.144591, 2.144591, 1.838221, 1.354478, 0.989811, 0.443708, 0.428918, 0.467911],
    [1.838221, 1.979622, 1.608443, 1.072295, 0.643377, 0.451493, 0.372972, 0.459555],
    [1.838221, 1.513829, 1.169777, 0.887417, 0.504610, 0.295806, 0.321689, 0.415082],
    [1.429727, 1.169777, 0.695543, 0.459555, 0.378457, 0.236102, 0.249855, 0.334222],
    [1.072295, 0.735288, 0.467911, 0.402111, 0.317717, 0.247453, 0.227744, 0.279729],
    [0.525206, 0.402111, 0.329937, 0.295806, 0.249855, 0.212687, 0.214459, 0.254803],
    [0.357432, 0.279729, 0.270896, 0.262603, 0.229778, 0.257351, 0.249855, 0.259950]])
MASKING = (CSF / CSF.max()) ** 2


def tiles(plane, side):
    """The whole side x side squares of the last two axes, as [..., row, column, y, x]."""
    rows, columns = plane.shape[-2] // side, plane.shape[-1] // side
    cut = plane[..., :rows * side, :columns * side]
    return cut.reshape(*plane.shape[:-2], rows, side, columns, side).swapaxes(-3, -2)


def ms_ssim(x, y):
    bell = np.exp(-np.arange(-5, 6) ** 2 / (2 * 1.5 ** 2))
    window = np.outer(bell, bell) / bell.sum() ** 2
    c1, c2 = (0.01 * 255) ** 2, (0.03 * 255) ** 2
    terms = []
    while len(terms) < 5 and min(x.shape) >= 11:
        mx, my, xx, yy, xy = (convolve2d(p, window, "valid") for p in (x, y, x * x, y * y, x * y))
        structure = (2 * (xy - mx * my) + c2) / (xx - mx * mx + yy - my * my + c2)
        whole = (structure * (2 * mx * my + c1) / (mx * mx + my * my + c1)).mean()
        terms.append(structure.mean())
        x, y = (tiles(p, 2).mean((-2, -1)) for p in (x, y))
    terms[-1] = whole
    weights = SCALE_WEIGHTS if len(terms) == 5 else SCALE_WEIGHTS[:len(terms)] / SCALE_WEIGHTS[:len(terms)].sum()
    return np.prod(np.array(terms) ** weights)


def psnr_hvs_m(x, y):
    is_ac = np.arange(64).reshape(8, 8) > 0

    def spectrum_and_mask(plane):
        blocks = tiles(plane, 8)
        spectrum = dctn(blocks, axes=(-2, -1), norm="ortho")
        whole = blocks.var((-2, -1), ddof=1) * 64
        quarters = (tiles(blocks, 4).var((-2, -1), ddof=1) * 16).sum((-2, -1))
        energy = (spectrum ** 2 * MASKING * is_ac).sum((-2, -1))
        return spectrum, np.sqrt(energy * quarters / np.maximum(whole, 1e-9)) / 32

    (first, first_mask), (second, second_mask) = spectrum_and_mask(x), spectrum_and_mask(y)
    hidden = np.maximum(first_mask, second_mask)[..., None, None] / MASKING * is_ac
    seen = np.maximum(np.abs(first - second) - hidden, 0) * CSF
    return 10 * np.log10(255 ** 2 / (seen ** 2).mean())


def scores(a, b):
    x, y = (picture @ [0.299, 0.587, 0.114] for picture in (a, b))
    return {
        "psnr": peak_signal_noise_ratio(a, b, data_range=255),
        "ssim": structural_similarity(x, y, **WANG),
        "rgb_ssim": structural_similarity(a, b, channel_axis=2, **WANG),
        "ms_ssim": ms_ssim(x, y),
        "psnr_hvs_m": psnr_hvs_m(x, y),
    }


def over(path, backdrop):
    pixels = np.asarray(Image.open(path).convert("RGBA"), dtype=float)
    cover = pixels[..., 3:] / 255
    return np.round(pixels[..., :3] * cover + backdrop * (1 - cover))


views = [scores(over(sys.argv[1], backdrop), over(sys.argv[2], backdrop)) for backdrop in (0, 255)]
print(json.dumps({name: min(view[name] for view in views) for name in views[0]}))
