import { freeVariables, type Formula } from "./formula.ts";

export interface Notation {
  name(name: string, primes: number): string;
  bar: string;
  times: string;
  sum(variables: string, body: string): string;
  group(body: string): string;
  ratio(numerator: string, denominator: string): string;
}

const PLAIN: Notation = {
  name: (name, primes) => name + "′".repeat(primes),
  bar: " | ",
  times: " ",
  sum: (variables, body) => `Σ_{${variables}} ${body}`,
  group: (body) => `[${body}]`,
  ratio: (numerator, denominator) => `(${numerator}) / (${denominator})`,
};

const TEX_SPECIALS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
};

/** A user's name as upright text that TeX cannot read as a command. */
function texText(text: string): string {
  const escaped = text
    .normalize()
    .replace(/[\p{C}\p{Z}]/gu, " ")
    .replace(/[\\^~{}$&#_%]/g, (character) => TEX_SPECIALS[character] ?? `\\${character}`);
  return `\\text{${escaped}}`;
}

export const TEX: Notation = {
  name: (name, primes) => texText(name) + "'".repeat(primes),
  bar: " \\mid ",
  times: "\\,\\allowbreak ",
  sum: (variables, body) => `\\sum_{${variables}} ${body}`,
  group: (body) => `\\Big[${body}\\Big]`,
  ratio: (numerator, denominator) => `\\dfrac{${numerator}}{${denominator}}`,
};

export interface EffectNames {
  treatments: readonly string[];
  outcomes: readonly string[];
  given: readonly string[];
}

/** "P(Y | do(X)) = …". A summed variable whose name is taken gets a prime. */
export function writeFormula(effect: EffectNames, formula: Formula, notation: Notation = PLAIN): string {
  const list = (names: readonly string[], primes: ReadonlyMap<string, number>): string =>
    names.map((name) => notation.name(name, primes.get(name) ?? 0)).join(", ");

  function write(part: Formula, primes: ReadonlyMap<string, number>): string {
    switch (part.kind) {
      case "probability":
        return `P(${list(part.of, primes)}${part.given.length > 0 ? notation.bar : ""}${list(part.given, primes)})`;
      case "product": {
        const ordered = part.factors.toSorted((a, b) => Number(a.kind === "sum") - Number(b.kind === "sum"));
        const written = ordered.map((factor, index) =>
          factor.kind === "sum" && index < ordered.length - 1
            ? notation.group(write(factor, primes))
            : write(factor, primes),
        );
        return written.join(notation.times) || "1";
      }
      case "sum": {
        const inner = new Map([...primes, ...part.over.map((name) => [name, (primes.get(name) ?? -1) + 1] as const)]);
        return notation.sum(list(part.over, inner), write(part.body, inner));
      }
      case "ratio":
        return notation.ratio(write(part.numerator, primes), write(part.denominator, primes));
    }
  }

  const taken = new Map([...effect.treatments, ...effect.given, ...freeVariables(formula)].map((name) => [name, 0]));
  const conditions = [`do(${list(effect.treatments, taken)})`, ...effect.given.map((name) => notation.name(name, 0))];
  return `P(${list(effect.outcomes, taken)}${notation.bar}${conditions.join(", ")}) = ${write(formula, taken)}`;
}
