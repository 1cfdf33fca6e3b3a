import type { ReactElement } from "react";
import type { NetworkNode } from "../../engine/network/network.ts";
import { setCarried } from "../../engine/network/quantum/edit.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Segmented } from "../../ui/choices.tsx";
import { Row } from "../../ui/layout.tsx";
import { editNetwork } from "../model/edits.ts";

const KINDS = [
  { value: "control", label: "Control" },
  { value: "carry", label: "Carry" },
] as const;

/** For an arc into a quantum or hybrid node. */
export function ArcKind({
  model,
  from,
  child,
}: {
  model: ModelRecord;
  from: string;
  child: NetworkNode;
}): ReactElement {
  const { name } = child;
  const isCarry = child.quantum?.carries === from;
  return (
    <Row gap={3}>
      <Segmented
        label="Kind of arc"
        value={isCarry ? "carry" : "control"}
        options={KINDS}
        onChange={(kind) =>
          editNetwork(model, `Make ${from} → ${name} a ${kind} arc`, (network) =>
            setCarried(network, name, kind === "carry" ? from : undefined),
          )
        }
      />
      <p className="muted">
        {isCarry
          ? `${from} itself passes through a gate and becomes ${name}.`
          : `The state of ${from} selects what happens to ${name}, and ${from} lives on.`}
      </p>
    </Row>
  );
}
