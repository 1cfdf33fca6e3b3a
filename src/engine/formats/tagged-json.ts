// JSON for the values that IndexedDB keeps and JSON lacks. Each becomes an object whose one key starts with "$".
const ARRAYS = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
} as const;

type ArrayName = keyof typeof ARRAYS;
/** Stores bytes outside the JSON, and gives their name. */
type PutPart = (bytes: Blob) => string;
type GetPart = (name: string) => Uint8Array<ArrayBuffer>;

function isArrayName(name: string): name is ArrayName {
  return Object.hasOwn(ARRAYS, name);
}

export function toTagged(value: unknown, put: PutPart): unknown {
  if (value === undefined) return { $undefined: true };
  if (typeof value === "number") return Number.isFinite(value) ? value : { $number: String(value) };
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return Array.from(value, (entry) => toTagged(entry, put));
  if (value instanceof Blob) return { $blob: put(value) };
  const type = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (isArrayName(type)) return { [`$${type}`]: put(new Blob([(value as Uint8Array).slice()])) };
  if (type !== "Object") throw new TypeError(`A ${type} cannot be stored in a project file.`);
  const entries = Object.entries(value)
    .filter(([, entry]) => entry !== undefined)
    .map(([key, entry]) => [key, toTagged(entry, put)] as const);
  // A user's name, such as "$ spent", must not pass for a tag.
  return entries.some(([key]) => key.startsWith("$")) ? { $entries: entries } : Object.fromEntries(entries);
}

export function fromTagged(value: unknown, get: GetPart): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((entry) => fromTagged(entry, get));
  const objectOf = (pairs: [string, unknown][]): unknown =>
    Object.fromEntries(pairs.map(([key, entry]) => [key, fromTagged(entry, get)]));
  const entries: [string, unknown][] = Object.entries(value);
  if (!entries[0]?.[0].startsWith("$")) return objectOf(entries);
  const [tag, content] = [entries[0][0].slice(1), entries[0][1]];
  if (tag === "undefined") return undefined;
  if (tag === "number") return Number(content);
  if (tag === "entries") return objectOf(content as [string, unknown][]);
  if (tag === "blob") return new Blob([get(String(content))]);
  if (isArrayName(tag)) return new ARRAYS[tag](get(String(content)).slice().buffer);
  throw new TypeError(`the tag $${tag} is unknown`);
}
