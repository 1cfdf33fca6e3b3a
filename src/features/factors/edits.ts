import { WhenceError } from "../../engine/errors.ts";
import { isOwnFactor, ownFactor, type Factor } from "../../engine/factors/factor-model.ts";
import type { FactorModelRecord } from "../../project/records/factor-model.ts";
import { editItem } from "../../project/store.ts";

function setFactors(record: FactorModelRecord, label: string, factors: Factor[]): void {
  editItem(
    record,
    label,
    (draft) => void (draft.model = { factors: factors.filter(({ indicators }) => indicators.length > 0) }),
  );
}

function without({ model }: FactorModelRecord, variables: readonly string[]): Factor[] {
  return model.factors.map(({ name, indicators }) => ({
    name,
    indicators: indicators.filter(({ variable }) => !variables.includes(variable)),
  }));
}

/** Moves variables into the named factor, which is made if it is new. They keep their signs. */
export function moveToFactor(record: FactorModelRecord, variables: readonly string[], name: string): void {
  const before = record.model.factors.flatMap(({ indicators }) => indicators);
  const moved = variables.map(
    (variable) => before.find((indicator) => indicator.variable === variable) ?? { variable, loading: 1 },
  );
  const factors = without(record, variables);
  const target = factors.find((factor) => factor.name === name);
  if (target) target.indicators.push(...moved);
  else factors.push({ name, indicators: moved });
  setFactors(record, `Move to ${name}`, factors);
}

/** Makes each variable its own factor. One that is not among `columns` leaves the model. */
export function ungroup(record: FactorModelRecord, variables: readonly string[], columns: ReadonlySet<string>): void {
  const kept = variables.filter((variable) => columns.has(variable));
  setFactors(record, "Ungroup variables", [...without(record, variables), ...kept.map(ownFactor)]);
}

export function reverse(record: FactorModelRecord, variables: readonly string[]): void {
  const factors = record.model.factors.map((factor) => ({
    ...factor,
    indicators: factor.indicators.map(({ variable, loading }) => ({
      variable,
      loading: variables.includes(variable) && !isOwnFactor(factor) ? -loading : loading,
    })),
  }));
  setFactors(record, "Reverse items", factors);
}

/** Puts a column of the data in the place of a name that it lacks. */
export function replaceVariable(record: FactorModelRecord, absent: string, column: string): void {
  const factors = without(record, [column]).map((factor) =>
    isOwnFactor(factor) && factor.name === absent
      ? ownFactor(column)
      : {
          ...factor,
          indicators: factor.indicators.map((item) =>
            item.variable === absent ? { ...item, variable: column } : item,
          ),
        },
  );
  setFactors(record, `Replace ${absent}`, factors);
}

export function addProposed(record: FactorModelRecord, proposed: readonly Factor[]): void {
  const variables = proposed.flatMap(({ indicators }) => indicators.map(({ variable }) => variable));
  setFactors(record, "Propose groups", [...without(record, variables), ...proposed]);
}

/** `taken` holds the names of the variables and of the factors. */
export function renameFactor(record: FactorModelRecord, from: string, to: string, taken: ReadonlySet<string>): void {
  if (!to) throw new WhenceError("invalid-factor-model", `${from} needs a name. Type one.`);
  if (taken.has(to))
    throw new WhenceError("factor-name-taken", `${to} already names a factor or a variable. Choose another name.`);
  setFactors(
    record,
    `Rename ${from}`,
    record.model.factors.map((factor) => (factor.name === from ? { ...factor, name: to } : factor)),
  );
}

export function freeFactorName(taken: ReadonlySet<string>): string {
  let number = 1;
  while (taken.has(`Factor ${number}`)) number++;
  return `Factor ${number}`;
}
