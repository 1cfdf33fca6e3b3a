import { lazy, Suspense, useEffect, type ReactElement } from "react";
import { openPastedCells, useWizard } from "./wizard-store.ts";

const Wizard = lazy(() => import("./wizard.tsx"));
const AssociationWizard = lazy(() => import("./associate/association-wizard.tsx"));
const WizardDialog = lazy(() => import("./dialogs.tsx"));

/** Cells copied from a spreadsheet open the wizard, unless they are pasted into a field or a dialog. */
function openPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const isTaken = event.defaultPrevented || document.querySelector("[role=dialog], :is(input, textarea):focus");
  if (!isTaken && text.includes("\t") && text.trim().includes("\n")) openPastedCells(text);
}

export function WizardOverlay(): ReactElement {
  const { request, dialog } = useWizard();
  useEffect(() => {
    window.addEventListener("paste", openPaste);
    return () => window.removeEventListener("paste", openPaste);
  }, []);
  const Shown = request?.modelId ? AssociationWizard : Wizard;
  return (
    <>
      <Suspense>{request && <Shown key={request.id} request={request} />}</Suspense>
      <Suspense>{dialog && <WizardDialog name={dialog} />}</Suspense>
    </>
  );
}
