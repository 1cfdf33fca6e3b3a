/** The three checks of the CCD causal REST API. A failed one stops the job unless its flag is set. */
export interface Validation {
  skipUniqueVarName?: boolean;
  skipNonzeroVariance?: boolean;
  skipCategoryLimit?: boolean;
}
