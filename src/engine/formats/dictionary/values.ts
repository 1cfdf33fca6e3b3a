import type { Point } from "../../graph/graph.ts";
import type { NodeDescription } from "../../network/network.ts";
import { refuse } from "../../properties/draft.ts";
import type { PropertyKind } from "../../properties/kinds.ts";
import type { Value } from "../../properties/sheet.ts";
import { escapeName, unescapeName } from "./escapes.ts";

export type Picture = NonNullable<NodeDescription["image"]>;

/** The right side of a line. `parse` throws where the text is no such value. */
interface Syntax {
  parse(text: string, pictures: readonly Picture[]): Value;
  format(value: never): string;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function refuseValue(text: string, wanted: string): never {
  return refuse(text === "" ? `The value is missing. Write ${wanted}.` : `“${text.slice(0, 40)}” is not ${wanted}.`);
}

function numberIn(text: string): number {
  return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : NaN;
}

function number(wanted: string, isValid: (value: number) => boolean, empty?: { means: number | undefined }): Syntax {
  return {
    parse(text) {
      if (text === "" && empty) return empty.means;
      const value = numberIn(text);
      if (/^[+-]?\d*,\d+$/.test(text))
        refuse(`“${text}” has a comma. Write decimals with a point, and no thousands marks.`);
      return !Number.isNaN(value) && isValid(value) ? value : refuseValue(text, wanted);
    },
    format: String,
  };
}

const truth: Syntax = {
  parse: (text) => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : refuseValue(text, "true or false")),
  format: String,
};
const words: Syntax = { parse: (text) => text.trim(), format: (text: string) => text.replace(/\s*[\r\n]\s*/g, " ") };
const color: Syntax = {
  parse: (text) => /^#?([\da-f]{6})$/i.exec(text)?.[1].toUpperCase() ?? refuseValue(text, "a colour such as 0072B2"),
  format: String,
};
const name: Syntax = {
  parse: (text) => unescapeName(text) || refuseValue(text, "a name"),
  format: (text: string) => escapeName(text),
};
const DELETES = { means: undefined };

const fileNameOf = (path: string): string => path.split(/[\\/]/).at(-1)!.normalize().toLowerCase();

/** Forbidden arcs and filtered states have no right side. */
export const SYNTAX: Record<PropertyKind, Syntax | undefined> = {
  arcs: truth,
  forbidden: undefined,
  fixed: truth,
  prior: number("a number from −1 to 1", (value) => Math.abs(value) <= 1),
  arcComment: words,
  arcColor: color,
  name,
  comment: words,
  classes: name,
  color,
  image: {
    parse: (path, pictures) =>
      path === ""
        ? undefined
        : (pictures.find((picture) => fileNameOf(picture.name) === fileNameOf(path)) ??
          refuse(`The picture ${path} did not come with the dictionary. Drop or choose them together.`)),
    format: (picture: Picture) => picture.name,
  },
  cost: {
    ...number("a cost of 1 or more, or nothing for not observable", (value) => value >= 1 || value === 0, { means: 0 }),
    format: (cost: number) => (cost === 0 ? "" : String(cost)),
  },
  temporalIndex: number("a whole number", Number.isSafeInteger, DELETES),
  coefficient: number("a number above 0", (value) => value > 0, DELETES),
  virtualStates: number("a whole number of 2 or more", (value) => Number.isSafeInteger(value) && value >= 2, DELETES),
  location: {
    parse(text) {
      const [x, y = NaN, ...more] = text.split(/\s+/).map(numberIn);
      return Number.isNaN(x + y) || more.length > 0 ? refuseValue(text, "two numbers such as 120.5 40") : { x, y };
    },
    format: ({ x, y }: Point) => `${x} ${y}`,
  },
  stateName: name,
  stateValue: number("a number", () => true),
  longName: words,
  filtered: undefined,
};
