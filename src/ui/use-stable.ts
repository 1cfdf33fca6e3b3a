import { useMemo } from "react";

/** A copy of plain data that keeps its identity for as long as its content is the same. */
export function useStable<Value extends object | undefined>(value: Value): Value {
  const text = value && JSON.stringify(value);
  return useMemo(() => (text === undefined ? undefined : JSON.parse(text)) as Value, [text]);
}
