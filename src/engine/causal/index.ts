export type { CausationBounds } from "./counterfactual/bounds.ts";
export { counterfactualQuery } from "./counterfactual/counterfactual.ts";
export type {
  Counterfactual,
  CounterfactualQuery,
  DiscreteCounterfactual,
  LinearCounterfactual,
} from "./counterfactual/query.ts";
export { doCalculus, type Intervention, type InterventionQuery } from "./do-calculus.ts";
export { estimateCausalEffect, type CausalEffect, type EffectQuery } from "./estimation/effect.ts";
export type { Formula } from "./identification/formula.ts";
export {
  identifyEffect,
  isIdentifiable,
  type Identification,
  type IdentificationQuery,
} from "./identification/identify.ts";
