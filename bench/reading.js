// A case that reads and types a generated CSV file, beside pandas.read_csv.
import { appendFileSync, readFileSync, statSync } from "node:fs";
import { writeTable } from "./inputs.js";
import { pandas } from "./peers/index.js";
import { figure } from "./table.js";

const LEVELS = ["low", "medium", "high", "unsure"];

let state = 1;
export function uniform() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}

export function mixedCell(column) {
  if (column % 10 === 8) return LEVELS[Math.floor(uniform() * 4)];
  if (column % 10 === 9) return uniform() < 0.02 ? "NA" : Math.floor(uniform() * 1000);
  return (uniform() * 100 - 50).toFixed(3);
}

/** Runs in the page. */
async function read({ jobPool }, source) {
  const { rows, variables } = await jobPool.run("import", "importSource", { source, recipe: {} }, { onProgress() {} });
  return { result: { rows, columns: variables.length, lastCell: variables[2].values[rows - 1] } };
}

function checkRead({ result }, { rows, columns, lastCell }) {
  if (result.rows !== rows || result.columns !== columns || result.lastCell !== lastCell)
    throw new Error(`The table was misread, as ${JSON.stringify(result)}.`);
  return "right shape and last cell";
}

/** Beyond its own size the table repeats its rows, which is quicker to write. */
export function readingCase({ rows, columns, cellOf = mixedCell, recorded, ...rest }) {
  function input(scale, folder) {
    state = 1;
    const indices = Array.from({ length: columns }, (_, column) => column);
    const names = indices.map((column) => `X${column + 1}`);
    let cells;
    const file = writeTable(
      folder,
      names,
      rows * Math.min(1, scale),
      (row) => (cells = indices.map((column) => cellOf(column, row))),
    );
    const bytes = scale > 1 && readFileSync(file);
    for (let copy = 1; copy < scale; copy++) appendFileSync(file, bytes.subarray(bytes.indexOf("\n") + 1));
    const size = `${figure(statSync(file).size / 1e6)} MB`;
    return { size, files: [file], rows: scale * rows, columns, lastCell: Number(cells[2]) };
  }
  return {
    input,
    load: (_, [file]) => ({ name: file.name, blob: file }),
    job: read,
    accuracy: checkRead,
    peers: [{ name: "pandas", program: pandas, run: ({ files: [file] }) => pandas.run({ file }), recorded }],
    ...rest,
  };
}
