import { factsHtml, headingHtml, htmlPage, titledListHtml } from "../../formats/html-page.ts";
import { escapeMarkup } from "../../formats/markup.ts";
import { TYPE_LABELS } from "../variable-type.ts";
import { rowRanges } from "./report.ts";
import type { ImportReport, ReportCell, ReportTable } from "./report.ts";
import type { Colour, StateReport, VariableReport } from "./variables.ts";

/** A longer list of rows is folded away. */
const SHOWN_RUNS = 12;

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
  level: number,
): string {
  const head = columns.map(
    (column, index) => `<th scope="col"${index === countColumn ? ' class="count"' : ""}>${escapeMarkup(column)}</th>`,
  );
  const lead = note ? `<p class="muted">${escapeMarkup(note)}</p>` : "";
  return `${headingHtml(title, level)}${lead}\n<table><thead><tr>${head.join("")}</tr></thead>\n${bodies.join("\n")}</table>`;
}

export function tableHtml(table: ReportTable, level: number): string {
  if (table.rows.length === 0) return "";
  const bodies = table.rows.map((row) => `<tbody><tr>${row.map(cellHtml).join("")}</tr></tbody>`);
  return sectionHtml(
    table,
    table.columns,
    table.rows[0].findIndex((cell) => typeof cell === "number"),
    bodies,
    level,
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

export function variablesHtml(title: string, variables: readonly VariableReport[], level: number): string {
  const columns = ["Variable", "State", "Bounds or values", "Rows", "Method asked", "Method obtained", "Notes"];
  return sectionHtml({ title }, columns, columns.indexOf("Rows"), variables.map(variableHtml), level);
}

/** The report's sections, with headings of the given level. */
export function importReportHtml(report: ImportReport, level: number): string {
  return [
    factsHtml(report.summary),
    titledListHtml("To check", report.warnings, level),
    variablesHtml("Variables", report.variables, level),
    report.changes.length > 0
      ? ""
      : `${headingHtml("Changes", level)}<p>Nothing was skipped, repaired, removed or recoded.</p>`,
    ...[...report.changes, report.guesses].map((table) => tableHtml(table, level)),
  ].join("\n");
}

export function writeImportReport(report: ImportReport): string {
  return htmlPage(`Import report: ${report.name}`, importReportHtml(report, 2));
}
