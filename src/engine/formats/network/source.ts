import { errorAtLine, type WhenceError } from "../../errors.ts";

/** The decoded text of a network file. Places in it are offsets, turned into lines only when there is an error. */
export interface Source {
  name: string;
  text: string;
}

export function errorAt(source: Source, at: number, message: string, code: string = "invalid-network"): WhenceError {
  let line = 1;
  for (let end = source.text.indexOf("\n"); end !== -1 && end < at; end = source.text.indexOf("\n", end + 1)) line++;
  return errorAtLine(code, source.name, line, message);
}

/** `what` completes "X is …", as in "a decision node". */
export function unsupportedNode(source: Source, at: number, name: string, what: string): WhenceError {
  const message = `${name} is ${what}. Only discrete chance nodes can be read: convert it to one, or remove it.`;
  return errorAt(source, at, message, "unsupported-network");
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function numberAt(source: Source, at: number, word: string): number {
  if (DECIMAL.test(word)) return Number(word);
  const remedy = /^\d+,\d+$/.test(word) ? "Write decimals with a point." : "Correct it.";
  throw errorAt(source, at, `“${word.slice(0, 40)}” stands where a number should. ${remedy}`);
}
