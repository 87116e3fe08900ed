// Usage: spine.js ATLAS. Prints each region with the quad that Spine's runtime would draw it on, y up from the canvas's centre.
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");

import(pathToFileURL(path.join(process.env.NODE_PATH, "@esotericsoftware/spine-core/dist/index.js"))).then(({ RegionAttachment, TextureAtlas }) => {
  const regions = new TextureAtlas(fs.readFileSync(process.argv[2], "utf8")).regions.map((region) => {
    const { name, index, names, values, originalWidth, originalHeight } = region, corners = [], uvs = [];
    RegionAttachment.computeUVs(region, 0, 0, 1, 1, 0, originalWidth, originalHeight, corners, uvs);
    return { name, index, page: region.page.name, size: [originalWidth, originalHeight], corners, uvs, split: values?.[names.indexOf("split")] };
  });
  console.log(JSON.stringify(regions));
});
