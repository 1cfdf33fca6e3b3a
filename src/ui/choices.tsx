import { X } from "lucide-react";
import { useId, type KeyboardEvent, type ReactElement } from "react";
import styles from "./choices.module.css";
import { optionsOf, Select, type FieldProps, type Option } from "./fields.tsx";
import { Row, Stack } from "./layout.tsx";

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value | undefined;
  options: readonly Option<Value>[];
  onChange: (value: Value) => void;
}

/** Radio buttons drawn as one compact control. */
export function Segmented<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>): ReactElement {
  const name = useId();
  return (
    <div role="radiogroup" aria-label={label} className={styles.segmented}>
      {options.map((option) => (
        <label key={option.value}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            disabled={option.disabled}
            onChange={() => onChange(option.value)}
          />
          {option.label}
        </label>
      ))}
    </div>
  );
}

/** The strip of tabs alone; the caller draws what the chosen one shows. */
export function Tabs<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>): ReactElement {
  function moveByArrow(event: KeyboardEvent<HTMLDivElement>): void {
    if (event.key !== "ArrowRight" && event.key !== "ArrowLeft") return;
    const tabs = [...event.currentTarget.querySelectorAll<HTMLButtonElement>("button:enabled")];
    const next = tabs.at(
      (tabs.indexOf(event.target as HTMLButtonElement) + (event.key === "ArrowRight" ? 1 : -1)) % tabs.length,
    );
    next?.focus();
    next?.click();
  }
  return (
    <div role="tablist" aria-label={label} className={styles.tabs} onKeyDown={moveByArrow}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          role="tab"
          aria-selected={option.value === value}
          tabIndex={option.value === value ? 0 : -1}
          disabled={option.disabled}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </div>
  );
}

export function Chip({ label, onRemove }: { label: string; onRemove: () => void }): ReactElement {
  return (
    <span className={styles.chip}>
      <span className="truncate">{label}</span>
      <button type="button" aria-label={`Remove ${label}`} onClick={onRemove}>
        <X />
      </button>
    </span>
  );
}

type MultiSelectProps = FieldProps & {
  values: readonly string[];
  choices: readonly string[];
  placeholder?: string;
  onChange: (values: string[]) => void;
};

/** Several names from a list: a select that adds, and chips that remove. */
export function MultiSelect({
  values,
  choices,
  placeholder = "Add…",
  onChange,
  ...field
}: MultiSelectProps): ReactElement {
  const chosen = new Set(values);
  return (
    <Stack gap={1}>
      <Select
        {...field}
        value={undefined}
        placeholder={placeholder}
        options={optionsOf(choices.filter((choice) => !chosen.has(choice)))}
        onChange={(value) => onChange([...values, value])}
      />
      {values.length > 0 && (
        <Row gap={1} wrap>
          {values.map((value) => (
            <Chip key={value} label={value} onRemove={() => onChange(values.filter((other) => other !== value))} />
          ))}
        </Row>
      )}
    </Stack>
  );
}
