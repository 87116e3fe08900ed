const loaded = (element) => new Promise((onload, onerror) => Object.assign(element, { onload, onerror }));

export default async function draw({ way, files, cells }) {
  const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: files[0] });
  await loaded(document.head.appendChild(link));

  // The classes are taken from the browser, in order, so a rule that it drops or two that share a class show as wrong pictures.
  const rules = [...link.sheet.cssRules].filter((rule) => rule.style?.width);
  for (const cell of cells) {
    const element = document.body.appendChild(document.createElement("div"));
    element.className = way === "indexed" ? `sprat-sprite sprite-${cell.index}` : rules[cell.index].selectorText.slice(1);
    Object.assign(element.style, { left: `${cell.x}px`, top: `${cell.y}px` });
    for (const animation of element.getAnimations()) {
      animation.pause();
      animation.currentTime = cell.time;
    }
    const urls = [...getComputedStyle(element).backgroundImage.matchAll(/url\("(.*?)"\)/g)];
    await loaded(Object.assign(new Image(), { src: urls.at(-1)[1] }));
  }
}
