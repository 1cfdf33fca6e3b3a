export type Complex = [re: number, im: number];

/** A complex number as a person writes it: a plain number when it is real. */
export type Amplitude = number | Complex;

export function complexOf(amplitude: Amplitude): Complex {
  return typeof amplitude === "number" ? [amplitude, 0] : amplitude;
}

export function isAmplitude(value: unknown): value is Amplitude {
  return Array.isArray(value) ? value.length === 2 && value.every(Number.isFinite) : Number.isFinite(value);
}

export const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const scaled = (a: Complex, factor: number): Complex => [a[0] * factor, a[1] * factor];
export const conjugate = (a: Complex): Complex => [a[0], -a[1]];
export const squaredSize = (a: Complex): number => a[0] * a[0] + a[1] * a[1];
export const phaseOf = (a: Complex): number => (a[0] === 0 && a[1] === 0 ? 0 : Math.atan2(a[1] + 0, a[0]));

/** Rounds away the 1e-16 of sin π, which would make an impossible outcome merely unlikely. */
export function polar(size: number, phase: number): Complex {
  const snapped = (part: number): number => (Math.abs(part) < 1e-15 ? 0 : size * part);
  return [snapped(Math.cos(phase)), snapped(Math.sin(phase))];
}

/** ⟨a|b⟩. */
export function innerProduct(a: readonly Complex[], b: readonly Complex[]): Complex {
  return a.reduce<Complex>((sum, entry, index) => plus(sum, times(conjugate(entry), b[index])), [0, 0]);
}

export function basisVector(size: number, index: number): Complex[] {
  return Array.from({ length: size }, (_, at) => [at === index ? 1 : 0, 0]);
}

/** Gram-Schmidt. A vector that adds no direction is replaced by a basis vector that does. */
export function orthonormalised(vectors: readonly (readonly Complex[])[]): Complex[][] {
  const done: Complex[][] = [];
  for (const vector of vectors) {
    for (let spare = -1; spare < vector.length; spare++) {
      let rest = spare === -1 ? [...vector] : basisVector(vector.length, spare);
      for (const earlier of done) {
        const overlap = scaled(innerProduct(earlier, rest), -1);
        rest = rest.map((entry, index) => plus(entry, times(overlap, earlier[index])));
      }
      const norm = Math.sqrt(innerProduct(rest, rest)[0]);
      if (norm < 1e-4) continue;
      done.push(rest.map((entry) => scaled(entry, 1 / norm)));
      break;
    }
  }
  return done;
}
