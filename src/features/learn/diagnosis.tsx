import type { ReactElement } from "react";
import { isBlocking, type DataFinding } from "../../engine/discovery/diagnosis/validation.ts";
import { countOf } from "../../engine/wording.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import type { LearnForm } from "./form-store.ts";

interface DiagnosisProps {
  findings: readonly DataFinding[];
  form: LearnForm;
  onChange: (change: LearnForm) => void;
}

/** What to know before the run, each with its one-click fix. */
export function Diagnosis({ findings, form, onChange }: DiagnosisProps): ReactElement[] {
  return findings.map((finding) => {
    const { message, leaveOut, parameters, skipFlag } = finding;
    const blocks = isBlocking(finding, form.validation ?? {});
    const fixes = [
      leaveOut.length > 0 && (
        <Button key="leave" onPress={() => onChange({ leftOut: [...new Set([...(form.leftOut ?? []), ...leaveOut])] })}>
          <span className="truncate">
            Leave out {leaveOut.length === 1 ? leaveOut[0] : countOf(leaveOut.length, "variable")}
          </span>
        </Button>
      ),
      parameters && (
        <Button key="set" onPress={() => onChange({ parameters: { ...form.parameters, ...parameters } })}>
          Change the setting
        </Button>
      ),
      blocks && skipFlag && (
        <Button
          key="skip"
          variant="quiet"
          onPress={() => onChange({ validation: { ...form.validation, [skipFlag]: true } })}
        >
          Skip this check
        </Button>
      ),
    ].filter(Boolean);
    return (
      <Notice key={message} tone={blocks ? "danger" : "warning"} action={fixes.length > 0 && fixes}>
        {message}
      </Notice>
    );
  });
}
