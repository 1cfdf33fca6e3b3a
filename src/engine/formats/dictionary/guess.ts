import { KINDS, PROPERTY_KINDS, type PropertyKind } from "../../properties/kinds.ts";
import type { Sheet } from "../../properties/sheet.ts";
import { cuts, Keys } from "./keys.ts";
import { readDictionary } from "./read.ts";
import type { Picture } from "./values.ts";

export type DictionaryKind = PropertyKind | "discretization";

const SAMPLED_LINES = 60;

/** Any text is such a value, so fitting one of these says little. */
const ANY_TEXT: ReadonlySet<DictionaryKind> = new Set([
  "arcComment",
  "name",
  "comment",
  "classes",
  "stateName",
  "longName",
]);

/** What a file's name may say, the more particular first. */
const HINTS: [DictionaryKind, RegExp][] = [
  ["forbidden", /forbid/],
  ["fixed", /fix/],
  ["prior", /prior/],
  ["arcComment", /comment/],
  ["comment", /comment/],
  ["classes", /class/],
  ["cost", /cost/],
  ["temporalIndex", /tempor/],
  ["coefficient", /coeff/],
  ["virtualStates", /virtual/],
  ["longName", /long/],
  ["stateName", /renam/],
  ["name", /renam/],
  ["stateValue", /value/],
  ["color", /colou?r/],
  ["arcColor", /colou?r/],
  ["arcs", /\barcs?\b/],
];

const DISCRETIZATION =
  /[=\s](MANUAL|KMEANS|DENSITY|[A-Z_]*(TREE|GENOPT|GENOPT_STAR|VARIATE|EQUAL_[A-Z]+))( [\d.+-]|\s*$)/;

/** Only a network knows its states. Elsewhere, a line is taken to name one if it starts with a node and a dot. */
function stateFits(lines: readonly string[], sheet: Sheet): [DictionaryKind, number][] {
  const keys = new Keys(sheet);
  const dotted = lines.filter((line) =>
    [...cuts(line.slice(0, keys.longest), /\./y)].some(([left]) => keys.group(left)),
  );
  const valued = dotted.filter((line) => /[^<>\\]=/.test(line));
  return [
    ["stateName", valued.length],
    ["longName", valued.length],
    ["stateValue", valued.filter((line) => Number.isFinite(Number(line.split("=").at(-1) || NaN))).length],
    ["filtered", dotted.filter((line) => !valued.includes(line) && !/[,;\t]/.test(line)).length],
  ];
}

export interface Guess {
  /** The kinds that at least half of the first lines fit. */
  fitting: DictionaryKind[];
  /** Set when the content, or else the file's name, leaves just one. */
  kind?: DictionaryKind;
}

/** A dictionary does not say what it holds, and `Age=3` could be a cost, an index or a coefficient. */
export function guessKind(fileName: string, text: string, sheet: Sheet, pictures: readonly Picture[] = []): Guess {
  const lines = text
    .split("\n")
    .filter((line) => line.trim() !== "")
    .slice(0, SAMPLED_LINES);
  const sample = lines.join("\n");
  // Pictures may be added later, so a path is judged by its ending.
  const isPicture = (line: string): boolean => /\.(png|jpe?g|gif|webp|svg|bmp)\s*$/i.test(line);
  const fits = new Map<DictionaryKind, number>(
    PROPERTY_KINDS.map((kind) => [kind, lines.length - readDictionary(sample, kind, sheet, pictures).problems.length]),
  );
  const ofNodes = fits.get("comment")!;
  if (!sheet.network && ofNodes === 0) for (const [kind, count] of stateFits(lines, sheet)) fits.set(kind, count);
  fits.set("image", Math.min(ofNodes, lines.filter(isPicture).length));
  fits.set("discretization", Math.min(ofNodes, lines.filter((line) => DISCRETIZATION.test(line)).length));
  const fitting = [...fits.keys()].filter((kind) => fits.get(kind)! > 0 && 2 * fits.get(kind)! >= lines.length);

  const name = fileName.toLowerCase().replaceAll("_", " ");
  const hinted = HINTS.find(([kind, hint]) => fitting.includes(kind) && hint.test(name))?.[0];
  const particular = fitting.filter((kind) => !ANY_TEXT.has(kind));
  const most = Math.max(...particular.map((kind) => fits.get(kind)!));
  const best = particular.length > 0 ? particular.filter((kind) => fits.get(kind) === most) : fitting;
  return { fitting, kind: hinted ?? (best.length === 1 ? best[0] : undefined) };
}

export function labelOf(kind: DictionaryKind): string {
  return kind === "discretization" ? "Discretizations" : KINDS[kind].label;
}
