"""Runs the three commands for one check, and compares what a loader made of the result with the sources."""

import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from PIL import Image

HERE = Path(__file__).resolve().parent
MODULES = Path(os.environ["NODE_PATH"])

# Pages so small that there are several, and so low that the pole fits only when it is turned.
PAGES = ["--multipack", "--max-width", "72", "--padding", "2", "--deduplicate"]
UPRIGHT = [*PAGES, "--max-height", "64", "--trim-transparent"]
CLOCKWISE = [*PAGES, "--max-height", "48", "--trim-transparent", "--rotate"]
COUNTER_CLOCKWISE = [*PAGES, "--max-height", "48", "--trim-transparent", "--rotate-ccw"]
UNTRIMMED = [*PAGES, "--max-height", "64"]
ONE_PAGE = ["--padding", "2", "--deduplicate"]


class Mismatch(AssertionError):
    """A loader drew something other than the source."""


@dataclass
class Check:
    name: str
    run: Callable
    compares_pixels: bool = True


def run(command, folder, stdin=None, **environment):
    done = subprocess.run([str(part) for part in command], cwd=folder, input=stdin, capture_output=True, text=True,
                          timeout=600, env={**os.environ, **environment})
    assert done.returncode == 0, f"{command[0]} exited with {done.returncode}: {done.stderr}{done.stdout}"
    return done.stdout


def same(found, expected, what):
    assert found == expected, f"{what} is {found}, expected {expected}"


def visible(image):
    return image.size, [pixel if pixel[3] else 0 for pixel in image.convert("RGBA").getdata()]


def compare(drawn, source, what):
    if visible(drawn) != visible(source):
        raise Mismatch(f"{what} is not drawn as its source")


class Case:
    """A folder with pages and metadata. When damaged, the metadata has every sprite one pixel from its place."""

    def __init__(self, art, folder, damaged):
        self.art, self.folder, self.damaged = art, folder, damaged
        self.pages, self.names = [], []
        folder.mkdir(parents=True)

    def sprat(self, command, *arguments):
        return run([Path(os.environ["SPRAT_BIN"], command), *arguments], self.folder)

    def pack(self, flags, scale=1):
        layout = self.sprat("spratlayout", self.art.folder / "sprites", "--no-cache", "--border-padding", "2", *flags)
        for flag, sign in [("--multipack", r"\natlas "), ("--rotate", r" rotated\n"), ("--rotate-ccw", "rotated-ccw")]:
            assert flag not in flags or re.search(sign, layout), f"the layout makes no use of {flag}"
        assert not {"--deduplicate", "--trim-transparent"} <= set(flags) or "\nalias " in layout, "there is no alias"
        (self.folder / "layout.txt").write_text(layout)
        self.pages = [f"page {index}.png" for index in range(len(re.findall("^atlas ", layout, re.M)))]
        self.sprat("spratpack", "layout.txt", "--atlas", "page %d.png", "--scale", scale, "--scale-filter", "nearest")
        paths = re.findall(r'^(?:sprite|alias) ".*?/sprites/(.*?)\.png"', layout, re.M)
        self.names = [path.replace('\\"', '"') for path in paths]
        same(sorted(self.names), sorted(self.art.images), "the layout's list of sprites")
        if self.damaged:
            moved = re.sub(r'^(sprite ".*?\.png") (\d+),(\d+)', lambda m: f"{m[1]} {int(m[2]) - 1},{int(m[3]) - 1}",
                           layout, flags=re.M)
            (self.folder / "layout.txt").write_text(moved)
        return self

    def convert(self, transform, *flags):
        """The names of the files that it made."""
        before = set(self.folder.rglob("*"))
        self.sprat("spratconvert", "layout.txt", "--transform", transform, "--atlas", "page %d.png",
                   "--output-dir", ".", "--markers", self.art.folder / "markers.json",
                   "--animations", self.art.folder / "animations.json", *flags)
        made = set(self.folder.rglob("*")) - before
        return sorted(str(path.relative_to(self.folder)) for path in made if path.is_file())

    def text(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def image(self, name):
        return Image.open(self.folder / name).convert("RGBA")

    def cut(self, page, x, y, width, height, rotation=0, offset=(0, 0), canvas=None):
        """The sprite in a rectangle of a page, where it is stored turned clockwise by so many degrees."""
        x, y, width, height, *offset = (round(float(number)) for number in (x, y, width, height, *offset))
        upright = self.image(page).crop((x, y, x + width, y + height)).rotate(int(rotation), expand=True)
        whole = Image.new("RGBA", tuple(round(float(side)) for side in canvas or upright.size))
        whole.paste(upright, tuple(offset))
        return whole

    def compare_all(self, pairs):
        """Takes each sprite's name with what the loader made of it."""
        pairs = list(pairs)
        same(sorted(name for name, _ in pairs), sorted(self.art.images), "the list of names")
        for name, image in pairs:
            compare(image, self.art.images[name], name)

    def compare_frames(self, images, names, what):
        same(len(images), len(names), f"the number of frames in {what}")
        for image, name in zip(images, names):
            compare(image, self.art.images[name], f"{name} in {what}")
