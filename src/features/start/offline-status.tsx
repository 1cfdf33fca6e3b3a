import { CloudCheck, CloudDownload } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import styles from "./start.module.css";

/** The service worker becomes active only once it has stored every file. */
export function OfflineStatus(): ReactElement {
  const [isReady, setReady] = useState(Boolean(navigator.serviceWorker?.controller));
  useEffect(() => void navigator.serviceWorker?.ready.then(() => setReady(true)), []);
  const Icon = isReady ? CloudCheck : CloudDownload;
  return (
    <p className={styles.offline}>
      <Icon size={15} aria-hidden />
      {isReady ? "Ready to work offline" : "Not yet stored for offline use"}
    </p>
  );
}
