"""Checks a DDS or KTX2 file against its specification, and saves each image in it as LAYER_LEVEL.png.

Prints the format's name in the file's own vocabulary, and what else the header states. Pillow decodes the blocks.
"""
import math
import re
import struct
import sys

import numpy as np
from PIL import Image

VULKAN = {
    2: "R4G4B4A4_UNORM_PACK16", 4: "R5G6B5_UNORM_PACK16", 6: "R5G5B5A1_UNORM_PACK16", 9: "R8_UNORM",
    23: "R8G8B8_UNORM", 29: "R8G8B8_SRGB", 37: "R8G8B8A8_UNORM", 43: "R8G8B8A8_SRGB",
    133: "BC1_RGBA_UNORM_BLOCK", 134: "BC1_RGBA_SRGB_BLOCK", 137: "BC3_UNORM_BLOCK", 138: "BC3_SRGB_BLOCK",
    145: "BC7_UNORM_BLOCK", 146: "BC7_SRGB_BLOCK",
}
DXGI = {
    28: "R8G8B8A8_UNORM", 29: "R8G8B8A8_UNORM_SRGB", 65: "A8_UNORM", 71: "BC1_UNORM", 72: "BC1_UNORM_SRGB",
    77: "BC3_UNORM", 78: "BC3_UNORM_SRGB", 85: "B5G6R5_UNORM", 86: "B5G5R5A1_UNORM", 98: "BC7_UNORM",
    99: "BC7_UNORM_SRGB", 115: "B4G4R4A4_UNORM",
}
# The colour model, and each sample's channel, first bit and length.
BLOCK_DESCRIPTORS = {1: (128, [(1, 0, 64)]), 3: (130, [(15, 0, 64), (0, 64, 64)]), 7: (134, [(0, 0, 128)])}


class Format:
    """The layout that a Vulkan or DXGI name spells out."""

    def __init__(self, name):
        self.bc = int(name[2]) if name.startswith("BC") else 0
        parts = [] if self.bc else re.findall(r"([RGBA])(\d+)", name.split("_")[0])
        self.fields, bits = [], 0
        for channel, width in reversed(parts) if "PACK" in name else parts:
            self.fields.append((channel, bits, int(width)))
            bits += int(width)
        self.bytes = bits // 8 or (8 if self.bc == 1 else 16)

    def length(self, size):
        return math.prod((side + 3) // 4 if self.bc else side for side in size) * self.bytes

    def decode(self, data, size):
        assert len(data) == self.length(size)
        if self.bc:
            return Image.frombytes("RGBA", size, data, "bcn", (self.bc, ""))
        texels = np.frombuffer(data, np.uint8).reshape(size[1], size[0], self.bytes) @ (256 ** np.arange(self.bytes))
        pixels = np.zeros((*texels.shape, 4)) + [0, 0, 0, 255]
        for channel, shift, width in self.fields:
            pixels[..., "RGBA".index(channel)] = (texels >> shift) % 2 ** width * 255 / (2 ** width - 1)
        return Image.fromarray(pixels.round().astype(np.uint8))


def level_sizes(width, height, levels):
    assert 1 <= levels <= max(width, height).bit_length()
    return [(max(1, width >> level), max(1, height >> level)) for level in range(levels)]


def check_descriptor(block, name, form):
    total, kind, version, size, model, primaries, transfer, flags = struct.unpack_from("<2I2H4B", block)
    assert (total, kind, version, size, primaries) == (len(block), 0, 2, len(block) - 4, 1)
    assert transfer == (2 if "SRGB" in name else 1) and flags in (0, 1)
    assert block[16:28] == bytes([3, 3, 0, 0] if form.bc else 4) + bytes([form.bytes]) + bytes(7)
    samples = []
    for first, length, channel, position, lower, upper in struct.iter_unpack("<H2B3I", block[28:]):
        assert channel >> 4 == (channel & 15 == 15 and transfer == 2), "only alpha beside sRGB is marked linear"
        assert (position, lower, upper) == (0, 0, 2 ** min(length + 1, 32) - 1)
        samples.append((channel & 15, first, length + 1))
    plain = 1, [({"R": 0, "G": 1, "B": 2, "A": 15}[channel], *place) for channel, *place in form.fields]
    assert (model, samples) == BLOCK_DESCRIPTORS.get(form.bc, plain)
    return flags == 1


def read_keys(block):
    pairs = {}
    while block:
        length, = struct.unpack_from("<I", block)
        key, value, rest = block[4:4 + length].decode().split("\0")
        end = 4 + length + -length % 4
        assert rest == "" and block[4 + length:end] == bytes(-length % 4)
        pairs[key], block = value, block[end:]
    assert list(pairs) == sorted(pairs) and "KTXwriter" in pairs
    return pairs


def read_ktx2(file):
    code, type_size, width, height, depth, layers, faces, levels, scheme = struct.unpack_from("<9I", file, 12)
    descriptor_at, descriptor_length, keys_at, keys_length, *global_data = struct.unpack_from("<4I2Q", file, 48)
    name = VULKAN[code]
    form = Format(name)
    assert (type_size, depth, faces, scheme, global_data) == (2 if "PACK16" in name else 1, 0, 1, 0, [0, 0])
    assert descriptor_at == 80 + 24 * levels and keys_at == descriptor_at + descriptor_length
    premultiplied = check_descriptor(file[descriptor_at:keys_at], name, form)
    end = keys_at + keys_length
    if read_keys(file[keys_at:end]).get("KTXswizzle") == "000r":
        form = Format("A8")
    for level, size in reversed(list(enumerate(level_sizes(width, height, levels)))):
        offset, length, plain_length = struct.unpack_from("<3Q", file, 80 + 24 * level)
        assert file[end:offset] == bytes(-end % math.lcm(form.bytes, 4)) and offset >= end
        each, end = form.length(size), offset + length
        assert length == plain_length == each * max(1, layers)
        for layer in range(max(1, layers)):
            form.decode(file[offset + layer * each:][:each], size).save(f"{layer}_{level}.png")
    assert end == len(file)
    return name, max(1, layers), levels, premultiplied


def read_dds(file):
    size, flags, height, width, pitch, _, levels = struct.unpack_from("<7I", file, 4)
    format_size, format_flags, four_cc, bits, *masks, caps = struct.unpack_from("<2I4s6I", file, 76)
    assert (size, format_size, flags & 0x1007) == (124, 32, 0x1007)
    assert (flags & 0x20000, caps) == ((0x20000, 0x401008) if levels > 1 else (0, 0x1000))
    at, layers, alpha_mode = 128, 1, 0
    if four_cc == b"DX10":
        code, dimension, misc, layers, alpha_mode = struct.unpack_from("<5I", file, at)
        assert (format_flags, dimension, misc) == (4, 3, 0)
        at, name = 148, DXGI[code]
    elif format_flags == 4:
        name = {b"DXT1": "BC1", b"DXT5": "BC3"}[four_cc]
    else:
        assert format_flags == (0x40 | (masks[3] > 0) if masks[0] else 2)
        name = "".join(f"{channel}{bin(mask).count('1')}" for mask, channel in sorted(zip(masks, "RGBA")) if mask)
        assert bits == 8 * Format(name).bytes and sum(masks) == 2 ** bits - 1
    form = Format(name)
    assert (flags & 0x80008, pitch) == ((0x80000, form.length((width, height))) if form.bc else (8, width * form.bytes))
    for layer in range(layers):
        for level, size in enumerate(level_sizes(width, height, levels)):
            form.decode(file[at:at + form.length(size)], size).save(f"{layer}_{level}.png")
            at += form.length(size)
    assert at == len(file)
    return name, layers, levels, alpha_mode == 2


with open(sys.argv[1], "rb") as stream:
    content = stream.read()
assert content.startswith((b"DDS ", b"\xabKTX 20\xbb\r\n\x1a\n"))
found = read_dds(content) if content.startswith(b"DDS ") else read_ktx2(content)
print("{} layers={} levels={}".format(*found) + " premultiplied" * found[3])
