import { intervalOf } from "../data/prepare/intervals.ts";
import type { NetworkNode } from "../network/network.ts";

function numberIn(text: string): number {
  return text.trim() === "" ? NaN : Number(text);
}

/** "Lung cancer" and "lung_cancer" are alike, and so are 1 and 1.0. Signs count, since "<=2" is not ">2". */
function likeness(name: string): string | number {
  const number = numberIn(name);
  return Number.isFinite(number)
    ? number
    : name
        .normalize("NFKC")
        .toLowerCase()
        .replace(/[\s_]+/g, " ")
        .trim();
}

/**
 * Finds the owner of a name. Each tier lists the names of every owner, and an earlier tier wins. Exact spellings come
 * before like ones, and a name that two owners share finds neither.
 */
export function nameFinder(tiers: readonly (readonly (readonly string[])[])[]): (name: string) => number | undefined {
  const lookups = [(name: string) => name, likeness].flatMap((keyOf) =>
    tiers.map((tier) => {
      const owners = new Map<string | number, number | undefined>();
      tier.forEach((names, owner) => {
        for (const key of new Set(names.filter(Boolean).map(keyOf)))
          owners.set(key, owners.has(key) ? undefined : owner);
      });
      return (name: string) => owners.get(keyOf(name));
    }),
  );
  return (name) => lookups.reduce<number | undefined>((found, lookup) => found ?? lookup(name), undefined);
}

/** The values that were merged into each state, by node and then by state. */
export type Aggregates = ReadonlyMap<string, ReadonlyMap<string, readonly string[]>>;

/**
 * Proposes a state for each of `values`: by name, long name or aggregated value, and for a number in range, by interval.
 * Once states 1, 2, 3 are renamed 0, 1, 2, a 2 can mean either, so the names that explain more of the column come first.
 */
export function stateProposer(
  node: NetworkNode,
  values: readonly string[],
  aggregates?: Aggregates,
): (value: string) => number | undefined {
  const { name, states, longNames, sources, thresholds, range: [min, max] = [-Infinity, Infinity] } = node;
  const merged = (state: string): readonly string[] =>
    aggregates?.get(name)?.get(state) ?? (/^_.+\+/.test(state) ? state.slice(1).split("+") : []);
  const withMerged = (source: string): string[] => [source, ...merged(source)];
  const explained = (tier: string[][]): number => {
    const findInTier = nameFinder([tier]);
    return values.filter((value) => findInTier(value) !== undefined).length;
  };
  const tiers = [
    states.map((state) => [state]),
    states.map((_, state) => [longNames?.[state] ?? ""]),
    states.map((own, state) => (sources?.[state] ?? [own]).flatMap(withMerged)),
  ];
  const find = nameFinder([...tiers.sort((a, b) => explained(b) - explained(a)), states.map(withMerged)]);
  return (value) => {
    const number = numberIn(value);
    return find(value) ?? (thresholds && number >= min && number <= max ? intervalOf(number, thresholds) : undefined);
  };
}
