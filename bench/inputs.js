// The inputs of the cases in Chromium. Each is a function of the scale and a folder to write in.
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { equivalenceClassOf, generateCsv, readNetwork, simulateLinear } from "../dist/engine/index.js";
import { referenceFile } from "./harness.js";
import { figure } from "./table.js";

export const DISCRETE = { typing: { all: "discrete" } };
export const arc = (from, to, toMark = "arrow") => ({ from, to, fromMark: "tail", toMark });
export const rowsText = (rows) => `${figure(rows)} rows`;

export function copyOfReference(path, folder) {
  const { name, bytes } = referenceFile(path);
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

/** Writes `rows` lines under a header, a megabyte at a time. */
export function writeTable(folder, names, rows, cellsOf) {
  const path = join(folder, "table.csv");
  let text = `${names.join()}\n`;
  for (let row = 0; row < rows; row++) {
    text += `${cellsOf(row).join()}\n`;
    if (text.length < 1e6 && row < rows - 1) continue;
    appendFileSync(path, text);
    text = "";
  }
  return path;
}

/** The text of a number with four decimals, several times as fast as `String`. */
const DECIMALS = Array.from({ length: 1e4 }, (_, part) => `.${String(part).padStart(4, "0")}`);
function fourDecimals(value) {
  const units = Math.round(Math.abs(value) * 1e4);
  return (value < 0 ? "-" : "") + Math.floor(units / 1e4) + DECIMALS[units % 1e4];
}

/** Throws if the recipe does not give the data that the peer saw when its figures were recorded. */
function checkRecipe(recipe) {
  const matches = ({ data }) => recipe.firstCells.every((cell, at) => data.variables[at].values[0] === cell);
  if (!matches(simulateLinear(recipe)) && !matches(simulateLinear({ ...recipe, hidden: [] })))
    throw new Error(`Recipe ${recipe.key} gave other data.`);
}

/** Linear Gaussian data from a recipe of speed.json. More rows come from the same model. */
export function linearInput(recipe) {
  return (scale, folder) => {
    if (scale === 1 && recipe.firstCells) checkRecipe(recipe);
    const { data, dag, cpdag } = simulateLinear({ ...recipe, rows: scale * recipe.rows });
    const names = data.variables.map(({ name }) => name);
    const file = writeTable(folder, names, data.rows, (row) =>
      data.variables.map(({ values }) => fourDecimals(values[row])),
    );
    return { size: rowsText(data.rows), files: [file], truth: recipe.hidden ? equivalenceClassOf(dag) : cpdag };
  };
}

/** A reference sample of a standard network. At another scale, rows are drawn afresh from the network. */
export function sampleInput({ path, network: name, rows, truth }) {
  return async (scale, folder) => {
    const common = { size: rowsText(scale * rows), recipe: DISCRETE };
    if (scale === 1) return { ...common, files: [copyOfReference(path, folder)], truth: await truth() };
    const network = await readNetwork(referenceFile(`networks/${name}.bif.gz`));
    const file = join(folder, "table.csv");
    for (const part of generateCsv(network, { rows: scale * rows })) appendFileSync(file, part);
    const nodes = network.nodes.map((node) => node.name);
    const edges = network.nodes.flatMap((node) => node.parents.map((parent) => arc(parent, node.name)));
    return { ...common, files: [file], truth: equivalenceClassOf({ nodes, edges }) };
  };
}

/** The studio's own simulation, made in the page. `parameter` is the one that sets the number of rows. */
export function simulatedInput(job, parameter = "rows") {
  return (scale) => {
    const count = scale * job.parameters[parameter];
    return {
      size: `${figure(count)} ${parameter}`,
      simulation: { ...job, parameters: { ...job.parameters, [parameter]: count } },
    };
  };
}
