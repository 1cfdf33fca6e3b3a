/** A control on screen. */
export interface Spot {
  box: () => DOMRect;
  /** Scrolls it into view. */
  reveal?: () => void;
  use: () => void;
  /** Whether it is already set as the step asks. A plain button never is. */
  isSet: boolean;
}

/** Finds the control for one click or choice, if it is on screen and enabled. */
export type Gesture = () => Spot | undefined;

/** Something that is on screen or is not. */
export type Sight = () => boolean;

export interface TourStep {
  title: string;
  /** What the screen shows now, and what that means. */
  finding: string;
  /** What makes `finding` true. The tour comes to the step only once all of it is on screen. */
  sights: Sight[];
  /** What to do next and why. In the last step, the lesson. */
  task: string;
  /** The task as clicks, in order. Only the last may be a plain button. The last step has none. */
  gestures: Gesture[];
}

export function isOnScreen(step: TourStep): boolean {
  return step.sights.every((sight) => sight());
}

/** The step that the screen has come to. Someone who runs ahead of the tour is met there. */
export function placeAfter(steps: readonly TourStep[], place: number): number {
  const later = steps.findIndex((step, at) => at > place && isOnScreen(step));
  return later === place + 1 || (later > place && !isOnScreen(steps[place])) ? later : place;
}

export function nextSpot({ gestures }: TourStep): Spot | undefined {
  for (const gesture of gestures) {
    const spot = gesture();
    if (!spot?.isSet) return spot;
  }
  return undefined;
}

const RETRY_MS = 40;
const PATIENCE_MS = 15_000;

/** Makes the step's gestures on the real controls, waiting for each to appear. Says whether all of them did. */
export async function perform({ gestures }: TourStep, signal: AbortSignal): Promise<boolean> {
  for (const gesture of gestures) {
    const deadline = performance.now() + PATIENCE_MS;
    let spot: Spot | undefined;
    while (!spot) {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      if (signal.aborted || performance.now() > deadline) return false;
      spot = gesture();
    }
    if (!spot.isSet) spot.use();
  }
  return true;
}
