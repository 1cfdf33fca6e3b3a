import { supportFinder, type PairSupport } from "../graph/support.ts";

/** R reads \u and \U escapes whatever the locale. */
function quoted(text: string): string {
  const escape = (character: string): string => `\\U{${character.codePointAt(0)!.toString(16)}}`;
  return `"${text.replace(/["\\]/g, "\\$&").replace(/[^\x20-\x7e]/gu, escape)}"`;
}

/** The whole strength table with its threshold, as an R expression that `dget` makes a `bn.strength` data frame. */
export function writeBnStrength(nodes: readonly string[], support: readonly PairSupport[], threshold: number): string {
  const find = supportFinder(support);
  const rows = nodes.flatMap((from) =>
    nodes.filter((to) => to !== from).map((to) => ({ from, to, pair: find(from, to) })),
  );
  const vector = (items: readonly (string | number)[]): string => `c(${items.join(", ")})`;
  return `structure(
  list(
    from = ${vector(rows.map(({ from }) => quoted(from)))},
    to = ${vector(rows.map(({ to }) => quoted(to)))},
    strength = ${vector(rows.map(({ pair }) => pair?.strength ?? 0))},
    direction = ${vector(rows.map(({ pair }) => Number((pair?.direction ?? 0).toPrecision(15))))}
  ),
  row.names = c(NA, -${rows.length}L),
  class = c("bn.strength", "data.frame"),
  nodes = ${vector(nodes.map(quoted))},
  method = "bootstrap",
  threshold = ${threshold}
)
`;
}
