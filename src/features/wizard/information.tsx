import type { ReactElement } from "react";
import type { VariableType } from "../../engine/data/dataset.ts";
import { formatPercent } from "../../ui/format.ts";
import { Facts, Section } from "../../ui/layout.tsx";
import type { Overview } from "../../workers/import-overview.ts";

export function countAndShare(count: number, total: number): string {
  return `${count.toLocaleString("en-US")} (${formatPercent(count / total, 1)})`;
}

/** Shares are over all columns, unused ones too. */
export function Information({ overview: { rows, columns } }: { overview: Overview }): ReactElement {
  const ofType = (...types: VariableType[]): string =>
    countAndShare(columns.filter(({ type }) => types.includes(type)).length, columns.length);
  const cells = (kind: "missing" | "filtered"): string =>
    countAndShare(
      columns.reduce((sum, column) => sum + column[kind], 0),
      rows * columns.length,
    );
  return (
    <Section title="Information">
      <Facts
        rows={[
          ["Rows", rows.toLocaleString("en-US")],
          ["Discrete or ordinal", ofType("discrete", "ordinal")],
          ["Continuous", ofType("continuous")],
          ["Other columns", ofType("weight", "split", "identifier", "subject", "time")],
          ["Unused", ofType("unused")],
          ["Missing cells", cells("missing")],
          ["Filtered cells", cells("filtered")],
        ]}
      />
    </Section>
  );
}
