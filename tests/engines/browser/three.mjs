import * as THREE from "three";
import { InstancedSpriteMesh } from "/modules/@threejs-kit/instanced-sprite-mesh/dist/index.js";

async function flatMaterial(url) {
  const map = await new THREE.TextureLoader().loadAsync(url);
  Object.assign(map, { magFilter: THREE.NearestFilter, minFilter: THREE.NearestFilter, generateMipmaps: false });
  return new THREE.MeshBasicMaterial({ map, transparent: true });
}

// Carries the unit quad around the origin onto a cell.
const onto = ({ x, y, size: [w, h] }) => new THREE.Matrix4().makeScale(w, h, 1).setPosition(x + w / 2, -y - h / 2, 0);

async function mesh(sheet, cells, renderer) {
  const sprites = new InstancedSpriteMesh(await flatMaterial(sheet.image), cells.length, renderer);
  sprites.spritesheet = sheet;
  cells.forEach((cell, index) => {
    sprites.setMatrixAt(index, onto(cell));
    const frame = cell.animation ? Math.floor(cell.time * sheet.animationFps[cell.index] / 1000) : sheet.names.indexOf(cell.sprite);
    sprites.frame.setAt(index, frame, cell.animation);
  });
  sprites.update();
  sprites.update();
  return [sprites];
}

async function hulls(sheet, cells) {
  const material = await flatMaterial(sheet.image);
  return cells.map((cell) => {
    const { vertices, uvs, triangles } = sheet.hulls[sheet.names.indexOf(cell.sprite)];
    const geometry = new THREE.BufferGeometry().setFromPoints(vertices.map(([x, y]) => new THREE.Vector2(x, y)))
      .setAttribute("uv", new THREE.Float32BufferAttribute(uvs.flat(), 2)).setIndex(triangles.flat());
    return new THREE.Mesh(geometry.applyMatrix4(onto(cell)), material);
  });
}

async function arrayTexture(images) {
  const [{ width, height }] = images;
  const pen = new OffscreenCanvas(width, height * images.length).getContext("2d");
  for (const [layer, { image }] of images.entries()) pen.drawImage(await new THREE.ImageLoader().loadAsync(image), 0, layer * height);
  const texture = new THREE.DataArrayTexture(pen.getImageData(0, 0, width, height * images.length).data, width, height, images.length);
  texture.needsUpdate = true;
  return texture;
}

async function layers(sheet, cells) {
  const material = new THREE.ShaderMaterial({
    uniforms: { pages: { value: await arrayTexture(sheet.layers) } },
    vertexShader: "attribute vec3 uvw; varying vec3 at; void main() { at = uvw; gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.); }",
    fragmentShader: "uniform highp sampler2DArray pages; varying vec3 at; void main() { gl_FragColor = texture(pages, at); }",
  });
  const around = (left, top, right, bottom) => [[left, top], [right, top], [right, bottom], [left, bottom]];
  return cells.map((cell) => {
    const { layer, uv, rotation, size, quad: [x, y, w, h] } = sheet.sprites.find((sprite) => sprite.name === cell.sprite);
    const corners = around(x, y, x + w, y + h).map(([across, down]) => new THREE.Vector2(cell.x + across * size[0], -cell.y - down * size[1]));
    const stored = corners.flatMap((_, corner) => [...around(...uv)[(corner + rotation / 90) % 4], layer]);
    const geometry = new THREE.BufferGeometry().setFromPoints(corners).setAttribute("uvw", new THREE.Float32BufferAttribute(stored, 3));
    return new THREE.Mesh(geometry.setIndex([0, 2, 1, 0, 3, 2]), material);
  });
}

export default async function draw({ width, height, way, files, cells }) {
  const renderer = new THREE.WebGLRenderer({ alpha: true, preserveDrawingBuffer: true });
  renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
  renderer.setSize(width, height);
  document.body.append(renderer.domElement);
  const sheet = await (await fetch(files[0])).json();
  const scene = new THREE.Scene().add(...await { mesh, hulls, layers }[way](sheet, cells, renderer));
  renderer.render(scene, new THREE.OrthographicCamera(0, width, 0, -height, -1, 1));
}
