/**
 * A conic program as a linear one that cuts refine, with a variable for each square.
 * A cone Σ (a·x)² ≤ q·u becomes Σ r ≤ q with (a·x)² ≤ r·u for each term, and each of those is approximated by
 * its tangents r ≥ 2γ·a·x − γ²·u. Tangents of single terms combine, so far fewer are needed than of the whole cone.
 */
import type { Cone, Part, Variable } from '../../../src/files/lp/program.js';

export interface LinearRow {
  columns: number[];
  values: number[];
  lower: number;
  upper: number;
}

interface Square {
  a: number;
  x: number;
  r: number;
}

const VIOLATION = 1e-7;
/** A flatter tangent has a coefficient that HiGHS would drop, which would make it cut too deep. */
const LEAST_SLOPE = 1e-4;

export class Polyhedron {
  readonly variables: Omit<Variable, 'name'>[] = [];
  readonly columnOf = new Map<string, number>();
  /** The linear rows, and the first tangents. */
  readonly rows: LinearRow[] = [];
  readonly cones: { squares: Square[]; q: number; u: number }[] = [];

  constructor(parts: Iterable<Part>) {
    for (const part of parts) {
      if (part.kind === 'variable') this.columnOf.set(part.name, this.variables.push(part) - 1);
      else if (part.kind === 'cone') this.addCone(part);
      else {
        this.rows.push({
          columns: [...part.terms.keys()].map((name) => this.column(name)),
          values: [...part.terms.values()],
          lower: part.sense === '<=' ? -Infinity : part.limit,
          upper: part.sense === '>=' ? Infinity : part.limit,
        });
      }
    }
  }

  /** Tangents that cut the point off, where it lies outside a cone. */
  cutsAt(point: Float64Array): LinearRow[] {
    return this.cones.flatMap(({ squares, q, u }) => {
      const norm = Math.sqrt(squares.reduce((sum, { a, x }) => sum + (a * point[x]) ** 2, 0));
      const lean = point[q] - point[u];
      const length = Math.hypot(2 * norm, lean);
      if (norm < VIOLATION || length <= point[q] + point[u] + VIOLATION) return [];
      const steepness = Math.min(1 / LEAST_SLOPE, (length + lean) / (2 * norm));
      return squares.flatMap((square) => {
        const term = square.a * point[square.x];
        const slope = (steepness * term) / norm;
        const excess = 2 * slope * term - slope ** 2 * point[u] - point[square.r];
        return Math.abs(slope) >= LEAST_SLOPE && excess > VIOLATION ? [tangent(square, u, slope)] : [];
      });
    });
  }

  private column(name: string): number {
    return this.columnOf.get(name) as number;
  }

  private addCone(cone: Cone): void {
    const [q, u] = cone.under.map((name) => this.column(name));
    const squares = [...cone.squares].map(([name, coefficient]) => ({
      a: Math.sqrt(coefficient),
      x: this.column(name),
      r: this.variables.push({ domain: 'nonnegative', cost: 0 }) - 1,
    }));
    this.cones.push({ squares, q, u });
    this.rows.push({
      columns: [q, ...squares.map(({ r }) => r)],
      values: [1, ...squares.map(() => -1)],
      lower: 0,
      upper: Infinity,
    });
    // Exact for a term alone, and for all terms alike.
    const slopes = new Set([1, 1 / Math.sqrt(squares.length)]);
    for (const square of squares) {
      for (const sign of this.variables[square.x].domain === 'free' ? [1, -1] : [1]) {
        for (const slope of slopes) this.rows.push(tangent(square, u, sign * slope));
      }
    }
  }
}

function tangent({ a, x, r }: Square, u: number, slope: number): LinearRow {
  return { columns: [r, x, u], values: [1, -2 * slope * a, slope ** 2], lower: 0, upper: Infinity };
}
