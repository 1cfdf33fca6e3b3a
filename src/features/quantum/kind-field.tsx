import type { ReactElement } from "react";
import type { NetworkNode } from "../../engine/network/network.ts";
import { withNodes } from "../../engine/network/edit.ts";
import { kindOfNode, setKind, type NodeKind } from "../../engine/network/quantum/edit.ts";
import { isQuantum } from "../../engine/network/quantum/parts.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Checkbox, Select, type Option } from "../../ui/fields.tsx";
import { Disclosure } from "../../ui/layout.tsx";
import { editNetwork } from "../model/edits.ts";

const KINDS: Option<NodeKind>[] = [
  { value: "classical", label: "Classical" },
  { value: "quantum", label: "Quantum (simulated)" },
  { value: "hybrid", label: "Hybrid (simulated)" },
];

/** Folded away until the network has a quantum node. */
export function KindField({ model, node }: { model: ModelRecord; node: NetworkNode }): ReactElement {
  const { name } = node;
  const field = (
    <Select
      label="Kind of node"
      hint="A classical node has probabilities, a quantum node has amplitudes that can interfere, and a hybrid mixes the two."
      value={kindOfNode(node)}
      options={KINDS}
      onChange={(kind) => editNetwork(model, `Make ${name} ${kind}`, (network) => setKind(network, name, kind))}
    />
  );
  if (!isQuantum(model.network)) return <Disclosure title="Advanced">{field}</Disclosure>;
  return (
    <>
      {field}
      <Checkbox
        label="Hidden from data"
        help="Causal questions take it as never recorded."
        checked={node.isLatent ?? false}
        onChange={(isLatent) =>
          editNetwork(model, `${isLatent ? "Hide" : "Record"} ${name}`, (network) =>
            withNodes(network, { ...node, isLatent }),
          )
        }
      />
    </>
  );
}
