import {
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  ChevronsLeft,
  ChevronsRight,
  Pause,
  Play,
} from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState, type ReactElement } from "react";
import { changesGraph, type SearchStep } from "../../engine/discovery/watch/recording.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Slider } from "../../ui/fields.tsx";
import { formatNumber } from "../../ui/format.ts";
import styles from "./watch.module.css";

interface StepControlsProps {
  steps: readonly SearchStep[];
  place: number;
  onChange: (place: number) => void;
}

const PLAY_MS = 1500;
const HAS_OWN_ARROWS = "input, select, textarea, [role=tablist], [role=grid]";

export function StepControls({ steps, place, onChange }: StepControlsProps): ReactElement {
  const end = steps.length - 1;
  const [wantsPlay, setWantsPlay] = useState(false);
  const isPlaying = wantsPlay && place < end;
  const bar = useRef<HTMLDivElement>(null);
  const nextChange = steps.findIndex((step, at) => at === end || (at > place && changesGraph(step)));
  const previousChange = steps.findLastIndex((step, at) => at === 0 || (at < place && changesGraph(step)));

  function go(next: number): void {
    setWantsPlay(false);
    onChange(Math.max(0, Math.min(end, next)));
  }
  function togglePlay(): void {
    if (place === end) onChange(0);
    setWantsPlay(!isPlaying);
  }

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const target = event.target as Element;
    if (event.altKey || event.ctrlKey || event.metaKey || target.closest("[role=dialog], [role=menu]")) return;
    if (!event.key.startsWith("Page") && target.closest(HAS_OWN_ARROWS)) return;
    const [back, on] = event.shiftKey
      ? [previousChange, nextChange]
      : [Math.max(0, place - 1), Math.min(end, place + 1)];
    const places: Record<string, number | undefined> = {
      ArrowLeft: back,
      ArrowUp: back,
      PageUp: back,
      ArrowRight: on,
      ArrowDown: on,
      PageDown: on,
      Home: 0,
      End: end,
    };
    const next = places[event.key];
    // Past either end the key is left to present mode, which goes to the neighbouring saved view.
    if (next === undefined || next === place) return;
    event.preventDefault();
    event.stopPropagation();
    go(next);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    window.addEventListener("keydown", listener, true);
    // A tab that was clicked would keep the arrow keys. One reached by keyboard should.
    if (document.activeElement?.matches("[role=tab]:not(:focus-visible)")) bar.current?.focus();
    return () => window.removeEventListener("keydown", listener, true);
  }, []);

  const advance = useEffectEvent(() => onChange(place + 1));
  useEffect(() => {
    if (!isPlaying) return undefined;
    const timer = setInterval(() => advance(), PLAY_MS);
    return () => clearInterval(timer);
  }, [isPlaying]);

  // The buttons stay enabled at the ends: one that was disabled would drop the keyboard's focus.
  return (
    <div ref={bar} role="group" aria-label="Steps of the search" tabIndex={-1} className={styles.controls}>
      <IconButton icon={ChevronFirst} label="First step" onPress={() => go(0)} />
      <IconButton icon={ChevronsLeft} label="Previous change" onPress={() => go(previousChange)} />
      <IconButton icon={ChevronLeft} label="Previous step" onPress={() => go(place - 1)} />
      <IconButton icon={ChevronRight} label="Next step" onPress={() => go(place + 1)} />
      <IconButton icon={ChevronsRight} label="Next change" onPress={() => go(nextChange)} />
      <IconButton icon={ChevronLast} label="Last step" onPress={() => go(end)} />
      <Button icon={isPlaying ? Pause : Play} onPress={togglePlay}>
        {isPlaying ? "Pause" : "Play"}
      </Button>
      <div className={styles.position}>
        <Slider
          label="Step"
          hideLabel
          min={0}
          max={end}
          step={1}
          value={place}
          format={(at) => `${formatNumber(at + 1)} of ${formatNumber(end + 1)}`}
          onChange={go}
        />
      </div>
    </div>
  );
}
