import { escapeMarkup } from "../../engine/formats/markup.ts";
import type { Mark, Point } from "../../engine/graph/graph.ts";
import type { Figure } from "./canvas-store.ts";
import { bendsOf, controlPoint, extentOf, LOOP, pointOnCurve, type Box } from "./routing.ts";
import {
  DASHES,
  inkOn,
  LABEL_PIXELS,
  PICTURE_PIXELS,
  type LegendEntry,
  type LineStyle,
  type SceneNode,
  type Size,
} from "./scene.ts";

/** What the drawing needs from the page. */
export interface Pen {
  color: (token: string) => string;
  textWidth: (text: string, pixels: number) => number;
}

export const FIGURE_FONT = "Helvetica, Arial, sans-serif";
const MARGIN = 24;
const LEGEND_PIXELS = 13;
const LEGEND_ROW = 22;
const MARK_LENGTHS: Record<Mark, number> = { tail: 0, arrow: 11, circle: 11 };

const round = (value: number): number => Math.round(10 * value) / 10;
const at = ({ x, y }: Point): string => `${round(x)} ${round(y)}`;

function towards(from: Point, to: Point, distance: number): Point {
  const share = distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

/** Where the line from the box's centre to `target` leaves it. */
function exitOf(box: Box, target: Point): Point {
  const [dx, dy] = [target.x - box.x, target.y - box.y];
  const share = Math.min((box.width / 2 + 2) / Math.abs(dx), (box.height / 2 + 2) / Math.abs(dy), 1);
  return { x: box.x + share * dx, y: box.y + share * dy };
}

function markSvg(mark: Mark, tip: Point, behind: Point, color: string): string {
  if (mark === "tail") return "";
  const base = towards(tip, behind, MARK_LENGTHS[mark]);
  if (mark === "circle") {
    return `<circle cx="${round((tip.x + base.x) / 2)}" cy="${round((tip.y + base.y) / 2)}" r="4.75" fill="#fff" stroke="${color}" stroke-width="1.5"/>`;
  }
  const side = (sign: number): string =>
    at({ x: base.x + (sign * (tip.y - base.y)) / 2, y: base.y - (sign * (tip.x - base.x)) / 2 });
  return `<path d="M${at(tip)}L${side(1)}L${side(-1)}z" fill="${color}"/>`;
}

function dashes(line: LineStyle | undefined): string {
  const pattern = DASHES[line ?? "solid"];
  return pattern ? ` stroke-dasharray="${pattern}"` : "";
}

function lineSvg(
  [start, control, end]: Point[],
  marks: readonly [Mark, Mark],
  look: { color: string; width: number; line?: LineStyle },
): string {
  const [first, last] = [
    towards(start, control, MARK_LENGTHS[marks[0]]),
    towards(end, control, MARK_LENGTHS[marks[1]]),
  ];
  const stroke = `fill="none" stroke="${look.color}" stroke-width="${round(look.width)}"${dashes(look.line)}`;
  return `<path d="M${at(first)}Q${at(control)} ${at(last)}" ${stroke}/>${markSvg(marks[0], start, control, look.color)}${markSvg(marks[1], end, control, look.color)}`;
}

/** Two curves that leave the node's right side and come back to it. */
function loopSvg(box: Box, marks: readonly [Mark, Mark], look: Parameters<typeof lineSvg>[2]): string {
  const apex = { x: box.x + box.width / 2 + LOOP.x, y: box.y };
  const [above, below] = [-1, 1].map((side) => ({ x: apex.x, y: apex.y + side * LOOP.y }));
  return (
    lineSvg([exitOf(box, above), above, apex], [marks[0], "tail"], look) +
    lineSvg([apex, below, exitOf(box, below)], ["tail", marks[1]], look)
  );
}

function textSvg(text: string, { x, y }: Point, pixels: number, anchor: "start" | "middle", color: string): string {
  return `<text x="${round(x)}" y="${round(y + 0.35 * pixels)}" font-size="${pixels}" text-anchor="${anchor}" fill="${color}">${escapeMarkup(text)}</text>`;
}

function boxSvg(
  { x, y, width, height }: Box,
  look: Pick<LegendEntry, "color" | "line"> & { fill?: string },
  pen: Pen,
): string {
  const stroke = `stroke="${pen.color(`mark-${look.color ?? "grey"}`)}" stroke-width="${look.color ? 2.5 : 1.25}"${dashes(look.line)}`;
  return `<rect x="${round(x - width / 2)}" y="${round(y - height / 2)}" width="${round(width)}" height="${round(height)}" rx="${Math.min(8, height / 3)}" fill="${look.fill ?? "#fff"}" ${stroke}/>`;
}

const group = (content: string, isFaded: boolean | undefined): string =>
  `<g${isFaded ? ' opacity="0.3"' : ""}>${content}</g>`;

function nodeSvg(node: SceneNode, box: Box, pen: Pen): string {
  const frame = boxSvg(box, { color: node.color, fill: node.fill, line: node.isLatent ? "dashed" : undefined }, pen);
  const corner = `x="${round(box.x - box.width / 2 + 7)}" y="${round(box.y - PICTURE_PIXELS / 2)}"`;
  const picture = node.picture
    ? `<image ${corner} width="${PICTURE_PIXELS}" height="${PICTURE_PIXELS}" href="${escapeMarkup(node.picture)}"/>`
    : "";
  const centre = { x: box.x + (picture ? PICTURE_PIXELS / 2 : 0), y: box.y };
  const ink = node.fill ? inkOn(node.fill) : pen.color("text");
  return group(frame + picture + textSvg(node.label, centre, LABEL_PIXELS, "middle", ink), node.faded);
}

function legendSvg(
  entries: readonly LegendEntry[],
  { x: left, y: top }: Point,
  width: number,
  pen: Pen,
): { parts: string[]; bottom: number } {
  let [x, y] = [left, top];
  const parts = entries.map(({ label, color, line, marks = ["tail", "tail"], isNode }) => {
    const length = 48 + pen.textWidth(label, LEGEND_PIXELS);
    if (x > left && x + length > left + width) [x, y] = [left, y + LEGEND_ROW];
    const swatch = isNode
      ? boxSvg({ x: x + 20, y, width: 30, height: 14 }, { color, line }, pen)
      : lineSvg(
          [
            { x, y },
            { x: x + 20, y },
            { x: x + 40, y },
          ],
          marks,
          { color: pen.color(`mark-${color ?? "ink"}`), width: 2, line },
        );
    const text = textSvg(label, { x: x + 48, y }, LEGEND_PIXELS, "start", pen.color("text-muted"));
    x += length + MARGIN;
    return swatch + text;
  });
  return { parts, bottom: y + LEGEND_ROW / 2 };
}

/** The figure as a self-contained SVG on white, with its legend below. */
export function figureSvg({ scene, boxes }: Figure, title: string, pen: Pen): Size & { svg: string } {
  const bends = bendsOf(scene, boxes);
  const extent = boxes.size > 0 ? extentOf(boxes, scene.edges, bends) : { left: 0, right: 0, top: 0, bottom: 0 };

  const edges = scene.edges.map(({ edge, color, tint, width, line, label, faded }, index) => {
    const [from, to] = [boxes.get(edge.from)!, boxes.get(edge.to)!];
    if (from === to) {
      return group(
        loopSvg(from, [edge.fromMark, edge.toMark], { color: tint ?? pen.color(`mark-${color}`), width, line }),
        faded,
      );
    }
    const control = controlPoint(from, to, bends[index]);
    const curve = [exitOf(from, control), control, exitOf(to, control)] as const;
    const drawn = lineSvg([...curve], [edge.fromMark, edge.toMark], {
      color: tint ?? pen.color(`mark-${color}`),
      width,
      line,
    });
    if (!label) return group(drawn, faded);
    const { x, y } = pointOnCurve(...curve, 0.5);
    const labelWidth = pen.textWidth(label, LEGEND_PIXELS) + 6;
    const ground = `<rect x="${round(x - labelWidth / 2)}" y="${round(y - 9)}" width="${round(labelWidth)}" height="18" fill="#fff"/>`;
    return group(drawn + ground + textSvg(label, { x, y }, LEGEND_PIXELS, "middle", pen.color("text")), faded);
  });

  const innerWidth = Math.max(
    extent.right - extent.left,
    ...scene.legend.map(({ label }) => 48 + pen.textWidth(label, LEGEND_PIXELS)),
  );
  const legend = legendSvg(scene.legend, { x: extent.left, y: extent.bottom + 1.5 * MARGIN }, innerWidth, pen);
  const width = Math.ceil(innerWidth + 2 * MARGIN);
  const height = Math.ceil((scene.legend.length > 0 ? legend.bottom : extent.bottom) - extent.top + 2 * MARGIN);
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FIGURE_FONT}">`,
    `<title>${escapeMarkup(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<g transform="translate(${at({ x: MARGIN - extent.left, y: MARGIN - extent.top })})">`,
    ...edges,
    ...scene.nodes.map((node) => nodeSvg(node, boxes.get(node.name)!, pen)),
    ...legend.parts,
    "</g></svg>\n",
  ].join("\n");
  return { svg, width, height };
}
