import { escapeMarkup } from "../../formats/markup.ts";
import { VERSION } from "../../version.ts";
import { TYPE_LABELS } from "../variable-type.ts";
import { rowRanges } from "./report.ts";
import type { ImportReport, ReportCell, ReportTable } from "./report.ts";
import type { Colour, StateReport, VariableReport } from "./variables.ts";

/** A longer list of rows is folded away. */
const SHOWN_RUNS = 12;

const STYLE = `
:root { color-scheme: light dark; }
body { max-width: 68rem; margin: 2rem auto; padding: 0 1rem; font: 14px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.4rem; } h2 { margin: 2rem 0 .4rem; font-size: 1.05rem; } p { margin: 0; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .2rem 1.5rem; } dd { margin: 0; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem .6rem; text-align: left; vertical-align: top; overflow-wrap: break-word; }
tbody { border-top: 1px solid #8885; break-inside: avoid; } td[rowspan] { max-width: 18rem; }
thead, dt, .muted { color: color-mix(in srgb, CanvasText 68%, Canvas); } thead th { font-weight: 500; }
.count { text-align: right; white-space: nowrap; }
mark { padding: 0 .35em; border-radius: 4px; background: color-mix(in srgb, var(--mark) 24%, transparent); color: inherit; print-color-adjust: exact; }
.blue { --mark: #0072b2; } .orange { --mark: #e69f00; } .green { --mark: #009e73; } .red { --mark: #d55e00; }
.purple { --mark: #cc79a7; } .sky { --mark: #56b4e9; } .grey { --mark: #aab; } .ink { --mark: #556; }
footer { margin-top: 2rem; }`;

function marked(text: string, colour: Colour | undefined): string {
  return colour ? `<mark class="${colour}">${escapeMarkup(text)}</mark>` : escapeMarkup(text);
}

function cellHtml(cell: ReportCell): string {
  if (typeof cell === "string") return `<td>${escapeMarkup(cell)}</td>`;
  if (typeof cell === "number") return `<td class="count">${cell.toLocaleString("en-US")}</td>`;
  const [start, all] = [rowRanges(cell, SHOWN_RUNS), rowRanges(cell)];
  return `<td>${start === all ? all : `<details><summary>${start}</summary>${all}</details>`}</td>`;
}

function sectionHtml(
  { title, note }: Pick<ReportTable, "title" | "note">,
  columns: readonly string[],
  countColumn: number,
  bodies: readonly string[],
): string {
  const head = columns.map(
    (column, index) => `<th scope="col"${index === countColumn ? ' class="count"' : ""}>${escapeMarkup(column)}</th>`,
  );
  const lead = note ? `<p class="muted">${escapeMarkup(note)}</p>` : "";
  return `<h2>${escapeMarkup(title)}</h2>${lead}\n<table><thead><tr>${head.join("")}</tr></thead>\n${bodies.join("\n")}</table>`;
}

function tableHtml(table: ReportTable): string {
  if (table.rows.length === 0) return "";
  const bodies = table.rows.map((row) => `<tbody><tr>${row.map(cellHtml).join("")}</tr></tbody>`);
  return sectionHtml(
    table,
    table.columns,
    table.rows[0].findIndex((cell) => typeof cell === "number"),
    bodies,
  );
}

function stateHtml({ name, detail, rows, colour }: StateReport): string {
  return `<td>${marked(name, colour)}</td><td>${marked(detail, colour)}</td>${cellHtml(rows)}`;
}

function variableHtml({ name, type, states, method, remarks }: VariableReport): string {
  const span = `rowspan="${Math.max(states.length, 1)}"`;
  const [first = '<td colspan="3"></td>', ...others] = states.map(stateHtml);
  const notes = remarks.map((remark) => `<p class="muted">${escapeMarkup(remark)}</p>`).join("");
  const cells = [
    `<td ${span}><strong>${escapeMarkup(name)}</strong><p class="muted">${TYPE_LABELS[type]}</p></td>`,
    first,
    `<td ${span}>${escapeMarkup(method?.asked ?? "")}</td>`,
    `<td ${span}>${method ? marked(method.obtained, method.colour) : ""}</td>`,
    `<td ${span}>${notes}</td>`,
  ];
  return `<tbody>${[cells.join(""), ...others].map((row) => `<tr>${row}</tr>`).join("")}</tbody>`;
}

/** The report as one page that runs no script and loads nothing. */
export function writeImportReport(report: ImportReport): string {
  const title = `Import report: ${escapeMarkup(report.name)}`;
  const summary = report.summary.map(
    ([label, value]) => `<dt>${escapeMarkup(label)}</dt><dd>${escapeMarkup(value)}</dd>`,
  );
  const warnings = report.warnings.map((warning) => `<li>${escapeMarkup(warning)}</li>`);
  const columns = ["Variable", "State", "Bounds or values", "Rows", "Method asked", "Method obtained", "Notes"];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>${title}</h1>
<dl>${summary.join("")}</dl>
${warnings.length > 0 ? `<h2>To check</h2><ul>${warnings.join("")}</ul>` : ""}
${sectionHtml({ title: "Variables" }, columns, columns.indexOf("Rows"), report.variables.map(variableHtml))}
${report.changes.length > 0 ? report.changes.map(tableHtml).join("\n") : "<h2>Changes</h2><p>Nothing was skipped, repaired, removed or recoded.</p>"}
${tableHtml(report.guesses)}
</main>
<footer class="muted">Written by Whence ${VERSION}.</footer>
</body>
</html>
`;
}
