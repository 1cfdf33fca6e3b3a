export function typedWords(typed: string): string[] {
  return typed.toLowerCase().split(/\s+/).filter(Boolean);
}

/** Lower is better: the name itself, then a name with words that start as typed, then one that only contains them. */
function rankOf(name: string, words: readonly string[]): number {
  if (name === words.join(" ")) return 0;
  const parts = name.split(/[^\p{L}\p{N}]+/u);
  if (words.every((word) => parts.some((part) => part.startsWith(word)))) return 1;
  return words.every((word) => name.includes(word)) ? 2 : 3;
}

/**
 * The entries that have every typed word in their name or their text, best first, as Enter takes the first.
 * Among those found by their text, one that uses the words more often is better.
 */
export function bestMatches<Entry>(
  entries: readonly Entry[],
  typed: string,
  describe: (entry: Entry) => { name: string; text: string },
): Entry[] {
  const words = typedWords(typed);
  return entries
    .flatMap((entry) => {
      const { name, text } = describe(entry);
      const whole = `${name} ${text}`.toLowerCase();
      const uses = Math.min(...words.map((word) => whole.split(word).length - 1));
      const rank = rankOf(name.toLowerCase(), words);
      return uses > 0 ? [{ entry, rank, uses: rank === 3 ? uses : 0 }] : [];
    })
    .sort((a, b) => a.rank - b.rank || b.uses - a.uses)
    .map(({ entry }) => entry);
}
