// Packs the images named on standard input with free-tex-packer-core, and writes its first page.
const fs = require('node:fs');
const { packAsync } = require('free-tex-packer-core');

const images = fs.readFileSync(0, 'utf8').trim().split('\n').map((path) => ({ path, contents: fs.readFileSync(path) }));
const options = { width: 8192, height: 8192, padding: 1, allowTrim: true, allowRotation: false, detectIdentical: false };
packAsync(images, options).then((files) => fs.writeFileSync(1, files.find((file) => file.name.endsWith('.png')).buffer));
