import type { ReactElement } from "react";
import type { DataShape } from "../../engine/discovery/learner.ts";
import { QUESTIONS } from "../../engine/discovery/recommend.ts";
import { LEARNERS } from "../../engine/discovery/registry.ts";
import { Notice } from "../../ui/feedback.tsx";
import { Checkbox, Select } from "../../ui/fields.tsx";
import { Disclosure, Stack } from "../../ui/layout.tsx";
import { HelpLink } from "../help/help-link.tsx";
import { methodPage } from "../help/help-store.ts";
import type { LearnForm } from "./form-store.ts";
import { whyUnavailable, type Plan } from "./plan.ts";

interface MethodChoiceProps {
  form: LearnForm;
  plan: Plan;
  shape: DataShape;
  onChange: (change: LearnForm) => void;
}

export function MethodChoice({
  form,
  plan: { learner, recommendation },
  shape,
  onChange,
}: MethodChoiceProps): ReactElement {
  const methods = LEARNERS.map((entry) => ({ ...entry, reason: whyUnavailable(entry, shape) }));
  const options = methods.map(({ id, label, reason }) => ({
    value: id,
    label: `${label}${reason ? " (does not fit)" : id === recommendation.method ? " (recommended)" : ""}`,
    disabled: reason !== undefined,
  }));
  const unavailable = methods.filter(({ reason }) => reason !== undefined);
  const why = learner.id === recommendation.method ? `${recommendation.reason} ` : "";
  return (
    <Stack gap={2}>
      <Select
        label="Method"
        help={why + learner.assumption}
        value={learner.id}
        options={options}
        onChange={(method) => onChange({ method, parameters: undefined, runName: undefined })}
      />
      {shape.hasWeights && !learner.usesWeights && (
        <Notice tone="warning">{learner.label} cannot use the row weights: every row will count once.</Notice>
      )}
      <HelpLink page={methodPage(learner.id)}>About {learner.label}</HelpLink>
      <Disclosure title="Help me choose">
        {QUESTIONS.map(({ id, question, help }) => (
          <Checkbox
            key={id}
            label={question}
            help={help}
            checked={form.answers?.[id] ?? false}
            onChange={(answer) =>
              onChange({ answers: { ...form.answers, [id]: answer }, method: undefined, parameters: undefined })
            }
          />
        ))}
      </Disclosure>
      {unavailable.length > 0 && (
        <Disclosure title="Why some methods do not fit">
          {unavailable.map(({ id, label, reason }) => (
            <p key={id} className="small">
              <strong>{label}.</strong> <span className="muted">{reason}</span>
            </p>
          ))}
        </Disclosure>
      )}
    </Stack>
  );
}
