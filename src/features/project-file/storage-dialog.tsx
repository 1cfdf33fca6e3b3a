import { useState, type ReactElement } from "react";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Loading, Notice, ProgressBar } from "../../ui/feedback.tsx";
import { formatBytes } from "../../ui/format.ts";
import { Stack } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { useAsync } from "../../ui/use-async.ts";

async function measure(): Promise<{ usage: number; quota: number; isPersistent: boolean }> {
  const { usage = 0, quota = 0 } = await navigator.storage.estimate();
  return { usage, quota, isPersistent: await navigator.storage.persisted() };
}

export default function StorageDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { value, error } = useAsync(measure);
  const [isGranted, setIsGranted] = useState<boolean>();
  const ask = (): void => attempt(async () => setIsGranted(await navigator.storage.persist()));
  return (
    <Dialog title="Storage" onClose={onClose}>
      {error && (
        <Notice tone="danger">The browser blocks storage for this site. Keep your work in project files.</Notice>
      )}
      {!value && !error && <Loading />}
      {value && (
        <Stack>
          <p>
            Your projects and the offline app use {formatBytes(value.usage)} of the {formatBytes(value.quota)} that this
            browser allows.
          </p>
          <ProgressBar role="meter" label="Storage in use" fraction={value.usage / value.quota} />
          {(isGranted ?? value.isPersistent) ? (
            <Notice tone="success">The browser keeps your projects until you delete them or clear this site.</Notice>
          ) : (
            <Notice tone="warning" action={isGranted === undefined && <Button onPress={ask}>Ask to keep them</Button>}>
              {isGranted === false && "The request was declined. "}
              The browser may clear your projects when the disk runs short. Installing Whence as an app usually prevents
              that, and a project file from the Export menu is a copy that you control.
            </Notice>
          )}
        </Stack>
      )}
    </Dialog>
  );
}
