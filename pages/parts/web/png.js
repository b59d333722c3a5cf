// Saves an SVG picture as PNG. The browser draws it, as it has the fonts for every script.

const LEAST_WIDTH = 2400; // pixels: 300 dpi across a journal's page
const LONGEST_SIDE = 4096; // a phone's browser draws nothing larger

async function savePng({ svg, name }) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(Math.ceil(LEAST_WIDTH / image.width), Math.floor(LONGEST_SIDE / Math.max(image.width, image.height))) || 1;
  const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  const href = URL.createObjectURL(await canvas.convertToBlob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
