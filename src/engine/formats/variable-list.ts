import type { Indicator } from "../factors/factor-model.ts";

const COEFFICIENT = /^((?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*\*\s*/i;
const QUOTED_NAME = /^`((?:[^`]|``)+)`\s*/;

/** The terms of a sum such as "2 * x1 - 0.8 * x2". A loading is the reciprocal of its coefficient. */
export function readTerms(factor: string, written: string, fail: (causeAndRemedy: string) => never): Indicator[] {
  if (written === factor) return [{ variable: factor, loading: 1 }];
  let rest = written.replace(/(^|\s)[−–—]/g, "$1-");
  // Where signs are set off by spaces, a hyphen within a word belongs to the name, as in IL-6.
  const plainName = /\s[+-]|\S[+-]\s/.test(rest) ? /^(?:[^+*-]|(?<=\S)-(?=\S))+/ : /^[^+*-]+/;
  function take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(rest);
    rest = rest.slice(match?.[0].length ?? 0);
    return match;
  }
  const indicators: Indicator[] = [];
  while (rest) {
    const term = rest;
    const signs = take(/^([+-]\s*){1,2}/)?.[0];
    const coefficient = Number(take(COEFFICIENT)?.[1].replace(",", ".") ?? 1);
    const variable = take(QUOTED_NAME)?.[1].replaceAll("``", "`") ?? take(plainName)?.[0].trim();
    if (!variable || (!signs && indicators.length > 0))
      fail(`the list of ${factor} cannot be read from "${term}". Write it as in "x1 + 2 * x2 - x3".`);
    if (coefficient === 0) fail(`the coefficient of ${variable} is 0. Give another, or remove the term.`);
    const isNegative = signs?.split("-").length === 2;
    indicators.push({ variable, loading: Number(((isNegative ? -1 : 1) / coefficient).toPrecision(14)) });
  }
  return indicators;
}

export function writeTerms(indicators: readonly Indicator[]): string {
  // A spreadsheet would take a cell that starts with a minus for a formula.
  const first = indicators.find(({ loading }) => loading > 0) ?? indicators[0];
  return [first, ...indicators.filter((indicator) => indicator !== first)]
    .map(({ variable, loading }, index) => {
      const sign = loading < 0 ? (index === 0 ? "-" : " - ") : index === 0 ? "" : " + ";
      const coefficient = Math.abs(loading) === 1 ? "" : `${1 / Math.abs(loading)} * `;
      return sign + coefficient + (/[+*`−–—-]/.test(variable) ? `\`${variable.replaceAll("`", "``")}\`` : variable);
    })
    .join("");
}
