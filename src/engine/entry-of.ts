/** The entry of that name, never something inherited such as `constructor`. */
export function entryOf<Value>(record: Record<string, Value> | undefined, name: string): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}
