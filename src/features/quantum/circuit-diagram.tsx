import type { ReactElement } from "react";
import type { TrainedCircuit } from "../../engine/inference/variational/report.ts";
import { countOf } from "../../engine/wording.ts";
import { DEGREE } from "./notation.ts";
import styles from "./quantum.module.css";

const LABEL = 124;
const ROW = 42;
const BOX = 38;
const LINK = 17;
const MOST_LETTERS = 15;
const MOST_BLOCKS = 25;

/** Wires from qubit 0 down, with each rotation's angle. */
export function CircuitDiagram({ circuit }: { circuit: TrainedCircuit }): ReactElement {
  const { qubits, layers, parameters, labels } = circuit;
  const blocks = Math.min(layers + 1, MOST_BLOCKS);
  const blockWidth = 2 * (BOX + 4) + qubits * LINK - 6;
  const width = LABEL + blocks * blockWidth - (qubits - 1) * LINK;
  const yOf = (qubit: number): number => ROW * (qubit + 0.5);

  function blockOf(block: number): ReactElement {
    return (
      <g key={block} transform={`translate(${LABEL + 6 + block * blockWidth} 0)`}>
        {labels.flatMap((_, qubit) =>
          ["RY", "RZ"].map((gate, axis) => (
            <g
              key={`${qubit}${gate}`}
              transform={`translate(${axis * (BOX + 4) + BOX / 2} ${yOf(qubit)})`}
              textAnchor="middle"
            >
              <rect x={-BOX / 2} y={-16} width={BOX} height={32} rx={4} />
              <text y={-2} fontWeight={600}>
                {gate}
              </text>
              <text y={11}>
                {((Math.round(parameters[2 * (block * qubits + qubit) + axis] / DEGREE) % 360) + 360) % 360}°
              </text>
            </g>
          )),
        )}
        {block < blocks - 1 &&
          labels.slice(1).map((_, qubit) => (
            <g key={qubit} transform={`translate(${2 * (BOX + 4) + 9 + qubit * LINK} ${yOf(qubit)})`}>
              <path d={`M0 0V${ROW + 6}`} />
              <circle r={3} />
              <circle cy={ROW} r={6} className={styles.target} />
            </g>
          ))}
      </g>
    );
  }

  return (
    <div className={styles.diagram} tabIndex={0} role="group" aria-label="Circuit diagram">
      <svg
        data-pixel-sized
        viewBox={`0 0 ${width} ${ROW * qubits}`}
        style={{ minWidth: 0.85 * width, maxWidth: 1.3 * width }}
        role="img"
        aria-label={`Circuit of ${countOf(qubits, "qubit")} and ${countOf(layers, "layer")}`}
      >
        {labels.map((label, qubit) => (
          <g key={qubit} transform={`translate(0 ${yOf(qubit)})`}>
            <title>{`Qubit ${qubit}: ${label}`}</title>
            <text x={LABEL - 6} y={4} textAnchor="end">
              {label.length > MOST_LETTERS ? `${label.slice(0, MOST_LETTERS - 1)}…` : label} |0⟩
            </text>
            <path d={`M${LABEL} 0H${width}`} />
          </g>
        ))}
        {Array.from({ length: blocks }, (_, block) => blockOf(block))}
      </svg>
      {blocks <= layers && (
        <p className="small muted">
          The first {blocks - 1} of {layers} layers. The export holds them all.
        </p>
      )}
    </div>
  );
}
