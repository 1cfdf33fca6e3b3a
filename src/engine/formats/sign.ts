// SiGN's own format has no public description. These are the columns that third-party programs read.
import { errorAtLine } from "../errors.ts";
import type { Attributes } from "../graph/graph.ts";
import type { InputFile } from "../run.ts";
import type { GraphFile } from "./graph-file.ts";
import { graphFileOf, type ListedEdge } from "./ingor-graph.ts";
import { decodeText } from "./text.ts";

export function readSign(file: InputFile): GraphFile {
  const names = new Map<string, string>();
  const edges: ListedEdge[] = [];
  let section = "";
  for (const [index, line] of decodeText(file).split("\n").entries()) {
    const cells = line.split("\t").map((cell) => cell.trim());
    const fail = (causeAndRemedy: string): never => {
      throw errorAtLine("invalid-graph", file.name, index + 1, causeAndRemedy);
    };
    if (/^\[\w+\]$/.test(line.trim())) section = cells[0];
    else if (!cells[0]) continue;
    else if (section === "[Nodes]")
      names.set(cells[2] || fail("the node has no id. Put it in the third column."), cells[0]);
    else if (section === "[Edges]") {
      const [from, to] = [cells[0], cells[1]].map(
        (id) => names.get(id) ?? fail(`no node has the id ${id}. List it under [Nodes].`),
      );
      const attributes: Attributes = {};
      if (cells[2] && Number.isFinite(Number(cells[2]))) attributes.edgeScore = Number(cells[2]);
      if (cells[4] && Number.isFinite(Number(cells[4]))) attributes.direction = Number(cells[4]);
      if (cells[6] === "up" || cells[6] === "down") attributes.sign = cells[6] === "up" ? 1 : -1;
      edges.push({ from, to, attributes });
    }
  }
  return graphFileOf(new Map([...names.values()].map((name) => [name, {}])), edges);
}
