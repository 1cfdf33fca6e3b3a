import { lazy, Suspense, type ReactElement } from "react";
import { listOf } from "../../../engine/wording.ts";
import { Button } from "../../../ui/button.tsx";
import { Notice } from "../../../ui/feedback.tsx";
import { Disclosure, Row } from "../../../ui/layout.tsx";
import type { Finding } from "../../../workers/tasks/causal.ts";
import styles from "../ask.module.css";
import type { Choose } from "./choose.ts";
import { PathList } from "./path-list.tsx";

const FormulaView = lazy(() => import("./formula-view.tsx"));

function Choice({ text, label, onPress }: { text: string; label: string; onPress?: () => void }): ReactElement {
  return (
    <li>
      <Row>
        <span className={styles.grow}>{text}</span>
        {onPress && (
          <Button variant="quiet" aria-label={label} onPress={onPress}>
            Use
          </Button>
        )}
      </Row>
    </li>
  );
}

export function IdentificationView({
  finding,
  onChoose,
}: {
  finding: Extract<Finding, { topic: "identification" }>;
  onChoose: Choose;
}): ReactElement {
  const { check, formula, formulaText, adjustmentSets, hasMoreAdjustmentSets, frontDoor, instruments } = finding;
  const sets = adjustmentSets.filter((set) => set.length > 0);
  return (
    <>
      {check && (
        <Notice tone={check.isValid ? "success" : "warning"}>
          {check.isValid ? "Your list is sound." : "Your list is not sound."} {check.reason}
        </Notice>
      )}
      <PathList {...finding} />
      {formula && (
        <Suspense fallback={<p className={styles.formula}>{formulaText}</p>}>
          <FormulaView effect={finding} formula={formula} />
        </Suspense>
      )}
      {sets.length > 0 && (
        <Disclosure
          title={`What to adjust for (${sets.length}${hasMoreAdjustmentSets ? "+" : ""})`}
          startsOpen={sets.length <= 3}
        >
          <ul className={styles.choices} aria-label="Minimal adjustment sets">
            {sets.map((set) => {
              const text = listOf(set, Infinity);
              return (
                <Choice
                  key={text}
                  text={text}
                  label={`Adjust for ${text}`}
                  onPress={onChoose && (() => onChoose({ adjustFor: set }))}
                />
              );
            })}
          </ul>
          <p className="muted small">Any one of these blocks every biasing path, and has nothing to spare.</p>
        </Disclosure>
      )}
      {frontDoor && (
        <Disclosure title="Front door">
          <ul className={styles.choices}>
            <Choice
              text={listOf(frontDoor, Infinity)}
              label="Use the front door"
              onPress={onChoose && (() => onChoose({ method: "front-door" }))}
            />
          </ul>
          <p className="muted small">All of the effect passes through here, out of reach of hidden causes.</p>
        </Disclosure>
      )}
      {instruments.length > 0 && (
        <Disclosure title={`Instruments (${instruments.length})`} startsOpen={!formula}>
          <ul className={styles.choices} aria-label="Instruments">
            {instruments.map(({ instrument, given, isPreTreatment }) => (
              <Choice
                key={instrument}
                text={`${instrument}${given.length > 0 ? `, holding ${listOf(given, Infinity)} fixed` : ""}${isPreTreatment ? "" : " (follows the treatment)"}`}
                label={`Use ${instrument} as an instrument`}
                onPress={onChoose && (() => onChoose({ method: "instrument", instrument }))}
              />
            ))}
          </ul>
          <p className="muted small">
            An instrument is tied to the outcome only through the treatment. It measures an effect that is linear.
          </p>
        </Disclosure>
      )}
    </>
  );
}
