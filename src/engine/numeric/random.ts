/** A Poisson distribution with a greater mean is drawn as a normal one. */
const NEARLY_NORMAL = 100;

function mix(value: number): number {
  let hash = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/**
 * Seeded random numbers (sfc32). Each `stream` of a seed is an independent sequence, so replicate k of a job
 * can be drawn without drawing the ones before it.
 */
export class Random {
  private a: number;
  private b: number;
  private c: number;
  private counter: number = 1;

  constructor(seed: number, stream: number = 0) {
    this.a = mix(seed + 0x9e3779b9) | 0;
    this.b = mix(stream + 0x7f4a7c15) | 0;
    this.c = mix(Math.floor(seed / 2 ** 32) + 0x243f6a88) | 0;
    for (let round = 0; round < 15; round++) this.uint32();
  }

  uint32(): number {
    const result = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }

  /** Uniform on the open interval (0, 1), so its logarithm is finite. */
  uniform(): number {
    return (this.uint32() + 0.5) / 2 ** 32;
  }

  /** A whole number from 0 to `bound` − 1. */
  below(bound: number): number {
    return Math.floor(this.uniform() * bound);
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  poisson(mean: number): number {
    if (mean > NEARLY_NORMAL) return Math.max(0, Math.round(mean + Math.sqrt(mean) * this.normal()));
    let draw = 0;
    let chance = Math.exp(-mean);
    for (let left = this.uniform() - chance; left > 0 && chance > 0; left -= chance) chance *= mean / ++draw;
    return draw;
  }

  /** An index drawn in proportion to `weights`; never one whose weight is 0. */
  choose(weights: ArrayLike<number>): number {
    let total = 0;
    for (let index = 0; index < weights.length; index++) total += weights[index];
    let left = this.uniform() * total;
    let chosen = 0;
    for (let index = 0; index < weights.length && left > 0; index++) {
      if (weights[index] > 0) chosen = index;
      left -= weights[index];
    }
    return chosen;
  }

  /** Shuffles in place. */
  shuffle<Items extends { length: number; [index: number]: unknown }>(items: Items): Items {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  }
}
