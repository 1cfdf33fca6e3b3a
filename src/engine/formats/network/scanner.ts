import type { WhenceError } from "../../errors.ts";
import { errorAt, numberAt, type Source } from "./source.ts";

export interface Dialect {
  /** The characters that are tokens by themselves. */
  symbols: string;
  /** "//" also allows block comments. */
  comment: "//" | "%";
}

const [WORD, BLANK, SYMBOL, QUOTE, COMMENT] = [0, 1, 2, 3, 4];
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", '"': '"', "\\": "\\" };

/** A string as the scanner reads it back. */
export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replace(/\n/g, "\\n").replace(/\r/g, "\\r")}"`;
}

/** The tokens of the brace-and-semicolon formats: BIF, Hugin NET and Netica DNE. */
export class Scanner {
  kind: "word" | "string" | "symbol" | "end" = "end";
  /** The current token, without its quotes. */
  text: string = "";
  /** Where the current token starts. */
  at: number = 0;
  readonly source: Source;
  private end: number = 0;
  private readonly classes: Uint8Array = new Uint8Array(0x10000);

  constructor(source: Source, dialect: Dialect) {
    this.source = source;
    this.classes.fill(BLANK, 0, 33);
    this.classes[0xa0] = this.classes[0xfeff] = BLANK;
    this.classes[34] = QUOTE;
    this.classes[dialect.comment.charCodeAt(0)] = COMMENT;
    for (const symbol of dialect.symbols) this.classes[symbol.charCodeAt(0)] = SYMBOL;
    this.next();
  }

  private classAt(at: number): number {
    const { text } = this.source;
    const found = this.classes[text.charCodeAt(at)];
    return found === COMMENT && text[at] === "/" && text[at + 1] !== "/" && text[at + 1] !== "*" ? WORD : found;
  }

  private skipBlanks(): number {
    const { text } = this.source;
    let at = this.end;
    while (at < text.length) {
      const found = this.classAt(at);
      if (found === BLANK) at++;
      else if (found !== COMMENT) break;
      else if (text.startsWith("/*", at)) {
        const close = text.indexOf("*/", at + 2);
        if (close === -1) throw errorAt(this.source, at, "This comment is never closed. End it with */.");
        at = close + 2;
      } else at = text.indexOf("\n", at) + 1 || text.length;
    }
    return at;
  }

  /** Moves on, and returns the token that was current. */
  next(): string {
    const passed = this.text;
    const { text } = this.source;
    const at = (this.at = this.skipBlanks());
    let end = at + 1;
    if (at >= text.length) {
      this.kind = "end";
      this.text = "";
    } else if (this.classAt(at) === SYMBOL) {
      this.kind = "symbol";
      this.text = text[at];
    } else if (this.classAt(at) === WORD) {
      while (end < text.length && this.classAt(end) === WORD) end++;
      this.kind = "word";
      this.text = text.slice(at, end);
    } else {
      while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
      if (end >= text.length) throw this.error("This quotation is never closed. Add the closing quote.");
      this.kind = "string";
      // A backslash at the end of a line continues the string.
      this.text = text
        .slice(at + 1, end++)
        .replace(/\\(?:\n[ \t]*|(.))/g, (whole, letter?: string) => (letter ? (ESCAPES[letter] ?? whole) : ""));
    }
    this.end = end;
    return passed;
  }

  /** Whether the current token is that symbol or unquoted word. */
  is(text: string): boolean {
    return this.text === text && this.kind !== "string";
  }

  isName(): boolean {
    return this.kind === "word" || this.kind === "string";
  }

  isAtEnd(): boolean {
    return this.kind === "end";
  }

  accept(text: string): boolean {
    if (!this.is(text)) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`“${text}”`);
  }

  /** A word or a quoted string. `what` completes "Expected …". */
  name(what: string): string {
    if (!this.isName()) throw this.unexpected(what);
    return this.next();
  }

  number(): number {
    if (this.kind !== "word") throw this.unexpected("a number");
    return numberAt(this.source, this.at, this.next());
  }

  /** The free text from after the current token up to the next semicolon outside quotes, which is passed too. */
  restOfStatement(): string {
    const { text } = this.source;
    const start = this.end;
    let end = start;
    for (let isQuoted = false; end < text.length && (isQuoted || text[end] !== ";"); end++) {
      if (text[end] === '"') isQuoted = !isQuoted;
      else if (text[end] === "\\" && isQuoted) end++;
    }
    if (end >= text.length) throw this.error("This statement never ends. Close its quotes, and end it with “;”.");
    this.end = end + 1;
    this.next();
    return text.slice(start, end).trim();
  }

  error(message: string, code?: string): WhenceError {
    return errorAt(this.source, this.at, message, code);
  }

  unexpected(what: string): WhenceError {
    return this.isAtEnd()
      ? this.error(`The file ends where ${what} should follow. It may have been cut short: save it again.`)
      : this.error(`Expected ${what}, but found “${this.text.slice(0, 40)}”. Correct the file here.`);
  }
}
