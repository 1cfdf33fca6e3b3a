import type { Picture } from "../../engine/formats/dictionary/values.ts";

const MOST_PIXELS = 96;
const MOST_BYTES = 20 * 2 ** 20;

export function isPictureFile({ name }: Pick<File, "name">): boolean {
  return /\.(png|jpe?g|gif|webp|svg|bmp)$/i.test(name);
}

/** The picture redrawn as a small PNG, which keeps projects light and leaves out whatever else the file held. */
export async function readPicture(file: File): Promise<Picture> {
  if (file.size > MOST_BYTES)
    throw new Error(`${file.name} is over the limit of 20 MB for a picture. Choose a smaller one.`);
  const image = new Image();
  // A browser tells other pictures by their bytes, but SVG only by its type.
  image.src = URL.createObjectURL(/\.svg$/i.test(file.name) ? new Blob([file], { type: "image/svg+xml" }) : file);
  try {
    await image.decode();
  } catch {
    throw new Error(`${file.name} could not be read as a picture. Choose a PNG, JPEG, GIF, WebP or SVG file.`);
  } finally {
    URL.revokeObjectURL(image.src);
  }
  const canvas = Object.assign(document.createElement("canvas"), { width: MOST_PIXELS, height: MOST_PIXELS });
  const scale = MOST_PIXELS / Math.max(image.width, image.height);
  const [width, height] = [scale * image.width, scale * image.height];
  canvas.getContext("2d")!.drawImage(image, (MOST_PIXELS - width) / 2, (MOST_PIXELS - height) / 2, width, height);
  return { name: file.name, url: canvas.toDataURL("image/png") };
}
