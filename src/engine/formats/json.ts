import type { z } from "zod";
import { expectation } from "../discovery/parameters.ts";
import { errorAtLine, type WhenceError } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import type { InputFile } from "../run.ts";
import { decodeText, lineAt } from "./text.ts";

type Path = readonly PropertyKey[];

const BLANKS = /[ \t\n]*/y;
const STRING = /"[^"\\\p{Cc}]*(?:(?:\\["\\/bfnrt]|\\u[\da-fA-F]{4}|[\x7f-\x9f])[^"\\\p{Cc}]*)*"/uy;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/** A user's JSON file, whose errors name their line. JSON.parse alone tells no line and has no limit on depth. */
export class JsonFile {
  readonly value: unknown;
  private readonly name: string;
  private readonly text: string;
  private readonly code: string;

  /** `code` is the code of every error. */
  constructor(file: InputFile, code: string) {
    this.name = file.name;
    this.text = decodeText(file);
    this.code = code;
    this.locate([]);
    this.value = JSON.parse(this.text);
  }

  /** Checks the syntax, and finds where the value at `target` starts, or else its closest ancestor. */
  private locate(target: Path): number {
    const { text } = this;
    let at = 0;
    let found = 0;
    const take = (pattern: RegExp): string | undefined => {
      pattern.lastIndex = at;
      const token = pattern.exec(text)?.[0];
      at += token?.length ?? 0;
      return token;
    };
    const accept = (symbol: string): boolean => {
      take(BLANKS);
      if (text[at] !== symbol) return false;
      at++;
      take(BLANKS);
      return true;
    };
    const expected = (what: string): never => {
      const cause =
        at < text.length ? `expected ${what} but found ${text.slice(at, at + 20).split("\n")[0]}` : "it ends too soon";
      throw errorAtLine(
        this.code,
        this.name,
        lineAt(text, at),
        `this is not valid JSON: ${cause}. Correct it, or export it again.`,
      );
    };
    const walk = (depth: number, isOnPath: boolean): void => {
      take(BLANKS);
      if (isOnPath) found = at;
      const close = accept("{") ? "}" : accept("[") ? "]" : undefined;
      if (!close) {
        if (!take(STRING) && !take(LITERAL)) expected("a value");
        return;
      }
      checkLimit("nesting", depth + 1, this.name);
      if (accept(close)) return;
      let index = 0;
      do {
        const key = close === "]" ? index++ : (take(STRING) ?? expected("a name in double quotes")).slice(1, -1);
        if (close === "}" && !accept(":")) expected('":"');
        walk(depth + 1, isOnPath && key === target[depth]);
      } while (accept(","));
      if (!accept(close)) expected(`"," or "${close}"`);
    };
    walk(0, true);
    take(BLANKS);
    if (at < text.length) expected("the end of the file");
    return found;
  }

  errorAt(path: Path, causeAndRemedy: string): WhenceError {
    return errorAtLine(this.code, this.name, lineAt(this.text, this.locate(path)), causeAndRemedy);
  }

  /** The value at `path`, checked against the schema. */
  read<Schema extends z.ZodType>(schema: Schema, path: Path = []): z.output<Schema> {
    const value = path.reduce((inner, key) => (inner as Record<PropertyKey, unknown>)[key], this.value);
    const result = schema.safeParse(value);
    if (result.success) return result.data;
    const [issue] = result.error.issues;
    const place = [...path, ...issue.path];
    throw this.errorAt(
      place,
      `${place.map(String).join(".") || "the content"} must be ${expectation(issue)}. Correct it.`,
    );
  }
}
