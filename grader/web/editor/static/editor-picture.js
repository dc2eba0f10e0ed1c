// Turns a chosen picture into base64 that is small enough to send. The server checks it, and makes its own copy.
import { filled } from "./dom.js";

const MAX_MEGABYTES = 40;
const BYTES_PER_DIGIT = 3 / 4;
const LONGEST_SIDES = [1200, 1000, 800, 600, 400];
const JPEG_QUALITIES = [0.9, 0.75];

/**
 * Returns the chosen file as a `data:` URL, or nothing if none is chosen. An error has a message for the teacher.
 * @param {HTMLInputElement} input
 * @returns {Promise<string>}
 */
export async function chosenPicture({ files, dataset }) {
  const [file, maxBytes] = [files?.[0], Number(dataset.maxBytes)];
  if (!file) return "";
  if (file.size <= maxBytes) return asUrl(file);
  if (!["image/png", "image/jpeg"].includes(file.type)) throw new Error(dataset.wrongFormat);
  if (file.size > MAX_MEGABYTES * 1e6) throw new Error(filled(dataset.tooLarge ?? "", { limit: MAX_MEGABYTES }));
  const image = await createImageBitmap(file).catch(() => null);
  const small = image && scaledDown(image, file.type, maxBytes);
  if (!small) throw new Error(dataset.damaged);
  return small;
}

// `toBlob` would wait until the browser is idle, which takes seconds on a busy machine.
/** @type {(image: ImageBitmap, type: string, maxBytes: number) => string | null} */
function scaledDown(image, type, maxBytes) {
  const jpegs = JPEG_QUALITIES.map((quality) => ({ type: "image/jpeg", quality }));
  for (const side of LONGEST_SIDES) {
    const canvas = onWhite(image, Math.min(1, side / Math.max(image.width, image.height)));
    for (const format of type === "image/png" ? [{ type, quality: 1 }, ...jpegs] : jpegs) {
      const url = canvas.toDataURL(format.type, format.quality);
      if (url.length * BYTES_PER_DIGIT <= maxBytes) return url;
    }
  }
  return null;
}

/** @type {(image: ImageBitmap, scale: number) => HTMLCanvasElement} */
function onWhite(image, scale) {
  const [width, height] = [image.width, image.height].map((size) => Math.max(1, Math.round(size * scale)));
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
  pen.fillStyle = "white";
  pen.fillRect(0, 0, width, height);
  pen.imageSmoothingQuality = "high";
  pen.drawImage(image, 0, 0, width, height);
  return canvas;
}

/** @type {(blob: Blob) => Promise<string>} */
const asUrl = (blob) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
