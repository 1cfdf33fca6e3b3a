import { checkLimit } from "../../limits.ts";
import type { NodeDraft } from "./draft.ts";
import type { Scanner } from "./scanner.ts";
import { numberAt, type Source } from "./source.ts";

/** The value of a `key = value;` entry of Hugin or Netica, with its brackets flattened. */
export interface Attribute {
  words: string[];
  /** Where each word starts. */
  places: number[];
  at: number;
}

/** Reads from after the equals sign, through the semicolon. */
export function readAttribute(scanner: Scanner): Attribute {
  const attribute: Attribute = { words: [], places: [], at: scanner.at };
  const closers: string[] = [];
  while (closers.length > 0 || !scanner.accept(";")) {
    const closer = closers.at(-1);
    if (scanner.isName()) {
      attribute.places.push(scanner.at);
      attribute.words.push(scanner.next());
    } else if (scanner.is("(") || scanner.is("{")) {
      checkLimit("nesting", closers.push(scanner.next() === "(" ? ")" : "}"), scanner.source.name);
    } else if (closer && scanner.accept(closer)) closers.pop();
    else if (scanner.is(",") || (closer && scanner.is("=")) || (closer === "}" && scanner.is(";"))) scanner.next();
    else throw scanner.unexpected(`“${closer ?? ";"}”`);
  }
  return attribute;
}

export function numbersIn(source: Source, { words, places }: Attribute): Float64Array {
  return Float64Array.from(words, (word, index) => numberAt(source, places[index], word));
}

/** Numbers that may be infinite, as the ends of intervals are. */
export function levelsIn(source: Source, { words, places }: Attribute): number[] {
  return words.map((word, index) =>
    /^[+-]?infinity$/i.test(word) ? (word[0] === "-" ? -Infinity : Infinity) : numberAt(source, places[index], word),
  );
}

/** Gives a node its numbers: one for each state, or the ends of its intervals. States without names are named after them. */
export function applyLevels(node: NodeDraft, levels: readonly number[], areEnds: boolean): void {
  const spans = areEnds ? levels.slice(1).map((end, state) => [levels[state], end]) : levels.map((level) => [level]);
  if (node.states.every((state) => state === "")) node.states = spans.map((span) => span.join(" to "));
  if (spans.length !== node.states.length) return;
  const values = spans
    .map((span) => span.filter(Number.isFinite))
    .map((ends) => ends.reduce((sum, end) => sum + end, 0) / ends.length);
  if (values.every(Number.isFinite)) node.values = values;
  if (areEnds && spans.length > 1 && spans.every(([start, end]) => start < end)) {
    // These programs close an interval on the left and we on the right, so each cut moves down by the least step.
    node.thresholds = levels
      .slice(1, -1)
      .map((cut) => cut - Math.max(Math.abs(cut) * Number.EPSILON, Number.MIN_VALUE));
  }
}
