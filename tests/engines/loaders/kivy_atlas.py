"""Usage: kivy_atlas.py ATLAS. Prints each texture's page, size and coordinates as Kivy reads them."""

import json
import sys

from kivy.atlas import Atlas
from kivy.graphics.cgl import cgl_init

cgl_init()
atlas = Atlas(sys.argv[1])
# Under the mock GL every texture has one id, so the page is the key that Kivy found the name under.
with open(sys.argv[1], encoding="utf-8") as file:
    page_of = {name: page for page, names in json.load(file).items() for name in names}
print(json.dumps({name: {"page": page_of[name], "size": list(texture.size), "uvs": texture.tex_coords}
                  for name, texture in atlas.textures.items()}))
