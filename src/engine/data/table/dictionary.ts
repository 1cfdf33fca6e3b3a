/** Numbers distinct texts in order of arrival. Several times quicker than a Map at a million entries, and without its ceiling. */
export class Dictionary {
  readonly texts: string[] = [];
  /** Open addressing. Per slot: the text's hash, and its code + 1. */
  private slots: Int32Array = new Int32Array(16);
  private isIndexed: boolean = false;

  /** As `codeOf`, for a text unlike all those given to `add` before. While these are the only ones, none is hashed. */
  add(text: string): number {
    return this.isIndexed ? this.codeOf(text) : this.texts.push(text) - 1;
  }

  codeOf(text: string): number {
    if (!this.isIndexed) {
      this.isIndexed = true;
      for (const added of this.texts.splice(0)) this.codeOf(added);
    }
    let hash = text.length;
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1) ^ (hash >>> 15);
    hash ^= hash >>> 16;
    const { slots, texts } = this;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && texts[slots[slot + 1] - 1] === text) return slots[slot + 1] - 1;
    }
    slots[slot] = hash;
    slots[slot + 1] = texts.push(text);
    if (4 * texts.length > slots.length) this.grow();
    return texts.length - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
