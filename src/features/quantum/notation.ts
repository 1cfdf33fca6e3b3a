import type { Gate } from "../../engine/network/quantum/parts.ts";
import { plus, polar, type Complex } from "../../engine/numeric/complex.ts";

export const DEGREE = Math.PI / 180;

export function degreesOf(radians: number): number {
  return Number((radians / DEGREE).toFixed(6));
}

export function angleText(radians: number): string {
  return `${Number((radians / DEGREE).toFixed(1)) + 0}°`.replace("-", "−");
}

export function gateLabel({ name, angle }: Gate): string {
  return angle === undefined ? name : `${name}(${angleText(angle)})`;
}

export function amplitudeText([re, im]: Complex): string {
  const [real, imaginary] = [re, im].map((part) => Number(part.toFixed(4)) + 0);
  if (imaginary === 0) return String(real);
  const term = `${Math.abs(imaginary) === 1 ? "" : Math.abs(imaginary)}i`;
  return `${real === 0 ? "" : real}${imaginary < 0 ? "-" : real === 0 ? "" : "+"}${term}`;
}

const NUMBER = String.raw`√?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const TERM = new RegExp(`([+-]?)(${NUMBER})?(i?)(?:/(${NUMBER}))?(i?)`, "y");

function numberIn(text: string = "1"): number {
  return text.startsWith("√") ? Math.sqrt(Number(text.slice(1))) : Number(text);
}

/** Reads "0.6", "-i", "0.5+0.5i", "1/√2", "sqrt(0.3)", or a size and a phase in degrees, "0.6@90". */
export function amplitudeIn(text: string): Complex | undefined {
  const plain = text
    .toLowerCase()
    .replace(/\s|°/g, "")
    .replace(/−/g, "-")
    .replace(/,/g, ".")
    .replace(/(?:sqrt|√)\(([^()]*)\)/g, "√$1")
    .replace(/sqrt/g, "√");
  const [, size, degrees] = /^([^@]+)@([+-]?[\d.]+)$/.exec(plain) ?? [];
  const terms = size ?? plain;
  let sum: Complex = [0, 0];
  for (let at = 0; at < terms.length; at = TERM.lastIndex) {
    TERM.lastIndex = at;
    const [, sign, top, before, bottom, after] = TERM.exec(terms)!;
    if ((!top && !before) || (before && after) || (at > 0 && !sign)) return undefined;
    const value = ((sign === "-" ? -1 : 1) * numberIn(top)) / numberIn(bottom);
    sum = plus(sum, before || after ? [0, value] : [value, 0]);
  }
  if (degrees !== undefined) sum = sum[1] === 0 ? polar(sum[0], Number(degrees) * DEGREE) : [NaN, NaN];
  return terms !== "" && sum.every(Number.isFinite) ? sum : undefined;
}
