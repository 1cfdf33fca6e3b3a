import { useState, type ReactElement, type ReactNode } from "react";
import { messageOf } from "../../engine/errors.ts";
import { isCancellation } from "../../project/jobs.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { Stack } from "../../ui/layout.tsx";

interface JobDialogProps {
  title: string;
  verb: string;
  /** Absent while the form is incomplete. */
  run?: () => Promise<void>;
  onClose: () => void;
  children: ReactNode;
}

/** A form that closes once its work has succeeded, and otherwise says why not. */
export function JobDialog({ title, verb, run, onClose, children }: JobDialogProps): ReactElement {
  const [outcome, setOutcome] = useState<{ isRunning?: boolean; error?: string }>({});
  function start(): void {
    setOutcome({ isRunning: true });
    run!().then(onClose, (error: unknown) => setOutcome(isCancellation(error) ? {} : { error: messageOf(error) }));
  }
  const footer = (
    <Button variant="primary" isDisabled={!run} isPending={outcome.isRunning} onPress={start}>
      {outcome.isRunning ? "Working…" : verb}
    </Button>
  );
  return (
    <Dialog {...{ title, footer, onClose }}>
      <Stack>
        {children}
        {outcome.error && <Notice tone="danger">{outcome.error}</Notice>}
      </Stack>
    </Dialog>
  );
}
