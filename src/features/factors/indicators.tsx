import { Boxes } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { create } from "zustand";
import type { EstimatedFactor } from "../../engine/discovery/copula/details.ts";
import { arc, type Edge, type Graph } from "../../engine/graph/graph.ts";
import type { Item } from "../../project/project.ts";
import type { Place } from "../../project/records/base.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { Button } from "../../ui/button.tsx";
import { Facts, Row, Section } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import type { Decoration } from "../canvas/scene.ts";
import { correlationText, factorDetailsOf } from "./details.ts";
import { placesWithIndicators } from "./indicator-places.ts";

const NONE: readonly string[] = [];

/** By run, the factors that show their indicators. */
const useExpanded = create<Record<string, readonly string[] | undefined>>(() => ({}));

function toggle(runId: string, name: string): void {
  useExpanded.setState(({ [runId]: names = NONE }) => ({
    [runId]: names.includes(name) ? names.filter((other) => other !== name) : [...names, name],
  }));
}

function latentsOf(item: Item): EstimatedFactor[] {
  return (
    factorDetailsOf(item)?.factors.filter(({ name, indicators }) =>
      indicators.some(({ variable }) => variable !== name),
    ) ?? []
  );
}

export interface PathDiagram {
  graph: Graph;
  decoration: Decoration;
  /** Changes with the set of expanded factors, and is empty when there are none. */
  expansion: string;
  /** Of the expanded diagram, once the factors have been laid out. */
  places?: Place[];
}

/** A run's graph with its latent factors marked, and the indicators of the expanded ones added. */
export function usePathDiagram(run: RunRecord): PathDiagram | undefined {
  const expanded = useExpanded((state) => state[run.id]) ?? NONE;
  return useMemo(() => {
    const { graph } = run;
    const latents = latentsOf(run);
    if (!graph || latents.length === 0) return undefined;
    const open = latents.filter(({ name }) => expanded.includes(name));
    const loadings = new Map(
      open.flatMap(({ indicators }) => indicators.map(({ variable, loading }) => [variable, loading])),
    );
    const arcs = open.flatMap(({ name, indicators }) => indicators.map(({ variable }) => arc(name, variable)));
    return {
      graph: {
        ...graph,
        nodes: [...graph.nodes, ...loadings.keys()],
        edges: [...graph.edges, ...arcs],
        latents: latents.map(({ name }) => name),
      },
      decoration: {
        node: (name) => (loadings.has(name) ? { color: "sky" } : undefined),
        edge: ({ to }) =>
          loadings.has(to) ? { color: "sky", width: 1.25, label: correlationText(loadings.get(to)!) } : undefined,
        legend: open.length > 0 ? [{ label: "loading", color: "sky", marks: ["tail", "arrow"] }] : [],
      },
      places:
        open.length > 0 && run.places
          ? placesWithIndicators(
              run.places,
              open.map(({ name, indicators }) => ({ name, variables: indicators.map(({ variable }) => variable) })),
            )
          : undefined,
      expansion: open.map(({ name }) => name).join("\n"),
    };
  }, [run, expanded]);
}

export function IndicatorMenu({ run }: { run: RunRecord }): ReactElement {
  const expanded = useExpanded((state) => state[run.id]) ?? NONE;
  const names = latentsOf(run).map(({ name }) => name);
  const actions = [
    {
      label: "Expand all",
      disabled: expanded.length === names.length,
      run: () => useExpanded.setState({ [run.id]: names }),
    },
    { label: "Collapse all", disabled: expanded.length === 0, run: () => useExpanded.setState({ [run.id]: NONE }) },
    ...names.map((name) => ({ label: name, checked: expanded.includes(name), run: () => toggle(run.id, name) })),
  ];
  return (
    <Menu actions={actions}>
      <Button variant="quiet" icon={Boxes}>
        Indicators
      </Button>
    </Menu>
  );
}

/** The inspector's section on a node that is a latent factor. */
export function FactorLoadings({ item, name }: { item: Item; name: string }): ReactElement | null {
  const isExpanded = useExpanded((state) => state[item.id]?.includes(name));
  const factor = latentsOf(item).find((latent) => latent.name === name);
  if (!factor) return null;
  return (
    <Section title="Indicators and loadings">
      <Facts rows={factor.indicators.map(({ variable, loading }) => [variable, correlationText(loading)])} />
      <Row>
        <Button icon={Boxes} onPress={() => toggle(item.id, name)}>
          {isExpanded ? "Collapse in the graph" : "Expand in the graph"}
        </Button>
      </Row>
    </Section>
  );
}

/** The inspector's evidence for an edge between factors. */
export function FactorCorrelation({ item, edge }: { item: Item; edge: Edge }): ReactElement | null {
  const details = factorDetailsOf(item);
  if (!details) return null;
  const [a, b] = [edge.from, edge.to].map((end) => details.factors.findIndex(({ name }) => name === end));
  return (
    <Facts
      rows={[
        ["Latent correlation", `${correlationText(details.correlation[a][b])} ± ${details.deviation[a][b].toFixed(2)}`],
      ]}
    />
  );
}
