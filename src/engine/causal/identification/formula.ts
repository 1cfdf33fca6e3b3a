/** An expression in observed probabilities. A sum binds its variables, hiding outer ones of the same name. */
export type Formula =
  | { kind: "probability"; of: string[]; given: string[] }
  | { kind: "product"; factors: Formula[] }
  | { kind: "sum"; over: string[]; body: Formula }
  | { kind: "ratio"; numerator: Formula; denominator: Formula };

export function probability(of: readonly string[], given: readonly string[] = []): Formula {
  return of.length === 0 ? product([]) : { kind: "probability", of: [...of], given: [...given] };
}

export function factorsOf(formula: Formula): Formula[] {
  return formula.kind === "product" ? formula.factors : [formula];
}

/** The product of nothing is 1. */
export function product(parts: readonly Formula[]): Formula {
  const factors = parts.flatMap(factorsOf);
  return factors.length === 1 ? factors[0] : { kind: "product", factors };
}

export function freeVariables(formula: Formula): string[] {
  switch (formula.kind) {
    case "probability":
      return [...formula.of, ...formula.given];
    case "product":
      return [...new Set(formula.factors.flatMap(freeVariables))];
    case "sum":
      return freeVariables(formula.body).filter((name) => !formula.over.includes(name));
    case "ratio":
      return [...new Set([formula.numerator, formula.denominator].flatMap(freeVariables))];
  }
}

/** The variables of each probability in the formula. */
export function termsOf(formula: Formula): string[][] {
  switch (formula.kind) {
    case "probability":
      return [freeVariables(formula)];
    case "product":
      return formula.factors.flatMap(termsOf);
    case "sum":
      return termsOf(formula.body);
    case "ratio":
      return [formula.numerator, formula.denominator].flatMap(termsOf);
  }
}

/** Sums out at once what occurs in a single probability, and moves constant factors in front. */
export function sum(over: readonly string[], body: Formula): Formula {
  const factors = factorsOf(body);
  for (const name of over) {
    const [only, ...others] = factors.filter((factor) => freeVariables(factor).includes(name));
    if (others.length > 0 || only?.kind !== "probability" || !only.of.includes(name)) continue;
    const marginal = probability(
      only.of.filter((other) => other !== name),
      only.given,
    );
    return sum(
      over.filter((other) => other !== name),
      product(factors.map((factor) => (factor === only ? marginal : factor))),
    );
  }
  if (over.length === 0) return body;
  const inside = factors.filter((factor) => freeVariables(factor).some((name) => over.includes(name)));
  const outside = factors.filter((factor) => !inside.includes(factor));
  return product([...outside, { kind: "sum", over: [...over], body: product(inside) }]);
}

/** Cancels the factors common to both. */
export function ratio(numerator: Formula, denominator: Formula): Formula {
  const above = [...factorsOf(numerator)];
  const below = factorsOf(denominator).filter((factor) => {
    const twin = above.findIndex((other) => JSON.stringify(other) === JSON.stringify(factor));
    if (twin !== -1) above.splice(twin, 1);
    return twin === -1;
  });
  return below.length === 0
    ? product(above)
    : { kind: "ratio", numerator: product(above), denominator: product(below) };
}

export function adjustmentFormula(x: readonly string[], y: readonly string[], set: readonly string[]): Formula {
  return sum(set, product([probability(y, [...x, ...set]), probability(set)]));
}
