import type { EdgeSingular, StylesheetJson } from "cytoscape";
import { LOOP } from "./routing.ts";
import { LABEL_PIXELS, PICTURE_PIXELS, type MarkColor } from "./scene.ts";

const MARK_COLORS: readonly MarkColor[] = ["blue", "orange", "green", "red", "purple", "sky", "grey", "ink"];

interface Rule {
  selector: string;
  style: object;
}

const PROJECTOR_RULES: readonly Rule[] = [
  { selector: "node", style: { "font-size": LABEL_PIXELS + 1.5, "font-weight": 650, "border-width": 2.5 } },
  {
    selector: "edge",
    style: {
      width: (edge: EdgeSingular) => 1.6 * edge.data("width"),
      "arrow-scale": (edge: EdgeSingular) => 0.95 * edge.data("markScale"),
    },
  },
];

/** A design token as a plain colour: a canvas cannot read CSS variables. */
export function resolveColor(token: string, scheme?: "light"): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(--${token})`;
  if (scheme) probe.style.colorScheme = scheme;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

function edgeColor(color: string): Record<string, string> {
  return { "line-color": color, "source-arrow-color": color, "target-arrow-color": color };
}

function markRules(end: "source" | "target"): Rule[] {
  return [
    { selector: `edge.${end}-arrow`, style: { [`${end}-arrow-shape`]: "triangle" } },
    {
      selector: `edge.${end}-circle`,
      style: { [`${end}-arrow-shape`]: "circle", [`${end}-arrow-fill`]: "hollow", [`${end}-arrow-width`]: 1.5 },
    },
  ];
}

function loopReach(edge: EdgeSingular): number {
  return edge.source().data("width") / 2 + LOOP.x;
}

/** The canvas's look in the present theme. */
export function stylesheet(): StylesheetJson {
  const [text, accent, ground] = ["text", "accent", "surface-sunken"].map((token) => resolveColor(token));
  const font = { "font-family": "Inter Variable, sans-serif", color: text, "min-zoomed-font-size": 4 };
  const rules: Rule[] = [
    { selector: "core", style: { "active-bg-opacity": 0, "outside-texture-bg-opacity": 0 } },
    {
      selector: "node",
      style: {
        ...font,
        label: "data(label)",
        width: "data(width)",
        height: "data(height)",
        shape: "round-rectangle",
        "corner-radius": 8,
        "font-size": LABEL_PIXELS,
        "font-weight": 500,
        "text-valign": "center",
        "background-color": resolveColor("surface-raised"),
        "border-width": 1.25,
        "border-color": resolveColor("border-strong"),
        "overlay-opacity": 0,
      },
    },
    {
      selector: "node.latent",
      style: {
        "border-style": "dashed",
        "border-color": resolveColor("mark-grey"),
        "background-color": ground,
        "font-style": "italic",
      },
    },
    { selector: "node.covered", style: { "text-opacity": 0 } },
    {
      selector: "edge",
      style: {
        width: "data(width)",
        "curve-style": "straight",
        "arrow-scale": "data(markScale)",
        "overlay-opacity": 0,
        "source-distance-from-node": 2,
        "target-distance-from-node": 2,
      },
    },
    {
      selector: "edge[bend != 0]",
      style: {
        "curve-style": "unbundled-bezier",
        "control-point-distances": "data(bend)",
        "control-point-weights": 0.5,
        "edge-distances": "node-position",
      },
    },
    {
      selector: "edge:loop",
      style: {
        "curve-style": "bezier",
        "loop-direction": "90deg",
        "loop-sweep": (edge: EdgeSingular) => `${2 * Math.atan2(LOOP.y, loopReach(edge))}rad`,
        // Cytoscape puts the control points 1.4 steps from the centre.
        "control-point-step-size": (edge: EdgeSingular) => Math.hypot(LOOP.y, loopReach(edge)) / 1.4,
      },
    },
    {
      selector: "edge[?label]",
      style: {
        ...font,
        label: "data(label)",
        "font-size": 13,
        "text-background-color": ground,
        "text-background-opacity": 1,
        "text-background-padding": 2,
      },
    },
    { selector: "edge.dashed", style: { "line-style": "dashed", "line-dash-pattern": [7, 5] } },
    { selector: "edge.dotted", style: { "line-style": "dashed", "line-dash-pattern": [2, 4] } },
    ...markRules("source"),
    ...markRules("target"),
    ...MARK_COLORS.flatMap((name) => {
      const color = resolveColor(`mark-${name}`);
      return [
        { selector: `edge.${name}`, style: edgeColor(color) },
        { selector: `node.${name}`, style: { "border-color": color, "border-width": 3 } },
      ];
    }),
    { selector: ".faded", style: { opacity: 0.3 } },
    { selector: ".dimmed", style: { opacity: 0.28 } },
    {
      selector: "node.chosen, node.found",
      style: { "border-color": accent, "border-width": 2.5, "background-color": resolveColor("accent-soft") },
    },
    { selector: "node[?fill]", style: { "background-color": "data(fill)", color: "data(ink)" } },
    {
      selector: "node[?picture]",
      style: {
        "background-image": "data(picture)",
        "background-width": PICTURE_PIXELS,
        "background-height": PICTURE_PIXELS,
        "background-position-x": "7px",
        "text-margin-x": PICTURE_PIXELS / 2,
      },
    },
    { selector: "edge[?tint]", style: edgeColor("data(tint)") },
    {
      selector: "edge.chosen",
      style: { "underlay-color": accent, "underlay-opacity": 0.25, "underlay-padding": 6, "z-index": 1 },
    },
  ];
  if (document.documentElement.hasAttribute("data-presenting")) rules.push(...PROJECTOR_RULES);
  return rules as StylesheetJson;
}
