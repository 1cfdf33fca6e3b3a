import type { Network } from "../network/network.ts";
import { buildNetwork, type WrittenNode } from "../network/quantum/build.ts";
import { normalisedAmplitudes } from "../network/quantum/edit.ts";
import { normalizeRows, productOf, rowOfStates } from "../network/tables.ts";
import { complexOf, plus, polar, squaredSize, times, type Complex } from "../numeric/complex.ts";
import type { Random } from "../numeric/random.ts";

/** Nodes N0, N1, … in an order that events can have. It may start with an entangled pair. */
export function randomQuantumNetwork(random: Random, size: number, mostStates: number = 3): Network {
  const draw = (length: number): Complex[] => Array.from({ length }, () => [random.normal(), random.normal()]);
  const statesOf = (length: number): string[] => Array.from({ length }, (_, state) => `s${state}`);
  const hasPair = random.uniform() < 0.5;
  const nodes: (WrittenNode & { states: string[] })[] = [];
  const alive: typeof nodes = [];
  for (let index = 0; index < size; index++) {
    const node: (typeof nodes)[number] = { name: `N${index}`, states: statesOf(2 + random.below(mostStates - 1)) };
    if (!hasPair || index >= 2) {
      const parents = random.shuffle(alive.filter(() => random.uniform() < 0.7)).slice(0, 2);
      const kind = random.choose([1, 4, 2]);
      const carried = kind > 0 && parents.length > 0 && random.uniform() < 0.6 ? random.below(parents.length) : -1;
      if (carried !== -1) {
        node.states = statesOf(Math.max(node.states.length, parents[carried].states.length));
        alive.splice(alive.indexOf(parents[carried]), 1);
      }
      const sizes = parents.map(({ states }) => states.length);
      const length = productOf(sizes) * node.states.length;
      node.parents = parents.map(({ name }) => name);
      node.table = normalizeRows(
        Float64Array.from({ length }, () => random.uniform()),
        node.states.length,
      );
      if (kind > 0) {
        const amplitudes = normalisedAmplitudes(draw(length), sizes, carried);
        node.quantum = {
          amplitudes,
          carries: parents[carried]?.name,
          coherence: kind === 2 ? random.uniform() : undefined,
          isMeasured: random.uniform() < 0.1,
        };
      }
    }
    nodes.push(node);
    alive.push(node);
  }
  const amplitudes = normalisedAmplitudes(draw(nodes[0].states.length * nodes[1].states.length), [], -1);
  return buildNetwork({ nodes, groups: hasPair ? [{ members: ["N0", "N1"], amplitudes }] : [] });
}

/**
 * P(target, evidence) from one dense state vector with no collapse: every measurement and coin writes to a register of
 * its own. For the networks of `randomQuantumNetwork`.
 */
export function denseShares({ nodes, groups }: Network, evidence: Record<string, string>, target: string): number[] {
  const sizeOf = (name: string): number => nodes.find((node) => node.name === name)!.states.length;
  let state: { registers: Record<string, number>; amplitude: Complex }[] = [{ registers: {}, amplitude: [1, 0] }];
  if (groups) {
    state = groups[0].amplitudes.map((amplitude, cell) => ({
      registers: { N0: Math.floor(cell / sizeOf("N1")), N1: cell % sizeOf("N1") },
      amplitude: complexOf(amplitude),
    }));
  }
  for (const { name, states, parents, table, quantum } of nodes) {
    const next = new Map<string, (typeof state)[number]>();
    const add = (registers: Record<string, number>, amplitude: Complex): void => {
      if (quantum?.isMeasured || name === target || name in evidence) registers[`${name} seen`] = registers[name];
      const key = JSON.stringify(registers);
      if (squaredSize(amplitude) > 0)
        next.set(key, { registers, amplitude: plus(amplitude, next.get(key)?.amplitude ?? [0, 0]) });
    };
    const coherence = quantum ? (quantum.coherence ?? 1) : 0;
    for (const { registers, amplitude } of state) {
      if (name in registers) add(registers, amplitude);
      const row = rowOfStates(
        parents.map((parent) => registers[parent]),
        parents.map(sizeOf),
      );
      const { [quantum?.carries ?? ""]: _carried, ...rest } = registers;
      for (let value = 0; value < states.length && !(name in registers); value++) {
        const cell = row * states.length + value;
        add(
          { ...rest, [name]: value, [`${name} record`]: cell },
          times(amplitude, [Math.sqrt((1 - coherence) * table[cell]), 0]),
        );
        if (quantum)
          add(
            { ...rest, [name]: value },
            times(times(amplitude, [Math.sqrt(coherence), 0]), complexOf(quantum.amplitudes![cell])),
          );
      }
    }
    const seen = states.indexOf(evidence[name]);
    state = [...next.values()].filter(({ registers }) => seen === -1 || registers[name] === seen);
  }
  const shares = Array.from({ length: sizeOf(target) }, () => 0);
  for (const { registers, amplitude } of state) shares[registers[`${target} seen`]] += squaredSize(amplitude);
  return shares;
}

/** Runs an OpenQASM 2 text gate by gate. Qubit 0 is the least significant bit. */
export function runQasm(text: string): Complex[] {
  let state: Complex[] = [];
  for (const line of text.split("\n").filter((each) => !/^(OPENQASM|include|\/\/|creg|measure|$)/.test(each))) {
    const [, name, angle, places] = /^(\w+)(?:\((-?\d+\.\d*(?:e[+-]?\d+)?)\))? (q\[\d+\](?:,q\[\d+\])*);$/.exec(line)!;
    const qubits = places.match(/\d+/g)!.map(Number);
    if (name === "qreg") {
      state = Array.from({ length: 2 ** qubits[0] }, (_, code) => [Number(code === 0), 0]);
      continue;
    }
    const [cos, sin, half] = [Math.cos(Number(angle) / 2), Math.sin(Number(angle) / 2), Math.SQRT1_2];
    const matrices: Record<string, (number | Complex)[]> = {
      h: [half, half, half, -half],
      x: [0, 1, 1, 0],
      y: [0, [0, -1], [0, 1], 0],
      z: [1, 0, 0, -1],
      s: [1, 0, 0, [0, 1]],
      t: [1, 0, 0, [half, half]],
      u1: [1, 0, 0, polar(1, Number(angle))],
      rx: [cos, [0, -sin], [0, -sin], cos],
      ry: [cos, -sin, sin, cos],
      rz: [[cos, -sin], 0, 0, [cos, sin]],
    };
    const [a, b, c, d] = matrices[name.replace(/^c+/, "")].map(complexOf);
    const bit = 1 << qubits.pop()!;
    const controls = qubits.reduce((mask, qubit) => mask | (1 << qubit), 0);
    for (let code = 0; code < state.length; code++) {
      if (code & bit || (code & controls) !== controls) continue;
      const [low, high] = [state[code], state[code | bit]];
      state[code] = plus(times(a, low), times(b, high));
      state[code | bit] = plus(times(c, low), times(d, high));
    }
  }
  return state;
}
