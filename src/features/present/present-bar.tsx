import { ChevronLeft, ChevronRight, X } from "lucide-react";
import { useEffect, useEffectEvent, type ReactElement } from "react";
import { useItems, useOpenItem } from "../../project/store.ts";
import { IconButton } from "../../ui/button.tsx";
import { attempt } from "../../ui/toast-store.ts";
import styles from "./present.module.css";
import { setPresenting, usePresenting } from "./presenting.ts";
import { showView } from "./saved-views.ts";

/** Clickers send the page keys or the arrows. */
const STEPS: Record<string, number> = {
  PageDown: 1,
  ArrowRight: 1,
  ArrowDown: 1,
  PageUp: -1,
  ArrowLeft: -1,
  ArrowUp: -1,
  Home: -Infinity,
  End: Infinity,
};

/** Stands in for the header while presenting. */
export default function PresentBar(): ReactElement {
  const item = useOpenItem();
  const views = useItems("saved-view");
  const viewId = usePresenting((state) => state.viewId);
  const place = views.findIndex(({ id }) => id === viewId);
  const view = views[place]?.itemId === item?.id ? views[place] : undefined;

  function go(step: number): void {
    const next = views[Math.max(0, Math.min(views.length - 1, place + step))];
    if (next) attempt(() => showView(next));
  }
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const target = event.target as Element;
    if (target.closest("[role=dialog], [role=menu]")) return;
    if (event.key === "Escape") return setPresenting(false);
    const isOwnKey = !event.key.startsWith("Page") && target.closest("input, select, textarea, [role=grid]");
    const step = event.key === " " && target.matches("body, [tabindex='-1']") ? 1 : STEPS[event.key];
    if (!step || isOwnKey) return;
    event.preventDefault();
    go(step);
  });
  useEffect(() => {
    const listeners = new AbortController();
    const { signal } = listeners;
    window.addEventListener("keydown", (event) => onKey(event), { signal });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || setPresenting(false), { signal });
    return () => listeners.abort();
  }, []);

  const title = view?.name ?? item?.name;
  return (
    <header className={styles.bar}>
      <div aria-live="polite">
        <h1>{title}</h1>
        {item?.kind === "answer" && <p>{item.finding.summary}</p>}
      </div>
      {views.length > 0 && (
        <>
          <IconButton icon={ChevronLeft} label="Previous view" isDisabled={place <= 0} onPress={() => go(-1)} />
          <span className="numeric">
            {view ? place + 1 : "–"} / {views.length}
          </span>
          <IconButton
            icon={ChevronRight}
            label="Next view"
            isDisabled={place === views.length - 1}
            onPress={() => go(1)}
          />
        </>
      )}
      <IconButton icon={X} label="Stop presenting" onPress={() => setPresenting(false)} />
    </header>
  );
}
