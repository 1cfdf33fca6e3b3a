import { CloudAlert, CloudCheck, CloudDownload, CloudOff, type LucideIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "../../ui/button.tsx";
import { useOffline, type Offline } from "./offline-store.ts";
import styles from "./start.module.css";

const LOOKS: Record<Offline["status"], [LucideIcon, string]> = {
  storing: [CloudDownload, "Storing Whence for offline use…"],
  ready: [CloudCheck, "Ready to work offline"],
  failed: [CloudAlert, "Not stored for offline use: the connection broke, or storage is full or blocked."],
  unavailable: [CloudOff, "This browser window cannot store Whence for offline use"],
};

export function OfflineStatus(): ReactElement {
  const offline = useOffline();
  const [Icon, text] = LOOKS[offline.status];
  return (
    <p className={styles.offline} aria-live="polite">
      <Icon size={15} aria-hidden />
      {text}
      {offline.status === "failed" && <Button onPress={offline.retry}>Store it now</Button>}
    </p>
  );
}
