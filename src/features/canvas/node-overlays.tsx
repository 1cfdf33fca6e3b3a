import { useLayoutEffect, useRef, type ReactElement, type ReactNode, type WheelEvent } from "react";
import { useCanvas } from "./canvas-store.ts";
import styles from "./canvas.module.css";
import type { Renderer } from "./renderer.ts";
import type { Scene } from "./scene.ts";

interface NodeOverlaysProps {
  renderer: Renderer;
  scene: Scene;
  render: (name: string) => ReactNode;
}

/** HTML laid over the nodes. It follows pans and drags by itself, without React, so that they stay smooth. */
export function NodeOverlays({ renderer, scene, render }: NodeOverlaysProps): ReactElement {
  const isPicking = useCanvas((state) => state.picker !== undefined);
  const layer = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const { cy } = renderer;
    const element = layer.current!;
    let isWaiting = false;
    function followView(): void {
      element.style.transform = `translate(${cy.pan().x}px, ${cy.pan().y}px) scale(${cy.zoom()})`;
    }
    function followNodes(): void {
      isWaiting = false;
      for (const child of element.children as HTMLCollectionOf<HTMLElement>) {
        const point = renderer.positionOf(child.dataset.node!);
        child.style.visibility = point ? "visible" : "hidden";
        if (point) child.style.transform = `translate(${point.x}px, ${point.y}px)`;
      }
    }
    function followSoon(): void {
      if (!isWaiting) queueMicrotask(followNodes);
      isWaiting = true;
    }
    followView();
    followNodes();
    cy.on("viewport", followView).on("position add", followSoon);
    return () => void cy.off("viewport", followView).off("position add", followSoon);
  }, [renderer, scene]);

  function passWheel({ nativeEvent }: WheelEvent): void {
    renderer.cy.container()?.dispatchEvent(new globalThis.WheelEvent("wheel", nativeEvent));
  }

  return (
    <div className={styles.overlays} data-picking={isPicking || undefined} onWheel={passWheel}>
      <div ref={layer}>
        {scene.nodes.map(({ name, width, height }) => (
          <div key={name} data-node={name} style={{ width, height, left: -width / 2, top: -height / 2 }}>
            {render(name)}
          </div>
        ))}
      </div>
    </div>
  );
}
