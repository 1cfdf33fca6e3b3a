/** Remembers up to `budget` bytes. When the newer half is full, the older half is forgotten. */
export class BoundedCache<Key, Value> {
  private newer: Map<Key, Value> = new Map();
  private older: Map<Key, Value> = new Map();
  private bytes: number = 0;
  private readonly budget: number;
  private readonly sizeOf: (value: Value) => number;

  constructor(budget: number, sizeOf: (value: Value) => number) {
    this.budget = budget;
    this.sizeOf = sizeOf;
  }

  get(key: Key, compute: () => Value): Value {
    const recent = this.newer.get(key);
    if (recent !== undefined) return recent;
    const value = this.older.get(key) ?? compute();
    const size = this.sizeOf(value);
    if (2 * (this.bytes + size) > this.budget) {
      this.older = this.newer;
      this.newer = new Map();
      this.bytes = 0;
    }
    this.newer.set(key, value);
    this.bytes += size;
    return value;
  }
}
