import { useCallback, type ReactElement } from "react";
import type { RunOptions } from "../../../engine/run.ts";
import type { StepProps } from "../step-props.ts";
import { PendingReport } from "./pending-report.tsx";

export default function ReportStep({ recipe, session: { pool, source } }: StepProps): ReactElement {
  // No signal: aborting would end the worker that holds the table.
  const make = useCallback(
    ({ onProgress }: RunOptions) => pool.run("prepare", "reportImport", { source, recipe }, { onProgress }),
    [pool, source, recipe],
  );
  return <PendingReport make={make} />;
}
