import { forwards, mirrored, symbolOf } from "../../engine/graph/graph.ts";
import { useCanvas } from "../canvas/canvas-store.ts";
import type { Gesture, Sight, Spot } from "./tour.ts";

// Controls are found by their accessible names, as a person finds them, so that no feature needs to know of tours.

const STUDIO = "main, aside, [role=dialog]";
const SET = "[aria-selected=true], [aria-pressed=true], [aria-current=step], :checked";

function nameOf(element: HTMLElement): string {
  const label = (element as HTMLInputElement).labels?.[0] ?? element;
  const spoken = [...label.childNodes].filter((node) => !(node instanceof Element && node.hasAttribute("aria-hidden")));
  return (
    element.getAttribute("aria-label") ??
    spoken
      .map((node) => node.textContent)
      .join("")
      .trim()
  );
}

function find<Found extends HTMLElement>(selector: string, name: string): Found | undefined {
  const candidates = document.querySelectorAll<Found>(`:is(${STUDIO}) :is(${selector}):enabled`);
  return [...candidates].find((element) => nameOf(element) === name && !element.closest("[inert]"));
}

function spotOf(element: HTMLElement, isSet: boolean, use: () => void): Spot {
  const shown = element.closest("label") ?? element;
  return {
    box: () => shown.getBoundingClientRect(),
    reveal: () => shown.scrollIntoView({ block: "nearest" }),
    isSet,
    use,
  };
}

function click(selector: string, name: string): Gesture {
  return () => {
    const element = find(selector, name);
    return element && spotOf(element, element.matches(SET), () => element.click());
  };
}

export const press = (name: string): Gesture => click("button:not([role=tab]), input[type=radio]", name);
export const openTab = (name: string): Gesture => click("[role=tab]", name);

/** Picks an option, by its text or value, in a list of one choice or of several. */
export function choose(name: string, wanted: string): Gesture {
  return () => {
    const list = find<HTMLSelectElement>("select", name);
    if (!list) return undefined;
    const option = [...list.options].find(({ text, value }) => text === wanted || value === wanted);
    if (!option) return find("button", `Remove ${wanted}`) && spotOf(list, true, () => undefined);
    return spotOf(list, option.selected, () => {
      list.value = option.value;
      list.dispatchEvent(new Event("change", { bubbles: true }));
    });
  };
}

/** A mouse cannot hit every value of a short slider, so one within `slack` counts as set. */
export function slide(name: string, value: number, slack: number = 0): Gesture {
  return () => {
    const slider = find<HTMLInputElement>("input[type=range]", name);
    if (!slider) return undefined;
    return spotOf(slider, Math.abs(slider.valueAsNumber - value) <= slack, () => {
      // React ignores the event after `value` was set, but does not watch `valueAsNumber`.
      slider.valueAsNumber = value;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    });
  };
}

/** Clicks a node on the canvas, or the edge between two. */
export function pick(name: string, other?: string): Gesture {
  return () => {
    const found = useCanvas.getState().locate?.(name, other);
    return found && { box: () => found.box, use: found.click, isSet: false };
  };
}

export function reads(text: string | RegExp): Sight {
  return () =>
    [...document.querySelectorAll(STUDIO)].some(({ textContent }) =>
      typeof text === "string" ? textContent.includes(text) : text.test(textContent),
    );
}

/** A chart's description has this text. */
export function pictures(text: string): Sight {
  return () => [...document.querySelectorAll("[role=img]")].some(({ ariaLabel }) => ariaLabel?.includes(text));
}

export const offers =
  (gesture: Gesture): Sight =>
  () =>
    gesture() !== undefined;
export const isSet =
  (gesture: Gesture): Sight =>
  () =>
    gesture()?.isSet === true;

/** A monitor's bar, named as "Smoker = yes", ends in this figure. */
export function barReads(name: string, figure: string | RegExp): Sight {
  return () => {
    const text = find("button", name)?.lastElementChild?.textContent ?? "";
    return typeof figure === "string" ? text === figure : figure.test(text);
  };
}

/** The canvas has these edges, each written as "A --> B", and no other. */
export function draws(...wanted: string[]): Sight {
  return () => {
    if (document.querySelector("main [role=img][aria-busy=true]")) return false;
    const edges = useCanvas
      .getState()
      .figure?.()
      .scene.edges.map(({ edge }) => forwards(edge));
    return (
      edges?.length === wanted.length &&
      edges.every((edge) =>
        [edge, mirrored(edge)].some((way) => wanted.includes(`${way.from} ${symbolOf(way)} ${way.to}`)),
      )
    );
  };
}

export const finishImport: Gesture = press("Finish with defaults");
export const learn: Gesture[] = [openTab("Learn"), press("Learn")];
export const learnWith = (method: string): Gesture[] => [openTab("Learn"), choose("Method", method), press("Learn")];
export const isImported: Sight = offers(openTab("Learn"));
