import type { Network } from "../../network/network.ts";

/** What `current` is at one step, `previous` is at the next. A node linked to itself keeps its state throughout. */
export interface TemporalLink {
  previous: string;
  current: string;
}

/** The endings of a variable's name at one time and at the next. */
const ENDINGS = [
  ["@t-1", "@t"],
  ["@t", "@t+1"],
  ["[t-1]", "[t]"],
  ["[t]", "[t+1]"],
  ["(t-1)", "(t)"],
  ["(t)", "(t+1)"],
  // What the first pair becomes in file formats that allow only letters, digits and underscores.
  ["_t_1", "_t"],
] as const;

/** The links that the names suggest, such as Level@t-1 and Level@t. */
export function linksByName({ nodes }: Network): TemporalLink[] {
  const names = new Set(nodes.map(({ name }) => name));
  return [...names].flatMap((previous) =>
    ENDINGS.filter(([earlier]) => previous.endsWith(earlier))
      .map(([earlier, later]) => ({ previous, current: previous.slice(0, -earlier.length) + later }))
      .filter(({ current }) => names.has(current)),
  );
}
