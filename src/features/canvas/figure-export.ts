import { download } from "../../ui/files.ts";
import type { Figure } from "./canvas-store.ts";
import { FIGURE_FONT, figureSvg, type Pen } from "./figure-svg.ts";
import { textWidth, type Size } from "./scene.ts";
import { resolveColor } from "./stylesheet.ts";

export type FigureFormat = "png" | "svg" | "pdf";
type Drawing = Size & { svg: string };

const PIXEL_SCALE = 3;
const MOST_PIXELS_A_SIDE = 8000;
/** PDF readers refuse larger pages. */
const MOST_PDF_POINTS = 14_000;
/** The characters of PDF's built-in fonts. */
const BUILT_IN_TEXT = /^[\n\x20-\xff…–—‘’“”•€]*$/;

export function lightPen(): Pen {
  const colors = new Map<string, string>();
  return {
    color: (token) => colors.get(token) ?? colors.set(token, resolveColor(token, "light")).get(token)!,
    textWidth: (text, pixels) => textWidth(text, `${pixels}px ${FIGURE_FONT}`),
  };
}

async function pngOf({ svg, width, height }: Drawing): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(PIXEL_SCALE, MOST_PIXELS_A_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(scale * width), Math.ceil(scale * height));
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

async function pdfOf(drawing: Drawing): Promise<Blob> {
  const [{ jsPDF }, { svg2pdf }] = await Promise.all([import("jspdf"), import("svg2pdf.js")]);
  const scale = Math.min(0.75, MOST_PDF_POINTS / Math.max(drawing.width, drawing.height));
  const [width, height] = [scale * drawing.width, scale * drawing.height];
  const pdf = new jsPDF({
    unit: "pt",
    format: [width, height],
    orientation: width > height ? "landscape" : "portrait",
  });
  // The built-in fonts have no minus sign, and their dash looks the same.
  const svg = drawing.svg.replaceAll("−", "–");
  if (BUILT_IN_TEXT.test(svg)) {
    await svg2pdf(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement, pdf, {
      width,
      height,
    });
  } else {
    // Other scripts would come out as wrong letters, so the page holds a picture instead.
    pdf.addImage(
      new Uint8Array(await (await pngOf(drawing)).arrayBuffer()),
      "PNG",
      0,
      0,
      width,
      height,
      undefined,
      "FAST",
    );
  }
  return pdf.output("blob");
}

export async function exportFigure(figure: Figure, name: string, format: FigureFormat): Promise<void> {
  const drawing = figureSvg(figure, name, lightPen());
  if (format === "svg") return download(`${name}.svg`, drawing.svg, "image/svg+xml");
  const blob = await (format === "png" ? pngOf(drawing) : pdfOf(drawing));
  download(`${name}.${format}`, blob, blob.type);
}
