import { ChevronLeft, X } from "lucide-react";
import { useEffect, useRef, useState, type ReactElement } from "react";
import { createPortal } from "react-dom";
import { Button, IconButton } from "../../ui/button.tsx";
import { classes, Spacer } from "../../ui/layout.tsx";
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
  // Going back shows an earlier step's words again, and leaves the project as it is.
  const [back, setBack] = useState({ place, by: 0 });
  const shownPlace = back.place === place ? place - back.by : place;
  const isRereading = shownPlace < place;
  const shown = steps[shownPlace];
  const show = (wanted: number): void => setBack({ place, by: place - wanted });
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
    const focus = (): void => footer.current?.querySelector<HTMLElement>("button:last-child")?.focus();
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
        <h2>{shown.title}</h2>
        <p className={classes((isRereading || !isCurrent) && "muted")}>
          {(isRereading || (!isCurrent && !isBusy)) && <em>Seen earlier: </em>}
          {shown.finding}
        </p>
        <p className={styles.task}>{shown.task}</p>
        {state === "stuck" && (
          <p role="alert" className={styles.stuck}>
            The screen is not as this step expects. Undo your own changes, or start the tour again from the start
            screen.
          </p>
        )}
      </div>
      <div ref={footer} className={styles.footer}>
        {shownPlace > 0 && (
          <IconButton icon={ChevronLeft} label="Read the step before" onPress={() => show(shownPlace - 1)} />
        )}
        <span className="muted numeric small">
          Step {shownPlace + 1} of {steps.length}
        </span>
        <Spacer />
        <Button
          variant="primary"
          aria-keyshortcuts="F6"
          isPending={isBusy && !isRereading}
          onPress={
            isRereading ? () => show(shownPlace + 1) : isLast ? endTour : () => setAttempt({ place, state: "acting" })
          }
        >
          {isRereading ? "Next" : isLast ? "Explore on my own" : isBusy ? "Working…" : "Do it for me"}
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
