/** A mixed-integer second-order cone program to minimise, apart from any file format. */

/** Coefficients by variable name. */
export type Terms = Map<string, number>;

export interface Variable {
  name: string;
  domain: 'binary' | 'nonnegative' | 'free';
  cost: number;
}

export interface Row {
  kind: 'row';
  name: string;
  terms: Terms;
  sense: '<=' | '=' | '>=';
  limit: number;
}

/** Σ coefficient·variable² ≤ the product of `under`, two nonnegative variables that may be the same. */
export interface Cone {
  kind: 'cone';
  name: string;
  squares: Terms;
  under: [string, string];
}

/** A program is a stream of these. A variable comes before the rows and cones that use it. */
export type Part = ({ kind: 'variable' } & Variable) | Row | Cone;

export function variable(name: string, domain: Variable['domain'], cost = 0): Part {
  return { kind: 'variable', name, domain, cost };
}

export function row(
  name: string,
  terms: Iterable<[string, number]>,
  sense: Row['sense'],
  limit: number,
): Row {
  return { kind: 'row', name, terms: new Map(terms), sense, limit };
}

export function addTerm(terms: Terms, name: string, coefficient: number): void {
  if (coefficient !== 0) terms.set(name, (terms.get(name) ?? 0) + coefficient);
}

/** Rows are named by their positions from 1, since a code can hold anything. */
export function nameFor(symbol: string, ...positions: number[]): string {
  return positions.reduce((name: string, position) => `${name}_${position + 1}`, symbol);
}
