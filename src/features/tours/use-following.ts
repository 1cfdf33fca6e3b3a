import { useEffect, useState } from "react";
import { shallow } from "zustand/shallow";
import { hasActiveJobs } from "../../project/jobs.ts";
import { useProject } from "../../project/store.ts";
import { endTour } from "./tour-store.ts";
import { isOnScreen, nextSpot, placeAfter, type TourStep } from "./tour.ts";

export interface Following {
  /** −1 until the example has opened. */
  place: number;
  /** The step's finding is still on screen. */
  isCurrent: boolean;
  isOverDialog: boolean;
  isJobRunning: boolean;
  /** Where the next control is. */
  left?: number;
  top?: number;
  width?: number;
  height?: number;
}

const LOOK_MS = 100;

/** Watches the screen, moves on when it shows the next step, and ends the tour when its example is left. */
export function useFollowing(steps: readonly TourStep[]): Following {
  const [following, setFollowing] = useState<Following>({
    place: -1,
    isCurrent: true,
    isOverDialog: false,
    isJobRunning: false,
  });
  useEffect(() => {
    let place = -1;
    let hasOpened = false;
    let projectId: string | undefined;
    let revealed: string | undefined;
    function look(): void {
      const openId = useProject.getState().project?.id;
      const isOverDialog = document.querySelector("[role=dialog]") !== null;
      projectId ??= openId;
      hasOpened ||= isOverDialog;
      if (openId !== projectId || (hasOpened && !openId && !isOverDialog)) return endTour();
      place = place < 0 ? steps.findIndex(isOnScreen) : placeAfter(steps, place);
      if (place < 0) return setFollowing((before) => ({ ...before, isOverDialog }));
      const step = steps[place];
      const isJobRunning = hasActiveJobs();
      const spot = isJobRunning ? undefined : nextSpot(step);
      // Once per control, so that the user can still scroll away.
      const turn = `${place} ${step.gestures.findIndex((gesture) => !gesture()?.isSet)}`;
      if (spot && turn !== revealed) {
        spot.reveal?.();
        revealed = turn;
      }
      const { left, top, width, height } = spot?.box() ?? {};
      const next = { place, isCurrent: isOnScreen(step), isOverDialog, isJobRunning, left, top, width, height };
      setFollowing((before) => (shallow<Following>(before, next) ? before : next));
    }
    const timer = setInterval(look, LOOK_MS);
    return () => clearInterval(timer);
  }, [steps]);
  return following;
}
