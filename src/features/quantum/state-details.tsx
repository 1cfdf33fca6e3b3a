import type { ReactElement } from "react";
import { entryOf } from "../../engine/entry-of.ts";
import type { QuantumDetails } from "../../engine/inference/quantum/details.ts";
import type { NetworkNode } from "../../engine/network/network.ts";
import { listOf } from "../../engine/wording.ts";
import { Facts, Section } from "../../ui/layout.tsx";
import { amplitudeText } from "./notation.ts";

/** The chosen node's state and each group's entanglement, for the Evidence panel. */
export function StateDetails({
  details,
  node,
}: {
  details: QuantumDetails;
  node: NetworkNode | undefined;
}): ReactElement {
  const state = node && entryOf(details.states, node.name);
  return (
    <>
      {state && (
        <Section title={state.amplitudes ? "Amplitudes" : "Density matrix"}>
          <Facts
            rows={node.states.map((label, at) => [
              label,
              (state.amplitudes ? [state.amplitudes[at]] : state.density[at]).map(amplitudeText).join(", "),
            ])}
          />
          <p className="small muted">
            The state of {node.name} as it comes about, before anything later acts or is seen.
            {!state.amplitudes && " It is mixed, so it has no amplitudes."}
          </p>
        </Section>
      )}
      {details.groups.map(({ members, purity, entropies, negativity }) => (
        <Section key={members[0]} title={`Entanglement of ${listOf(members, 3)}`}>
          <Facts
            rows={[
              ["Purity of the group", purity?.toFixed(3) ?? "too large to work out"],
              ...(entropies ?? []).map((bits, at) => [`Entropy of ${members[at]}`, `${bits.toFixed(3)} bit`] as const),
              ["Negativity", negativity?.toFixed(3)],
            ]}
          />
        </Section>
      ))}
      {details.ifMeasured.length > 0 && (
        <p className="small muted">
          Nothing measures {listOf(details.ifMeasured)}, so the alternatives there can interfere. Those bars show what a
          measurement would give. Clicking one makes that measurement.
        </p>
      )}
    </>
  );
}
