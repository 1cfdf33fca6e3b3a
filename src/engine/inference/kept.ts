/**
 * Values that live as long as their owner. A WeakMap would do, but V8's quick collections cannot free an entry whose
 * value refers to its key, which makes collecting a small compiled network dearer than compiling it. So the value hangs
 * on a hidden property, and only an owner that cannot take one needs the map.
 */
export class Kept<Owner extends object, Value> {
  private readonly key: symbol = Symbol("kept");
  private readonly others: WeakMap<Owner, Value> = new WeakMap();

  get(owner: Owner): Value | undefined {
    const recall = (owner as Record<symbol, ((asker: Owner) => Value | undefined) | undefined>)[this.key];
    return recall?.(owner) ?? this.others.get(owner);
  }

  set(owner: Owner, value: Value): Value {
    // A copy that takes hidden properties along must not take the value, as it may then be edited.
    const recall = (asker: Owner): Value | undefined => (asker === owner ? value : undefined);
    if (!Reflect.defineProperty(owner, this.key, { value: recall })) this.others.set(owner, value);
    return value;
  }
}
