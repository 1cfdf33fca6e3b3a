import { useId, useState, type InputHTMLAttributes, type ReactElement, type ReactNode } from "react";
import styles from "./fields.module.css";
import { classes } from "./layout.tsx";

export interface FieldProps {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  /** Puts the label beside the control, for toolbars. */
  inline?: boolean;
  help?: ReactNode;
  error?: string;
  disabled?: boolean;
}

interface ControlProps {
  id: string;
  disabled?: boolean;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
}

/** The label, help and error around any control. */
export function Field(props: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactElement {
  const { label, hideLabel, inline, help, error, disabled, children } = props;
  const id = useId();
  const note = error ?? help;
  return (
    <div className={classes(styles.field, inline && styles.inline)}>
      <label htmlFor={id} className={hideLabel ? "visually-hidden" : styles.label}>
        {label}
      </label>
      {children({
        id,
        disabled,
        "aria-describedby": note ? `${id}-note` : undefined,
        "aria-invalid": error ? true : undefined,
      })}
      {note && (
        <p id={`${id}-note`} className={classes(styles.note, error && styles.error)}>
          {note}
        </p>
      )}
    </div>
  );
}

export interface Option<Value extends string> {
  value: Value;
  label: string;
  disabled?: boolean;
  /** A `Select` lists it under this heading. */
  group?: string;
}

export function optionsOf<Value extends string>(values: readonly Value[]): Option<Value>[] {
  return values.map((value) => ({ value, label: value }));
}

interface SelectProps<Value extends string> extends FieldProps {
  value: Value | undefined;
  options: readonly Option<Value>[];
  placeholder?: string;
  onChange: (value: Value) => void;
}

export function Select<Value extends string>({
  value,
  options,
  placeholder = "Choose…",
  onChange,
  ...field
}: SelectProps<Value>): ReactElement {
  const isChosen = options.some((option) => option.value === value);
  const listed = (heading: string | undefined): ReactElement[] =>
    options
      .filter(({ group }) => group === heading)
      .map((option) => (
        <option key={option.value} value={option.value} disabled={option.disabled}>
          {option.label}
        </option>
      ));
  return (
    <Field {...field}>
      {(control) => (
        <select
          {...control}
          className={styles.control}
          value={isChosen ? value : ""}
          onChange={(event) => onChange(event.target.value as Value)}
        >
          {!isChosen && (
            <option value="" disabled>
              {placeholder}
            </option>
          )}
          {[...new Set(options.map(({ group }) => group))].map((group) =>
            group === undefined ? (
              listed(group)
            ) : (
              <optgroup key={group} label={group}>
                {listed(group)}
              </optgroup>
            ),
          )}
        </select>
      )}
    </Field>
  );
}

interface TextFieldProps
  extends
    FieldProps,
    Pick<InputHTMLAttributes<HTMLInputElement>, "placeholder" | "type" | "inputMode" | "autoFocus" | "onKeyDown"> {
  value: string;
  /** Called at each key. */
  onChange?: (value: string) => void;
  /** Called on Enter or on leaving the field, if the text changed: one call per edit, so one undo step. */
  onCommit?: (value: string) => void;
}

export function TextField({
  value,
  onChange,
  onCommit,
  placeholder,
  type,
  inputMode,
  autoFocus,
  onKeyDown,
  ...field
}: TextFieldProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  function commit(): void {
    if (draft !== undefined && draft !== value) onCommit?.(draft);
    setDraft(undefined);
  }
  return (
    <Field {...field}>
      {(control) => (
        <input
          {...control}
          {...{ placeholder, type, inputMode, autoFocus }}
          className={styles.control}
          autoComplete="off"
          spellCheck={false}
          value={draft ?? value}
          onChange={(event) => {
            if (onCommit) setDraft(event.target.value);
            onChange?.(event.target.value);
          }}
          onBlur={commit}
          onKeyDown={(event) => {
            if (event.key === "Enter") commit();
            if (event.key === "Escape") setDraft(undefined);
            onKeyDown?.(event);
          }}
        />
      )}
    </Field>
  );
}

interface NumberFieldProps extends FieldProps {
  value: number | undefined;
  min?: number;
  max?: number;
  integer?: boolean;
  placeholder?: string;
  /** Called with a valid number, on Enter or on leaving the field. */
  onChange: (value: number) => void;
  /** Lets the field be emptied. */
  onClear?: () => void;
}

function whyInvalid(text: string, { min = -Infinity, max = Infinity, integer }: NumberFieldProps): string | undefined {
  const number = text.trim() === "" ? NaN : Number(text);
  if (!Number.isFinite(number)) return "Enter a number, with a full stop as its decimal mark.";
  if (integer && !Number.isInteger(number)) return "Enter a whole number.";
  if (number < min) return `Enter ${min} or more.`;
  return number > max ? `Enter ${max} or less.` : undefined;
}

export function NumberField(props: NumberFieldProps): ReactElement {
  const { value, onChange, onClear, error, ...field } = props;
  const [refusal, setRefusal] = useState<{ message: string; keptValue: number | undefined }>();
  function commit(text: string): void {
    const isCleared = onClear !== undefined && text.trim() === "";
    const reason = isCleared ? undefined : whyInvalid(text, props);
    setRefusal(reason ? { message: `“${text}” was not taken. ${reason}`, keptValue: value } : undefined);
    if (isCleared) onClear();
    else if (!reason) onChange(Number(text));
  }
  const shownError = refusal && refusal.keptValue === value ? refusal.message : error;
  return (
    <TextField
      {...field}
      inputMode="decimal"
      error={shownError}
      value={value === undefined ? "" : String(value)}
      onCommit={commit}
    />
  );
}

interface CheckboxProps extends Pick<FieldProps, "help" | "disabled"> {
  label: ReactNode;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, help, disabled, checked, onChange }: CheckboxProps): ReactElement {
  const id = useId();
  return (
    <div className={styles.check}>
      <input
        id={id}
        type="checkbox"
        checked={checked}
        disabled={disabled}
        aria-describedby={help ? `${id}-note` : undefined}
        onChange={(event) => onChange(event.target.checked)}
      />
      <label htmlFor={id}>{label}</label>
      {help && (
        <p id={`${id}-note`} className={styles.note}>
          {help}
        </p>
      )}
    </div>
  );
}

interface SliderProps extends FieldProps {
  value: number;
  min?: number;
  max?: number;
  step?: number;
  format?: (value: number) => string;
  onChange: (value: number) => void;
}

export function Slider({
  value,
  min = 0,
  max = 1,
  step = 0.01,
  format = String,
  onChange,
  ...field
}: SliderProps): ReactElement {
  return (
    <Field {...field}>
      {(control) => (
        <span className={styles.slider}>
          <input
            {...control}
            type="range"
            {...{ min, max, step, value }}
            aria-valuetext={format(value)}
            onChange={(event) => onChange(event.target.valueAsNumber)}
          />
          <span className="numeric" aria-hidden>
            {format(value)}
          </span>
        </span>
      )}
    </Field>
  );
}
