import type { Dataset, Variable } from "../../data/dataset.ts";
import type { Network } from "../../network/network.ts";
import { productOf, rowOfStates, statesOfRow } from "../../network/tables.ts";
import { Random } from "../../numeric/random.ts";
import { sumOut, type Table } from "../identification/evaluate.ts";

export function marginalOf(joint: Table, variables: readonly string[]): Table {
  return sumOut(
    joint,
    joint.variables.filter((name) => !variables.includes(name)),
  );
}

/** The whole joint distribution by enumeration, with the nodes in `settings` set to those states. */
export function enumerate(network: Network, settings: ReadonlyMap<string, number> = new Map()): Table {
  const variables = network.nodes.map((node) => node.name);
  const sizes = network.nodes.map((node) => node.states.length);
  const families = network.nodes.map((node) => [...node.parents, node.name].map((name) => variables.indexOf(name)));
  const values = Float64Array.from({ length: productOf(sizes) }, (_, cell) => {
    const states = statesOfRow(cell, sizes);
    return network.nodes.reduce((total, node, index) => {
      if (settings.has(node.name)) return settings.get(node.name) === states[index] ? total : 0;
      const family = families[index];
      return (
        total *
        node.table[
          rowOfStates(
            family.map((member) => states[member]),
            family.map((member) => sizes[member]),
          )
        ]
      );
    }, 1);
  });
  return { variables, sizes, values };
}

/** A network from nodes whose tables are plain lists under `cpt`. */
export function networkOf(
  nodes: readonly { name: string; states: string[]; parents: string[]; cpt: number[] }[],
): Network {
  return {
    name: "model",
    nodes: nodes.map(({ name, states, parents, cpt }) => ({ name, states, parents, table: Float64Array.from(cpt) })),
  };
}

/** A data set from rows. Numbers make a continuous column, and strings a discrete one. */
export function datasetOf(rows: readonly Record<string, string | number>[]): Dataset {
  const variables = Object.keys(rows[0]).map((name): Variable => {
    const cells = rows.map((row) => row[name]);
    if (typeof cells[0] === "number") return { name, type: "continuous", values: Float64Array.from(cells) };
    const states = [...new Set(cells.map(String))].sort();
    return { name, type: "discrete", states, codes: Int32Array.from(cells, (cell) => states.indexOf(String(cell))) };
  });
  return { name: "data", rows: rows.length, variables };
}

export function simulate(
  rows: number,
  draw: (random: Random) => Record<string, string | number>,
  seed: number = 1,
): Dataset {
  const random = new Random(seed);
  return datasetOf(Array.from({ length: rows }, () => draw(random)));
}
