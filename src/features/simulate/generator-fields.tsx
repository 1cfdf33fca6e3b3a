import { useMemo, type ReactElement, type ReactNode } from "react";
import { checkParameters } from "../../engine/discovery/parameters.ts";
import { generatorOf, GENERATORS } from "../../engine/simulate/registry.ts";
import { Select } from "../../ui/fields.tsx";
import { Disclosure } from "../../ui/layout.tsx";
import { fieldsOf, type ParameterField } from "../learn/parameter-fields.ts";
import { ParameterInput } from "../learn/parameter-input.tsx";

type Parameters = Record<string, unknown>;

export function GeneratorSelect({ value, onChange }: { value: string; onChange: (id: string) => void }): ReactElement {
  const options = GENERATORS.map(({ id, label }) => ({ value: id, label }));
  return <Select label="Kind of data" help={generatorOf(value).summary} {...{ value, options, onChange }} />;
}

interface GeneratorFieldsProps {
  generator: string;
  parameters: Parameters | undefined;
  /** The lab varies the sample size itself, and folds all the rest away. */
  isForSuite?: boolean;
  onChange: (parameters: Parameters) => void;
  /** Further advanced settings. */
  children?: ReactNode;
}

/** A generator's parameters, drawn from its schema. */
export function GeneratorFields(props: GeneratorFieldsProps): ReactElement {
  const { parameters, isForSuite, onChange, children } = props;
  const generator = generatorOf(props.generator);
  const values = useMemo(() => checkParameters(generator, parameters), [generator, parameters]);
  const fields = useMemo(
    () => fieldsOf(generator, values).filter(({ name }) => !isForSuite || name !== generator.sizeParameter),
    [generator, values, isForSuite],
  );
  const isFolded = (field: ParameterField): boolean => Boolean(isForSuite ?? field.advanced);
  const inputOf = (field: ParameterField): ReactElement => (
    <ParameterInput
      key={`${generator.id} ${field.name}`}
      field={field}
      value={values[field.name]}
      onChange={(value) => onChange({ ...parameters, [field.name]: value })}
    />
  );
  return (
    <>
      {fields.filter((field) => !isFolded(field)).map(inputOf)}
      <Disclosure title="Advanced">
        {fields.filter(isFolded).map(inputOf)}
        {children}
      </Disclosure>
    </>
  );
}
