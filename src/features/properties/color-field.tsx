import { X } from "lucide-react";
import { useEffect, useEffectEvent, useRef, type ReactElement } from "react";
import { IconButton } from "../../ui/button.tsx";
import { Field } from "../../ui/fields.tsx";
import { Row } from "../../ui/layout.tsx";
import { cssColor } from "./looks.ts";
import styles from "./properties.module.css";

/** Okabe and Ito's colours, which stay apart under colour blindness. */
const SWATCHES = { Blue: "0072B2", Sky: "56B4E9", Green: "009E73", Orange: "E69F00", Red: "D55E00", Purple: "CC79A7" };

export function ColorField({ value, onChange }: { value?: string; onChange: (color?: string) => void }): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const choose = useEffectEvent(() => onChange(input.current!.value.slice(1).toUpperCase()));
  // React's onChange fires all through a drag in the picker. The browser's own fires once, which makes one undo step.
  useEffect(() => {
    const element = input.current!;
    element.value = cssColor(value) ?? "#8790a0";
    element.addEventListener("change", choose);
    return () => element.removeEventListener("change", choose);
  }, [value]);
  return (
    <Field label="Colour" selfEvident>
      {(control) => (
        <Row gap={1} className={styles.colors}>
          {Object.entries(SWATCHES).map(([name, color]) => (
            <button
              key={color}
              type="button"
              aria-label={name}
              aria-pressed={color === value}
              style={{ background: cssColor(color) }}
              className={styles.swatch}
              onClick={() => onChange(color)}
            />
          ))}
          <input {...control} ref={input} type="color" title="Any colour" />
          {value && <IconButton icon={X} label="Back to the default" onPress={() => onChange(undefined)} />}
        </Row>
      )}
    </Field>
  );
}
