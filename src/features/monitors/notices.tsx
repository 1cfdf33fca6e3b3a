import { lazy, Suspense, useEffect, useState, type ReactElement } from "react";
import { listOf } from "../../engine/wording.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { Notice, Spinner } from "../../ui/feedback.tsx";
import { Row } from "../../ui/layout.tsx";
import type { Readings } from "../../workers/tasks/inference.ts";
import { clearEvidence } from "./actions.ts";
import { arbitraryArcsAt, conditionsOf, countConditions, indexOfNode, outdatedFindings } from "./conditions.ts";
import { useMonitors } from "./monitor-store.ts";
import styles from "./monitors.module.css";
import { retry, stopSession, withdraw } from "./session.ts";
import { SoftEvidenceDialog } from "./soft-evidence-dialog.tsx";

const BatchDialog = lazy(() => import("./batch-dialog.tsx"));
const PATIENCE_MS = 400;

function Busy(): ReactElement | null {
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!isSlow) return null;
  return (
    <div className={styles.busy} aria-live="polite">
      <Spinner />
      Working out the probabilities…
      <Button variant="quiet" onPress={stopSession}>
        Stop
      </Button>
    </div>
  );
}

function isSameQuestion(a: ModelRecord, b: ModelRecord): boolean {
  return a.network === b.network && a.evidence === b.evidence && a.interventions === b.interventions;
}

/** What the user must know of the figures on screen, whichever panel is open. */
export function Notices({ model, error }: { model: ModelRecord; error: string | undefined }): ReactElement {
  const refusal = useMonitors((state) =>
    state.refusal && isSameQuestion(state.refusal.model, model) ? state.refusal.message : undefined,
  );
  const isBusy = useMonitors((state) => state.pending > 0);
  const conditions = conditionsOf(model);
  const outdated = outdatedFindings(model);
  const arbitrary = arbitraryArcsAt(model.network, conditions.do);
  return (
    <>
      {isBusy && <Busy />}
      {refusal && (
        <Notice
          tone="danger"
          action={<Button onPress={() => useMonitors.setState({ refusal: undefined })}>Dismiss</Button>}
        >
          {refusal} Nothing was changed.
        </Notice>
      )}
      {error && (
        <Notice
          tone="danger"
          action={
            <Row>
              <Button onPress={retry}>Try again</Button>
              {countConditions(conditions) > 0 && (
                <Button onPress={() => clearEvidence(model)}>Remove all findings</Button>
              )}
            </Row>
          }
        >
          {error}
        </Notice>
      )}
      {outdated.length > 0 && (
        <Notice
          tone="warning"
          action={
            <Button onPress={() => withdraw(model, "Forget outdated findings", (kept) => kept)}>Forget it</Button>
          }
        >
          The evidence on {listOf(outdated)} is ignored: it names a node or state that the network no longer has.
        </Notice>
      )}
      {arbitrary.length > 0 && (
        <Notice tone="warning">
          The data did not settle the direction of {listOf(arbitrary)}, and this intervention’s result depends on it.
        </Notice>
      )}
    </>
  );
}

export function Dialogs({ model, readings }: { model: ModelRecord; readings: Readings | undefined }): ReactElement {
  const editing = useMonitors((state) => indexOfNode(model.network, state.editing));
  const isBatchOpen = useMonitors((state) => state.isBatchOpen);
  const close = (): void => useMonitors.setState({ editing: undefined, isBatchOpen: false });
  return (
    <Suspense>
      {editing !== undefined && (
        <SoftEvidenceDialog model={model} index={editing} readings={readings} onClose={close} />
      )}
      {isBatchOpen && <BatchDialog model={model} onClose={close} />}
    </Suspense>
  );
}
