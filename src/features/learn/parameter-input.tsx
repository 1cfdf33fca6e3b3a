import { lazy, Suspense, useState, type ReactElement } from "react";
import { expectation } from "../../engine/discovery/parameters.ts";
import { Checkbox, NumberField, Select } from "../../ui/fields.tsx";
import { valueText, type ParameterField } from "./parameter-fields.ts";

const FileParameter = lazy(() => import("../splines/file-parameter.tsx"));

interface ParameterInputProps {
  field: ParameterField;
  value: unknown;
  onChange: (value: unknown) => void;
}

/** The control for one parameter, drawn from its schema. */
export function ParameterInput({ field, value, onChange }: ParameterInputProps): ReactElement {
  const [refusal, setRefusal] = useState<string>();
  const common = { label: field.title, help: field.description };
  if (field.file)
    return (
      <Suspense>
        <FileParameter field={field} value={value as unknown[]} onChange={onChange} />
      </Suspense>
    );
  if (field.type === "boolean") return <Checkbox {...common} checked={value === true} onChange={onChange} />;
  if (field.enum) {
    const options = field.enum.map((option) => ({ value: option, label: valueText(field, option) }));
    return <Select {...common} value={value as string} options={options} onChange={onChange} />;
  }
  function take(number: number): void {
    const issue = field.schema.safeParse(number).error?.issues[0];
    setRefusal(issue && `${number} was not taken: it must be ${expectation(issue)}.`);
    if (!issue) onChange(number);
  }
  return <NumberField {...common} value={value as number} error={refusal} onChange={take} />;
}
