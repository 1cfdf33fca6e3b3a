import type { ImportRecipe } from "../recipe.ts";
import { repairNames } from "./names.ts";
import { decodesAs, detectEncoding } from "../../formats/encoding.ts";
import { readHead } from "./text/read-head.ts";
import type { DecodedText } from "./text/read-text.ts";
import { WhenceError } from "../../errors.ts";

/** Whether the recipe was resolved on another file than the one with this checksum. */
export function isReplay(recipe: ImportRecipe, checksum: string | undefined): boolean {
  return recipe.checksum !== undefined && checksum !== undefined && recipe.checksum !== checksum;
}

/** Keeps a saved code page only for a file that is not provably in another encoding. */
export function recheckEncoding(bytes: Uint8Array, recipe: ImportRecipe): ImportRecipe {
  const saved = recipe.text?.encoding;
  if (!saved) return recipe;
  const holds = !saved.startsWith("utf") && detectEncoding(bytes, false).isUncertain && decodesAs(bytes, saved);
  return holds ? recipe : { ...recipe, text: { ...recipe.text, encoding: undefined } };
}

function countKnownNames(text: DecodedText, recipe: ImportRecipe): number {
  try {
    const { headers, nameRow, width } = readHead(text.name, text.bytes, recipe).layout;
    const { names } = repairNames(
      Array.from({ length: width }, (_, column) => headers.at(nameRow)?.cells[column] ?? ""),
    );
    return names.filter((name) => Object.hasOwn(recipe.variables ?? {}, name)).length;
  } catch (error) {
    if (error instanceof WhenceError && error.code === "empty-file") return 0;
    throw error;
  }
}

/**
 * Counts of lines belong to one file, and would silently cut rows from another. So the footer is always found anew,
 * and the titles and the dialect are kept only where they lead to as many of the saved names as detection does.
 */
export function recheckLayout(text: DecodedText, recipe: ImportRecipe): ImportRecipe {
  const { headerRows = 1, transpose, skipNotes } = recipe.layout ?? {};
  const saved = { ...recipe, layout: { ...recipe.layout, footerLines: undefined } };
  const untitled = { ...saved, layout: { ...saved.layout, titleLines: undefined } };
  // Names cannot vouch for the position of a table that has none, nor for a second header row.
  if (headerRows === 0 || transpose) return untitled;
  const afresh = { ...recipe, text: { lineEnd: recipe.text?.lineEnd }, layout: { skipNotes } };
  const candidates = [saved, untitled, afresh, { ...afresh, layout: { skipNotes, headerRows } }];
  const counts = candidates.map((candidate) => countKnownNames(text, candidate));
  const best = candidates[counts.indexOf(Math.max(...counts))];
  if (headerRows === 1) return best;
  const detected = { ...best, layout: { ...best.layout, headerRows: undefined } };
  const { headers } = readHead(text.name, text.bytes, detected).layout;
  return headers.length === headerRows || headers.length === 0 ? best : detected;
}
