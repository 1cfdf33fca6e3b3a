import type { Dataset } from "../data/dataset.ts";
import { tableHtml, variablesHtml } from "../data/report/html.ts";
import type { ReportCell, ReportTable } from "../data/report/report.ts";
import { reportVariable, type VariableReport } from "../data/report/variables.ts";
import { factsHtml, htmlPage, titledListHtml } from "../formats/html-page.ts";
import type { Network } from "../network/network.ts";
import { countOf, listOf } from "../wording.ts";
import type { LinkPlan, ValuePlan } from "./link-plan.ts";
import type { AssociationPlan } from "./plan.ts";

/** What associating a table did to it and to the network. Plain data, kept with the data set. */
export interface AssociationReport {
  title: string;
  summary: [label: string, value: string][];
  warnings: string[];
  modified: ReportTable;
  hidden: ReportTable;
  added: VariableReport[];
}

function changesOf({ link, values = [], filtered, range, marksFiltered }: LinkPlan): ReportCell[][] {
  const row = (change: string, initial: string, retained: string, rows: number): ReportCell[] => [
    link.node,
    link.column,
    change,
    initial,
    retained,
    rows,
  ];
  const valueRow = ({ value, state, isNew, rows }: ValuePlan, shown: string = value): ReportCell[] =>
    row(state === undefined ? "Rows removed" : isNew ? "New state" : "Value linked", shown, state ?? "", rows);
  const rows = values.filter(({ value, state, isNew }) => value !== state || isNew).map((value) => valueRow(value));
  if (filtered && marksFiltered)
    rows.push(row("State marked as filtered", "Filtered cells", filtered.state!, filtered.rows));
  else if (filtered && (filtered.isNew || filtered.state === undefined || filtered.state !== link.filteredState))
    rows.push(valueRow(filtered, "Filtered cells"));
  for (const [end, label] of range ? ["Minimum", "Maximum"].entries() : []) {
    const [initial, retained, outside] = [
      range!.node[end],
      range!.retained[end],
      end === 0 ? range!.below : range!.above,
    ];
    const outcome =
      initial !== retained
        ? "extended"
        : outside > 0
          ? `kept, rows removed (the data reach ${range!.data[end]})`
          : "kept";
    rows.push(row(`${label} ${outcome}`, String(initial), String(retained), outside));
  }
  return rows;
}

/** `network` and `data` are the outcome of the plan. */
export function associationReport(network: Network, data: Dataset, plan: AssociationPlan): AssociationReport {
  const { links, added, unlinked, hidden, removedRows, reestimates } = plan;
  const renamed = links
    .filter(({ link }) => link.column !== link.node)
    .map(({ link }) => `${link.column} → ${link.node}`);
  const summary: [string, string | false][] = [
    ["Rows", data.rows.toLocaleString("en-US")],
    ["Removed", removedRows > 0 && `${countOf(removedRows, "row")} with a value for which the network has no state`],
    ["Nodes", `${links.length} linked, ${hidden.length} hidden, ${added.length} added`],
    ["Linked under another name", renamed.length > 0 && renamed.join(", ")],
    [
      "Columns left out",
      unlinked.length > 0 &&
        listOf(
          unlinked.map(({ name }) => name),
          50,
        ),
    ],
    [
      "Probability tables",
      reestimates ? "Estimated again from these data, since nodes or states were added" : "Unchanged",
    ],
  ];
  const [isAdded, isHidden] = [new Set(added.map(({ node }) => node)), new Set(hidden)];
  const changesIn = (name: string): NonNullable<Dataset["changes"]> =>
    (data.changes ?? []).filter((change) => "variable" in change && change.variable === name);
  return {
    title: `Association report: ${data.name} with ${network.name}`,
    summary: summary.filter((entry): entry is [string, string] => entry[1] !== false),
    warnings: [...plan.warnings.map(({ message }) => message), ...(reestimates ? (network.warnings ?? []) : [])],
    modified: {
      title: "Modified nodes",
      note: "Values that went to a state of the same name are not listed. One row can count under several nodes.",
      columns: ["Node", "Column", "Change", "Initial", "Retained", "Rows"],
      rows: links.flatMap(changesOf),
    },
    hidden: {
      title: "Hidden nodes",
      note: "They have no column, so they are missing in every row.",
      columns: ["Node", "States"],
      rows: network.nodes.filter(({ name }) => isHidden.has(name)).map(({ name, states }) => [name, states.join(", ")]),
    },
    added: data.variables
      .filter(({ name }) => isAdded.has(name))
      .map((variable) => reportVariable(variable, changesIn(variable.name), data)),
  };
}

/** The report's sections, with headings of the given level. */
export function associationReportHtml(
  { summary, warnings, modified, hidden, added }: AssociationReport,
  level: number,
): string {
  return [
    factsHtml(summary),
    titledListHtml("To check", warnings, level),
    tableHtml(modified, level),
    tableHtml(hidden, level),
    added.length > 0 ? variablesHtml("Added nodes", added, level) : "",
  ].join("\n");
}

export function writeAssociationReport(report: AssociationReport): string {
  return htmlPage(report.title, associationReportHtml(report, 2));
}
