/** A run of bytes that a column has held. The bytes follow it, padded with zeros to whole words. */
@unmanaged
class Spelling {
  previous: Spelling;
  index: i32;
  /** Twice the length, plus 1 if quotes within it are escaped. */
  size: u32;
}

const BYTES = 12;

const SLAB_BYTES: usize = 1 << 16;
let free: usize = 0;
let slabEnd: usize = 0;

/** Unlike `heap.alloc` it adds no header or padding, which a million keys would feel. */
function take(bytes: usize): usize {
  if (bytes > slabEnd - free) {
    free = heap.alloc(max(bytes, SLAB_BYTES));
    slabEnd = free + max(bytes, SLAB_BYTES);
  }
  free += bytes;
  return free - bytes;
}

/** The word at `at`, cut to the `left` bytes that remain of its text. */
function wordAt(at: usize, left: u32): u64 {
  return load<u64>(at) & ((<u64>-1) >> (64 - 8 * min(left, 8)));
}

function hashOf(start: usize, size: u32): u32 {
  const length = size >> 1;
  let hash: u64 = size;
  for (let at: u32 = 0; at < length; at += 8) {
    hash = (hash ^ wordAt(start + at, length - at)) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  }
  return <u32>((hash * 0x9e3779b97f4a7c15) >> 32);
}

/** The sign of the text against the spelling, by size and then by bytes. */
function compare(start: usize, size: u32, spelling: Spelling): i32 {
  if (size != spelling.size) return size > spelling.size ? 1 : -1;
  const length = size >> 1;
  for (let at: u32 = 0; at < length; at += 8) {
    const word = wordAt(start + at, length - at);
    const known = load<u64>(changetype<usize>(spelling) + at, BYTES);
    if (word != known) return bswap(word) > bswap(known) ? 1 : -1;
  }
  return 0;
}

/** Numbers one column's distinct spellings in order of arrival. All zeros is an empty one. */
@unmanaged
export class Spellings {
  count: i32;
  last: Spelling;
  /** Open addressing, with a hash and a spelling per slot. Keys and dates mostly rise, and need none while they do. */
  slots: usize;
  mask: u32;

  indexOf(start: usize, size: u32): i32 {
    if (!this.slots) {
      const order = this.count > 0 ? compare(start, size, this.last) : 1;
      if (order > 0) this.add(start, size);
      if (order >= 0) return this.count - 1;
      this.startTable();
    }
    const hash = hashOf(start, size);
    for (let slot = hash; ; slot++) {
      const address = this.slots + 8 * (slot & this.mask);
      const known = load<Spelling | null>(address, 4);
      if (!known) break;
      if (load<u32>(address) == hash && compare(start, size, known) == 0) return known.index;
    }
    this.place(hash, this.add(start, size));
    if (<u32>(2 * this.count) > this.mask) this.grow();
    return this.count - 1;
  }

  private add(start: usize, size: u32): Spelling {
    const length = size >> 1;
    const address = take(BYTES + ((length + 7) & ~7));
    for (let at: u32 = 0; at < length; at += 8) store<u64>(address + at, wordAt(start + at, length - at), BYTES);
    const spelling = changetype<Spelling>(address);
    spelling.previous = this.last;
    spelling.index = this.count++;
    spelling.size = size;
    this.last = spelling;
    return spelling;
  }

  private place(hash: u32, spelling: Spelling): void {
    let slot = hash & this.mask;
    while (load<usize>(this.slots + 8 * slot, 4)) slot = (slot + 1) & this.mask;
    store<u32>(this.slots + 8 * slot, hash);
    store<Spelling>(this.slots + 8 * slot, spelling, 4);
  }

  /** Nothing is ever freed, so new memory is zero. */
  private makeSlots(): void {
    this.mask = <u32>-1 >> clz(2 * this.count + 16);
    this.slots = heap.alloc(8 * (this.mask + 1));
  }

  private startTable(): void {
    this.makeSlots();
    let spelling = this.last;
    for (let left = this.count; left > 0; left--, spelling = spelling.previous)
      this.place(hashOf(changetype<usize>(spelling) + BYTES, spelling.size), spelling);
  }

  private grow(): void {
    const start = this.slots;
    const end = start + 8 * (this.mask + 1);
    this.makeSlots();
    for (let address = start; address < end; address += 8) {
      const spelling = load<Spelling | null>(address, 4);
      if (spelling) this.place(load<u32>(address), spelling);
    }
  }
}
