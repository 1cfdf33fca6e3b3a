import { useMemo, type ReactElement } from "react";
import { edgeKey, forwards, symbolOf } from "../../engine/graph/graph.ts";
import { Table, type TableColumn } from "../../ui/table.tsx";
import type { Selection } from "./canvas-store.ts";
import styles from "./canvas.module.css";
import { edgeWords, nodeWords } from "./scene-words.ts";
import type { Scene, SceneEdge, SceneNode } from "./scene.ts";

interface SceneTextProps {
  scene: Scene;
  selection: Selection | undefined;
  /** Choosing a row is the same as clicking its node or edge. */
  onChoose: (target: Selection) => void;
}

/** The text equivalent of any drawing: its nodes and edges, with their colours and line styles put into words. */
export function SceneText({ scene, selection, onChoose }: SceneTextProps): ReactElement {
  const [nodeColumns, edgeColumns] = useMemo((): [TableColumn<SceneNode>[], TableColumn<SceneEdge>[]] => {
    const { nodes, legend } = scene;
    const role: TableColumn<SceneNode> = { title: "Shown as", value: (node) => nodeWords(node, legend) };
    return [
      [{ title: "Variable", value: ({ name }) => name }, ...(nodes.some(role.value) ? [role] : [])],
      [
        { title: "From", value: ({ edge }) => forwards(edge).from },
        { title: "Edge", value: ({ edge }) => symbolOf(forwards(edge)) },
        { title: "To", value: ({ edge }) => forwards(edge).to },
        { title: "Shown as", value: (edge) => edgeWords(edge, legend) },
      ],
    ];
  }, [scene]);
  return (
    <section className={styles.text} aria-label="The graph as text">
      <Table
        label="Drawn variables"
        columns={nodeColumns}
        rows={scene.nodes}
        isSelected={({ name }) => selection?.kind === "node" && selection.name === name}
        onSelect={({ name }) => onChoose({ kind: "node", name })}
      />
      <Table
        label="Drawn edges"
        columns={edgeColumns}
        rows={scene.edges}
        isSelected={({ key }) => selection?.kind === "edge" && edgeKey(selection.edge) === key}
        onSelect={({ edge }) => onChoose({ kind: "edge", edge })}
      />
    </section>
  );
}
