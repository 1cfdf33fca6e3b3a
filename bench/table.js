/** Three significant digits, or all of a whole number's. */
export function figure(number) {
  if (!Number.isFinite(number)) return "";
  return number.toLocaleString(
    "en-US",
    Math.abs(number) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}

export function verdict(isMet) {
  return isMet ? "met" : "MISSED";
}

/** Prints Markdown. `rows` is a list of rows, or maps each case's name to its row. Empty columns are left out. */
export function printTable(rows) {
  const list = Array.isArray(rows) ? rows : Object.entries(rows).map(([name, row]) => ({ Case: name, ...row }));
  if (list.length === 0) return;
  const text = (cell = "") => (typeof cell === "number" ? figure(cell) : String(cell));
  const columns = [...new Set(list.flatMap(Object.keys))].filter((column) => list.some((row) => text(row[column])));
  const line = (cells) => `| ${cells.join(" | ")} |`;
  const body = list.map((row) => line(columns.map((column) => text(row[column]))));
  console.log(["", line(columns), `|${"---|".repeat(columns.length)}`, ...body].join("\n"));
}
