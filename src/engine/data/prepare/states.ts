import { MISSING } from "../dataset.ts";
import type { Variable } from "../dataset.ts";

/** The variable with new states. `moves[old]` is the index among them that an old state becomes. */
export function recodeStates(variable: Variable, states: string[], moves: readonly number[]): Variable {
  const filteredState = variable.filteredState === undefined ? MISSING : moves[variable.filteredState];
  return {
    ...variable,
    states,
    codes: variable.codes!.map((code) => (code === MISSING ? MISSING : moves[code])),
    filteredState: filteredState === MISSING ? undefined : filteredState,
  };
}

/** The variable without the states at which `isDropped` is true. No row may be in one of them. */
export function dropStates(variable: Variable, isDropped: readonly boolean[]): Variable {
  if (!isDropped.includes(true)) return variable;
  const states: string[] = [];
  const moves = variable.states!.map((state, index) => (isDropped[index] ? MISSING : states.push(state) - 1));
  return recodeStates(variable, states, moves);
}
