import { Download } from "lucide-react";
import type { ReactElement } from "react";
import { writeAssociationReport, type AssociationReport } from "../../../engine/association/report.ts";
import { useOpenItem } from "../../../project/store.ts";
import { Button } from "../../../ui/button.tsx";
import { Notice } from "../../../ui/feedback.tsx";
import { download } from "../../../ui/files.ts";
import { Facts, Section, Stack } from "../../../ui/layout.tsx";
import { Findings, VariableTable } from "../report/report-view.tsx";
import styles from "../report/report.module.css";

export function AssociationReportView({ report }: { report: AssociationReport }): ReactElement {
  const { title, summary, warnings, modified, hidden, added } = report;
  const save = (): void => download("association-report.html", writeAssociationReport(report), "text/html");
  return (
    <div className={styles.scroller}>
      <Stack gap={5} className={styles.report}>
        <Section
          title={title}
          actions={
            <Button icon={Download} onPress={save}>
              Save as HTML
            </Button>
          }
        >
          <Facts rows={summary} />
          {warnings.map((warning, index) => (
            <Notice key={index} tone="warning">
              {warning}
            </Notice>
          ))}
        </Section>
        {[modified, hidden].map((table) => table.rows.length > 0 && <Findings key={table.title} table={table} />)}
        {added.length > 0 && (
          <Section title="Added nodes">
            <VariableTable label="Added nodes" variables={added} />
          </Section>
        )}
      </Stack>
    </div>
  );
}

export default function AssociationReportTab(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "dataset" && item.association ? <AssociationReportView report={item.association} /> : null;
}
