import type { ReactElement } from "react";
import { entryOf } from "../../engine/entry-of.ts";
import type { ReducedState } from "../../engine/inference/quantum/density.ts";
import { phaseOf, squaredSize } from "../../engine/numeric/complex.ts";
import { Random } from "../../engine/numeric/random.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { amendItem } from "../../project/store.ts";
import type { Readings } from "../../workers/tasks/inference.ts";
import { withFinding, type LiveConditions } from "../monitors/conditions.ts";
import { tryConditions } from "../monitors/session.ts";
import { BlochSphere } from "./bloch-sphere.tsx";
import { DialSlider } from "./dial-slider.tsx";
import { dialsOf } from "./dials.ts";
import { angleText } from "./notation.ts";
import styles from "./quantum.module.css";

interface StateViewProps {
  model: ModelRecord;
  index: number;
  conditions: LiveConditions;
  readings: Readings | undefined;
  /** The node is carried on, and nothing measures it. */
  isUnmeasured?: boolean;
}

/** The phase of each later state against the first that can occur, as far as they are coherent. */
function phaseText({ density }: ReducedState): string {
  const first = density.findIndex((row, state) => row[state][0] > 1e-9);
  const phases = density
    .slice(first + 1)
    .map((row) =>
      squaredSize(row[first]) < 1e-18
        ? undefined
        : angleText((phaseOf(row[first]) + 2 * Math.PI + 1e-9) % (2 * Math.PI)),
    );
  return phases.some(Boolean) ? phases.map((phase) => phase ?? "–").join(" ") : "none";
}

/** What a quantum node's monitor shows under its bars. */
export function StateView({ model, index, conditions, readings, isUnmeasured }: StateViewProps): ReactElement {
  const node = model.network.nodes[index];
  const { name, states } = node;
  const state = readings?.quantum && entryOf(readings.quantum.states, name);
  const isKnown = typeof entryOf(conditions.evidence, name) === "string" || Object.hasOwn(conditions.do, name);

  function measure(): void {
    const draws = model.monitors?.draws ?? 0;
    const outcome = states[new Random(model.inference?.seed ?? 1, draws).choose(readings!.posterior[index])];
    amendItem(model, (draft) => void (draft.monitors = { ...draft.monitors, draws: draws + 1 }));
    tryConditions(model, `Measure ${name}`, (present) => withFinding(present, name, outcome));
  }

  return (
    <>
      <p className={styles.caption}>
        {isUnmeasured ? "if measured here" : node.quantum!.isMeasured && "measured here"}
      </p>
      <div className={styles.state}>
        {state?.bloch && <BlochSphere vector={state.bloch} states={states} />}
        <div>
          <p title="Of the later states against the first, as the node comes about">
            <span>phase</span> <b className="truncate">{state ? phaseText(state) : "–"}</b>
          </p>
          <p title="tr ρ²: 1 for a pure state, less when it is entangled or was measured">
            <span>purity</span> <b>{state ? state.purity.toFixed(2) : "–"}</b>
          </p>
          <button
            type="button"
            aria-label={`Measure ${name}`}
            title="Draw an outcome, and keep it as evidence"
            disabled={!readings || isKnown}
            onClick={measure}
          >
            Measure
          </button>
        </div>
      </div>
      {dialsOf(node).map((dial, at) => (
        <DialSlider key={at} model={model} name={name} dial={dial} />
      ))}
    </>
  );
}
