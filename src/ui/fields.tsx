import {
  useId,
  useState,
  type InputHTMLAttributes,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from "react";
import styles from "./fields.module.css";
import { useHint } from "./hint.tsx";
import { classes } from "./layout.tsx";

interface FieldOptions {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  /** Puts the label beside the control, for toolbars. */
  inline?: boolean;
  /** A sentence under the control. */
  help?: ReactNode;
  /** A sentence behind a mark beside the label, where the screen is dense. */
  hint?: string;
  error?: string;
  disabled?: boolean;
}

/** A setting must be explained. A name, a pick from a list or a cell of a table says that it needs no more. */
type Explained = { help: string | ReactElement } | { hint: string } | { selfEvident: true } | { hideLabel: true };

export type FieldProps = FieldOptions & Explained;

interface ControlProps {
  id: string;
  disabled?: boolean;
  "aria-describedby"?: string;
  "aria-description"?: string;
  "aria-invalid"?: boolean;
}

/** The label, help and error around any control. */
export function Field(props: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactElement {
  const { label, hideLabel, inline, help, hint, error, disabled, children } = props;
  const id = useId();
  const note = error ?? help;
  const { mark, events } = useHint(hint);
  return (
    <div className={classes(styles.field, inline && styles.inline)} {...events}>
      <span className={hideLabel ? "visually-hidden" : styles.label}>
        <label htmlFor={id}>{label}</label>
        {mark}
      </span>
      {children({
        id,
        disabled,
        "aria-describedby": note ? `${id}-note` : undefined,
        "aria-description": hint,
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

type SelectProps<Value extends string> = FieldProps & {
  value: Value | undefined;
  options: readonly Option<Value>[];
  placeholder?: string;
  onChange: (value: Value) => void;
};

/** On a closed list an arrow key chooses at once, so a list that adds something would always add its first entry. */
function openByArrow(event: KeyboardEvent<HTMLSelectElement>): void {
  if (!event.key.startsWith("Arrow") || event.altKey || !("showPicker" in event.currentTarget)) return;
  event.preventDefault();
  event.currentTarget.showPicker();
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
          onKeyDown={isChosen ? undefined : openByArrow}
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

type InputProps = Pick<
  InputHTMLAttributes<HTMLInputElement>,
  "placeholder" | "type" | "inputMode" | "autoFocus" | "onKeyDown"
>;

type TextFieldProps = FieldProps &
  InputProps & {
    value: string;
    /** Called at each key. */
    onChange?: (value: string) => void;
    /** Called on Enter or on leaving the field, if the text changed: one call per edit, so one undo step. */
    onCommit?: (value: string) => void;
  };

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

type NumberFieldProps = FieldProps & {
  value: number | undefined;
  min?: number;
  max?: number;
  integer?: boolean;
  placeholder?: string;
  /** Called with a valid number, on Enter or on leaving the field. */
  onChange: (value: number) => void;
  /** Lets the field be emptied. */
  onClear?: () => void;
};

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

type CheckboxProps = Pick<FieldOptions, "help" | "hint" | "disabled"> &
  Exclude<Explained, { hideLabel: true }> & {
    label: ReactNode;
    checked: boolean;
    onChange: (checked: boolean) => void;
  };

export function Checkbox({ label, help, hint, disabled, checked, onChange }: CheckboxProps): ReactElement {
  const id = useId();
  const { mark, events } = useHint(hint);
  return (
    <div className={styles.check} {...events}>
      <input
        id={id}
        type="checkbox"
        checked={checked}
        disabled={disabled}
        aria-describedby={help ? `${id}-note` : undefined}
        aria-description={hint}
        onChange={(event) => onChange(event.target.checked)}
      />
      <span>
        <label htmlFor={id}>{label}</label>
        {mark}
      </span>
      {help && (
        <p id={`${id}-note`} className={styles.note}>
          {help}
        </p>
      )}
    </div>
  );
}

type SliderProps = FieldProps & {
  value: number;
  min?: number;
  max?: number;
  step?: number;
  format?: (value: number) => string;
  onChange: (value: number) => void;
};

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
