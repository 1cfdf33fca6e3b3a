import { X } from "lucide-react";
import type { ReactElement } from "react";
import { learnerOf, LEARNERS } from "../../engine/discovery/registry.ts";
import type { Fitness } from "../../engine/lab/fitness.ts";
import { type Entrant, labelsOf } from "../../engine/lab/suite.ts";
import { IconButton } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { Select } from "../../ui/fields.tsx";
import { Disclosure, Section } from "../../ui/layout.tsx";
import { fieldsOf } from "../learn/parameter-fields.ts";
import { ParameterInput } from "../learn/parameter-input.tsx";
import styles from "./lab.module.css";

interface LearnerListProps {
  learners: Entrant[];
  /** With the learners that it was found for, which lag behind `learners` for a moment after a change. */
  tried: { entrants: Entrant[]; fitness: Fitness } | undefined;
  onChange: (learners: Entrant[]) => void;
}

export function LearnerList({ learners, tried, onChange }: LearnerListProps): ReactElement {
  const labels = labelsOf(learners);
  const options = LEARNERS.map(({ id, label }) => {
    const isUnfit = tried !== undefined && !tried.fitness.methods.includes(id);
    return { value: id, label: isUnfit ? `${label} (not for such data)` : label, disabled: isUnfit };
  });
  return (
    <Section title="Learners">
      {learners.map((entrant, index) => {
        const fit = tried?.entrants[index]?.method === entrant.method ? tried.fitness.learners[index] : undefined;
        const values = { ...fit?.parameters, ...entrant.parameters };
        const fields = fit
          ? fieldsOf(learnerOf(entrant.method), values).filter((field) => !field.file && !field.bootstrap)
          : [];
        const set = (name: string, value: unknown): void =>
          onChange(learners.with(index, { ...entrant, parameters: { ...entrant.parameters, [name]: value } }));
        return (
          <div key={`${index} ${entrant.method}`} role="group" aria-label={labels[index]} className={styles.entrant}>
            <Disclosure title={labels[index]}>
              {fields.map((field) => (
                <ParameterInput
                  key={field.name}
                  field={field}
                  value={values[field.name]}
                  onChange={(value) => set(field.name, value)}
                />
              ))}
            </Disclosure>
            <IconButton
              icon={X}
              label={`Remove ${labels[index]}`}
              onPress={() => onChange(learners.toSpliced(index, 1))}
            />
            {fit?.problem && <Notice tone="danger">{fit.problem}</Notice>}
          </div>
        );
      })}
      <Select
        label="Add a learner"
        hideLabel
        placeholder="Add a learner…"
        help="Add one twice to compare its settings."
        value={undefined}
        options={options}
        onChange={(method) => onChange([...learners, { method }])}
      />
    </Section>
  );
}
