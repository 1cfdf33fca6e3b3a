export { mergeFactorModels, type Factor, type FactorModel, type Indicator } from "./factor-model.ts";
export { readFactorModel, writeFactorModel, type FactorModelFormat } from "../formats/factor-model-file.ts";
