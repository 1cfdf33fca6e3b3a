import { Trash2 } from "lucide-react";
import { lazy, Suspense, type ReactElement } from "react";
import { addArc, removeArc } from "../../engine/network/edit.ts";
import type { NetworkNode } from "../../engine/network/network.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { MultiSelect } from "../../ui/choices.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Stack } from "../../ui/layout.tsx";
import { KindField } from "../quantum/kind-field.tsx";
import { setProperty } from "../properties/edits.ts";
import { deleteSelected, editNetwork } from "./edits.ts";
import styles from "./model.module.css";
import { TableEditor } from "./table-editor.tsx";

const QuantumEditor = lazy(() => import("../quantum/quantum-editor.tsx"));

export function NodeEditor({ model, node }: { model: ModelRecord; node: NetworkNode }): ReactElement {
  const { name, parents } = node;

  function changeParents(chosen: string[]): void {
    const added = chosen.find((parent) => !parents.includes(parent));
    const removed = parents.find((parent) => !chosen.includes(parent));
    if (added !== undefined) editNetwork(model, `Add ${added} → ${name}`, (network) => addArc(network, added, name));
    else if (removed !== undefined)
      editNetwork(model, `Delete ${removed} → ${name}`, (network) => removeArc(network, removed, name));
  }

  return (
    <div className={styles.node} key={model.network.nodes.indexOf(node)}>
      <Stack>
        <TextField
          label="Node name"
          selfEvident
          value={name}
          help={node.label}
          onCommit={(text) => setProperty(model, "name", { node: name }, text.trim())}
        />
        <MultiSelect
          label="Parents"
          hint="The nodes with an arrow into this one. Its table has a row for each combination of their states."
          values={parents}
          choices={model.network.nodes.map((other) => other.name).filter((other) => other !== name)}
          onChange={changeParents}
        />
        <KindField model={model} node={node} />
        <Button variant="danger" icon={Trash2} onPress={() => deleteSelected(model, { kind: "node", name })}>
          Delete node
        </Button>
      </Stack>
      {node.quantum ? (
        <Suspense>
          <QuantumEditor model={model} node={node} />
        </Suspense>
      ) : (
        <TableEditor model={model} node={node} />
      )}
    </div>
  );
}
