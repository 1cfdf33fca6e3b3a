import type { ReactElement } from "react";
import type { FactorReport } from "../../engine/factors/resolve.ts";
import type { FactorModelRecord } from "../../project/records/factor-model.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { optionsOf, Select } from "../../ui/fields.tsx";
import board from "../knowledge/knowledge.module.css";
import { replaceVariable, ungroup } from "./edits.ts";

const MOST_REPLACEMENTS = 3;

interface AbsentNamesProps {
  record: FactorModelRecord;
  report: FactorReport | undefined;
  absent: readonly string[];
  /** The variables that are in no group. */
  free: readonly string[];
}

/** The names that the data lacks, with the ways to mend them. Learn shows what else is wrong. */
export function AbsentNames({ record, report, absent, free }: AbsentNamesProps): ReactElement | null {
  const problem = report?.problems.find(({ code }) => code === "unknown-variable");
  if (!problem || absent.length === 0) return null;
  const replacements = absent
    .slice(0, free.length > 0 ? MOST_REPLACEMENTS : 0)
    .map((name) => (
      <Select
        key={name}
        inline
        selfEvident
        label={`Replace ${name} by`}
        value={undefined}
        options={optionsOf(free)}
        onChange={(column) => replaceVariable(record, name, column)}
      />
    ));
  const removal = (
    <Button onPress={() => ungroup(record, absent, new Set())}>
      Remove {absent.length === 1 ? absent[0] : `these ${absent.length} names`}
    </Button>
  );
  return (
    <div className={board.problems}>
      <Notice
        tone="danger"
        action={
          <>
            {replacements}
            {removal}
          </>
        }
      >
        {problem.message}
      </Notice>
    </div>
  );
}
