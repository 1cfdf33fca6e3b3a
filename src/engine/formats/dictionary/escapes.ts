const SPELT: Record<string, string> = { "\n": "n", "\r": "r" };
const MEANT: Record<string, string> = { n: "\n", r: "\r" };

/** `isStrict` also escapes dots and dashes, for the rare name that could otherwise be read in two ways. */
export function escapeName(name: string, isStrict: boolean = false): string {
  return name.replace(isStrict ? /[\\=\s.<>-]/gu : /[\\=\s]/gu, (character) => `\\${SPELT[character] ?? character}`);
}

/** A backslash that escapes nothing stays, as in a name typed by hand. */
export function unescapeName(text: string): string {
  return text.replace(/\\([\\=\s.<>nr-])/gu, (_, character: string) => MEANT[character] ?? character);
}
