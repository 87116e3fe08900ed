// Packs the "WIDTH HEIGHT" lines of standard input with maxrects-packer, and prints the pages' area and the seconds taken.
// Arguments: whether to rotate, and the side of a page. Without a side it looks for the smallest square that holds everything.
const fs = require('node:fs');
const { MaxRectsPacker } = require('maxrects-packer');

const allowRotation = process.argv[2] === 'true';
const sizes = fs.readFileSync(0, 'utf8').trim().split('\n').map((line) => line.split(' ').map(Number));

function pack(side) {
  const packer = new MaxRectsPacker(side, side, 0, { smart: false, pot: false, allowRotation });
  packer.addArray(sizes.map(([width, height]) => ({ width, height })));
  return packer.bins;
}

// Steps of a quarter of a percent, up from the side that the area alone needs.
function packSmallestSquare() {
  const area = sizes.reduce((sum, [width, height]) => sum + width * height, 0);
  for (let side = Math.max(Math.sqrt(area), ...sizes.flat()); ; side *= 1.0025) {
    const bins = pack(Math.ceil(side));
    if (bins.length === 1) return bins;
  }
}

const reach = (bin, end) => bin.rects.reduce((most, rect) => Math.max(most, end(rect)), 0);
const usedArea = (bin) => reach(bin, (rect) => rect.x + (rect.rot ? rect.height : rect.width))
  * reach(bin, (rect) => rect.y + (rect.rot ? rect.width : rect.height));

const start = performance.now();
const bins = process.argv[3] ? pack(Number(process.argv[3])) : packSmallestSquare();
console.log(bins.reduce((sum, bin) => sum + usedArea(bin), 0), (performance.now() - start) / 1000);
