import type { Ranking } from "../../factors/ranking.ts";
import type { Random } from "../../numeric/random.ts";
import { choleskyOf, dot, drawChiSquare, drawInverseWishart, inverseOf, zeros, type Square } from "./algebra.ts";
import { LatentColumn } from "./latent-column.ts";
import { Workspace, type Column } from "./workspace.ts";

/** A factor as the sampler takes it. With one variable, the factor is that variable's latent value. */
export interface Measured {
  rankings: Ranking[];
  /** Weights of unit length, under which the variables add up to something that rises with the factor. */
  key: number[];
}

interface FactorState {
  index: number;
  values: Column;
  columns: LatentColumn[];
  key: number[];
}

/**
 * The Gibbs sampler of the Gaussian copula factor model (Cui, Groot, Schauer and Heskes 2018). The precision matrix's
 * graph is decomposable, so its G-Wishart is drawn in closed form and a sweep takes O(n(p + k²) + k³).
 */
export class Sampler {
  /** The present draw of the factors' correlations. */
  correlation: Square = [];
  /** Per factor, the present draw of its variables' correlations with it. */
  readonly loadings: number[][];
  private precision: Square = [];
  private readonly factors: FactorState[];
  private readonly singles: FactorState[];
  private readonly latents: FactorState[];
  private readonly random: Random;
  private readonly space: Workspace;
  private readonly means: Column;
  /** The G-Wishart's posterior degrees of freedom: n + d + 1, for d latent columns. */
  private readonly freedom: number;

  constructor(factors: readonly Measured[], random: Random) {
    const rows = factors[0].rankings[0].order.length;
    const variables = factors.flatMap(({ rankings }) => rankings).length;
    const space = new Workspace(rows, variables * LatentColumn.WIDTH + factors.length + 1, random);
    this.factors = factors.map(({ rankings, key }, index): FactorState => {
      const columns = rankings.map((ranking) => new LatentColumn(ranking, space));
      if (columns.length === 1) return { index, values: columns[0].z, columns, key };
      const values = space.add();
      space.addNoise(values);
      columns.forEach(({ z }, at) => space.blend(values, 1, z, key[at]));
      return { index, values, columns, key };
    });
    this.random = random;
    this.space = space;
    this.means = space.add();
    this.loadings = this.factors.map(({ columns }) => columns.map(() => 1));
    this.singles = this.factors.filter(({ columns }) => columns.length === 1);
    this.latents = this.factors.filter(({ columns }) => columns.length > 1);
    this.freedom = rows + variables + this.latents.length + 1;
    this.drawParameters();
  }

  /** The present draw of a factor's value in each row. */
  valuesOf(factor: number): Float32Array {
    return this.space.view(this.factors[factor].values);
  }

  sweep(): void {
    for (const single of this.singles) this.drawSingle(single);
    for (const { index, values, columns } of this.latents)
      this.loadings[index].forEach((loading, at) => columns[at].redraw(values, loading, Math.sqrt(1 - loading ** 2)));
    this.drawLatents();
    for (const { columns } of this.factors) for (const column of columns) if (!column.isFixed) column.centre();
    for (const { values } of this.latents) this.space.centre(values);
    this.drawParameters();
  }

  /** Given the other factors. */
  private drawSingle({ index, columns: [column] }: FactorState): void {
    if (column.isFixed) return;
    const { space, means } = this;
    const row = this.precision[index];
    space.scale(means, 0);
    for (const other of this.factors) if (other.index !== index) space.blend(means, 1, other.values, row[other.index]);
    column.redraw(means, -1 / row[index], 1 / Math.sqrt(row[index]));
  }

  /** Jointly, given every variable: with precision LLᵀ and information h, the draw is L⁻ᵀ(L⁻¹h + noise). */
  private drawLatents(): void {
    const { latents, singles, precision, loadings, space } = this;
    const pulls = latents.map(({ index }) => loadings[index].map((loading) => loading / (1 - loading ** 2)));
    const joint = latents.map(({ index }) => latents.map((other) => precision[index][other.index]));
    latents.forEach(({ index }, at) => (joint[at][at] += dot(pulls[at], loadings[index])));
    const lower = choleskyOf(joint);

    latents.forEach(({ index, values, columns }, at) => {
      columns.forEach(({ z }, item) => space.blend(values, item === 0 ? 0 : 1, z, pulls[at][item]));
      for (const single of singles) space.blend(values, 1, single.values, -precision[index][single.index]);
      for (let earlier = 0; earlier < at; earlier++)
        space.blend(values, 1, latents[earlier].values, -lower[at][earlier]);
      space.scale(values, 1 / lower[at][at]);
    });
    for (let at = latents.length - 1; at >= 0; at--) {
      const { values } = latents[at];
      space.addNoise(values);
      for (let later = at + 1; later < latents.length; later++)
        space.blend(values, 1, latents[later].values, -lower[later][at]);
      space.scale(values, 1 / lower[at][at]);
    }
  }

  /**
   * A factor's sign is arbitrary, so it is held to its key. One variable would not do: its loading may be near 0.
   * Returns the factor's inner products with its variables.
   */
  private orient({ values, columns, key }: FactorState): number[] {
    const products = columns.map(({ z }) => this.space.dot(z, values));
    if (dot(products, key) >= 0) return products;
    this.space.scale(values, -1);
    return products.map((product) => -product);
  }

  /** The covariances given every latent value, rescaled to correlations. */
  private drawParameters(): void {
    const { factors, random, freedom, space } = this;
    const products = this.latents.map((latent) => this.orient(latent));
    const scatter = zeros(factors.length);
    for (let a = 0; a < factors.length; a++)
      for (let b = 0; b <= a; b++) scatter[a][b] = space.dot(factors[a].values, factors[b].values) + Number(a === b);
    const covariance = drawInverseWishart(random, freedom + factors.length - 1, scatter);
    const deviations = covariance.map((row, at) => Math.sqrt(row[at]));
    this.correlation = covariance.map((row, a) => row.map((cell, b) => cell / (deviations[a] * deviations[b])));
    this.precision = inverseOf(this.correlation);

    this.latents.forEach(({ index, columns }, at) => {
      const spread = scatter[index][index];
      this.loadings[index] = columns.map(({ z }, item) => {
        const product = products[at][item];
        const noise = (space.dot(z, z) + 1 - product ** 2 / spread) / drawChiSquare(random, freedom + 1);
        const shared = (product / spread + random.normal() * Math.sqrt(noise / spread)) * deviations[index];
        return shared / Math.sqrt(shared ** 2 + noise);
      });
    });
  }
}
