import { type ImportRecipe, parseRecipe } from "../../engine/data/recipe.ts";
import { WhenceError } from "../../engine/errors.ts";
import { decodeText } from "../../engine/formats/text.ts";
import { readFile } from "../../project/read-file.ts";

export async function readRecipeFile(file: File): Promise<ImportRecipe> {
  const text = decodeText(await readFile(file));
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch {
    throw new WhenceError(
      "invalid-recipe",
      `${file.name} is not an import recipe. Choose a file made by "Export recipe".`,
    );
  }
  return parseRecipe(content, file.name);
}
