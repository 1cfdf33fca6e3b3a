/** Bad input. `code` is stable; the message names the place, the cause and the remedy. */
export class WhenceError extends Error {
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = "WhenceError";
    this.code = code;
  }
}

/** An error at a line of a text file, counted from 1. */
export function errorAtLine(code: string, fileName: string, line: number, causeAndRemedy: string): WhenceError {
  return new WhenceError(code, `${fileName}, line ${line}: ${causeAndRemedy}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function newerFormatError(name: string, format: number, newestKnown: number): WhenceError {
  return new WhenceError(
    "newer-format",
    `${name} was saved by a newer Whence (format ${format}; this one reads up to ${newestKnown}). Update Whence to open it. Nothing was changed.`,
  );
}
