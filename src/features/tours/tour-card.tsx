import { X } from "lucide-react";
import { useEffect, useRef, useState, type ReactElement } from "react";
import { createPortal } from "react-dom";
import { Button, IconButton } from "../../ui/button.tsx";
import { classes } from "../../ui/layout.tsx";
import { endTour, type RunningTour } from "./tour-store.ts";
import { perform } from "./tour.ts";
import styles from "./tours.module.css";
import { useFollowing, type Following } from "./use-following.ts";

/** How long a step's outcome may take to show, once no job is running. */
const OUTCOME_MS = 10_000;

interface Attempt {
  place: number;
  state: "acting" | "waiting" | "stuck";
}

function Heading({ topic }: { topic: string }): ReactElement {
  return (
    <div className={styles.heading}>
      <span className="truncate">{topic}</span>
      <IconButton icon={X} label="End the tour" onPress={endTour} />
    </div>
  );
}

function Card({ tour: { topic, steps }, following }: { tour: RunningTour; following: Following }): ReactElement {
  const { place, isCurrent, isOverDialog, isJobRunning } = following;
  const step = steps[place];
  const isLast = place === steps.length - 1;
  const [attempt, setAttempt] = useState<Attempt>();
  const state = attempt?.place === place ? attempt.state : undefined;
  const isBusy = !isLast && (isJobRunning || state === "acting" || state === "waiting");
  const footer = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (state !== "acting") return undefined;
    const controller = new AbortController();
    void perform(step, controller.signal).then(
      (isDone) => controller.signal.aborted || setAttempt({ place, state: isDone ? "waiting" : "stuck" }),
    );
    return () => controller.abort();
  }, [state, step, place]);
  useEffect(() => {
    if (state !== "waiting" || isJobRunning) return undefined;
    const timer = setTimeout(() => setAttempt({ place, state: "stuck" }), OUTCOME_MS);
    return () => clearTimeout(timer);
  }, [state, isJobRunning, place]);

  useEffect(() => {
    const focus = (): void => footer.current?.querySelector("button")?.focus();
    // A dialog keeps Tab to itself, so the card needs a key of its own.
    function onKey(event: KeyboardEvent): void {
      if (event.key !== "F6") return;
      event.preventDefault();
      focus();
    }
    focus();
    window.addEventListener("keydown", onKey, true);
    document.documentElement.toggleAttribute("data-touring", true);
    return () => {
      window.removeEventListener("keydown", onKey, true);
      document.documentElement.removeAttribute("data-touring");
    };
  }, []);

  return (
    <section aria-label="Tour" className={classes(styles.card, isOverDialog && styles.overDialog)}>
      <Heading topic={topic} />
      <div aria-live="polite" className={styles.text}>
        <h2>{step.title}</h2>
        <p className={classes(!isCurrent && "muted")}>
          {!isCurrent && !isBusy && <em>Seen earlier: </em>}
          {step.finding}
        </p>
        <p className={styles.task}>{step.task}</p>
        {state === "stuck" && (
          <p role="alert" className={styles.stuck}>
            The screen is not as this step expects. Undo your own changes, or start the tour again from the start
            screen.
          </p>
        )}
      </div>
      <div ref={footer} className={styles.footer}>
        <span className="muted numeric">
          Step {place + 1} of {steps.length}
        </span>
        <Button
          variant="primary"
          isPending={isBusy}
          aria-keyshortcuts="F6"
          onPress={isLast ? endTour : () => setAttempt({ place, state: "acting" })}
        >
          {isLast ? "Explore on my own" : isBusy ? "Working…" : "Do it for me"}
        </Button>
      </div>
    </section>
  );
}

export default function TourCard({ tour }: { tour: RunningTour }): ReactElement {
  const following = useFollowing(tour.steps);
  const { place, left, top, width, height } = following;
  // The top layer stays in reach while the wizard's dialog makes the rest of the page inert. It must be a child
  // of the body: a dialog that opened first has made the whole app inert.
  return createPortal(
    <div data-react-aria-top-layer data-editing-only className={styles.layer}>
      {place >= 0 ? (
        <Card tour={tour} following={following} />
      ) : (
        <section aria-label="Tour" className={classes(styles.card, following.isOverDialog && styles.overDialog)}>
          <Heading topic={tour.topic} />
          <p className="muted">Waiting for the example to open…</p>
        </section>
      )}
      {width !== undefined && (
        <div data-testid="tour-ring" className={styles.ring} style={{ left, top, width, height }} />
      )}
    </div>,
    document.body,
  );
}
