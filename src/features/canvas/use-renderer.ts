import { useEffect, useEffectEvent, useState, type RefObject } from "react";
import type { Point } from "../../engine/graph/graph.ts";
import type { Place } from "../../project/records/base.ts";
import { useCanvas, type Selection } from "./canvas-store.ts";
import { LARGE_GRAPH_ELEMENTS, Renderer, type RendererEvents } from "./renderer.ts";

/** A renderer in `container` for as long as the caller is mounted, kept in step with the theme. */
export function useRenderer(
  container: RefObject<HTMLElement | null>,
  size: number,
  events: Omit<RendererEvents, "onFilling">,
): { renderer?: Renderer; isFilling: boolean } {
  const [isFilling, setFilling] = useState(false);
  const [renderer, setRenderer] = useState<Renderer>();
  const onClick = useEffectEvent((target: Selection | undefined) => events.onClick(target));
  const onDoubleClickBackground = useEffectEvent((point: Point) => events.onDoubleClickBackground(point));
  const onDragged = useEffectEvent((places: Place[]) => events.onDragged(places));
  const initialSize = useEffectEvent(() => size);
  // Cytoscape takes its settings for a large graph only when it is made.
  const isLarge = size > LARGE_GRAPH_ELEMENTS;

  useEffect(() => {
    const created = new Renderer(container.current!, initialSize(), {
      onClick: (target) => onClick(target),
      onDoubleClickBackground: (point) => onDoubleClickBackground(point),
      onDragged: (places) => onDragged(places),
      onFilling: setFilling,
    });
    const restyle = (): void => created.restyle();
    const systemTheme = matchMedia("(prefers-color-scheme: dark)");
    const chosenTheme = new MutationObserver(restyle);
    systemTheme.addEventListener("change", restyle);
    chosenTheme.observe(document.documentElement, { attributeFilter: ["data-theme", "data-presenting"] });
    const figure = (): ReturnType<Renderer["figure"]> => created.figure();
    useCanvas.setState({ figure, locate: (name, other) => created.locate(name, other) });
    // oxlint-disable-next-line react/set-state-in-effect -- Cytoscape can be made only once its container is mounted.
    setRenderer(created);
    return () => {
      systemTheme.removeEventListener("change", restyle);
      chosenTheme.disconnect();
      useCanvas.setState((state) => (state.figure === figure ? { figure: undefined, locate: undefined } : state));
      created.cy.destroy();
    };
  }, [container, isLarge]);

  return { renderer, isFilling };
}
