import { useRef, type ReactElement } from "react";
import { nodeNamed } from "../../engine/network/edit.ts";
import { changeQuantum } from "../../engine/network/quantum/edit.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { amendItem, editItem, findItem } from "../../project/store.ts";
import type { Dial } from "./dials.ts";
import styles from "./quantum.module.css";

/** Changes the network as it moves. One drag, or one held key, is one undo step. */
export function DialSlider({ model, name, dial }: { model: ModelRecord; name: string; dial: Dial }): ReactElement {
  const { label, symbol, text, changed, ...range } = dial;
  const isMoving = useRef(false);
  const rest = (): void => void (isMoving.current = false);

  function move(value: number): void {
    const { network } = findItem("model", model.id) ?? model;
    const moved = changeQuantum(network, name, changed(value, nodeNamed(network, name).quantum!));
    const keep = (draft: ModelRecord): void => void (draft.network = moved);
    if (isMoving.current) amendItem(model, keep);
    else editItem(model, `Change the ${label[0].toLowerCase()}${label.slice(1)}`, keep);
    isMoving.current = true;
  }

  return (
    <label className={styles.dial} title={label}>
      <span>{symbol}</span>
      <input
        type="range"
        {...range}
        aria-label={label}
        aria-valuetext={text}
        onChange={(event) => move(event.target.valueAsNumber)}
        onPointerDown={rest}
        onPointerUp={rest}
        onKeyUp={rest}
        onBlur={rest}
      />
      <span>{text}</span>
    </label>
  );
}
