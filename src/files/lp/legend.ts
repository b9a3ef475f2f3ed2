/** The comments at the head of an LP file, which let a reader map its variables back to the scenario. */
import type { Model } from '../../model/model.js';

/** Without these, SCIP expands the cones into products of binaries, and is far slower. */
export const SCIP_SETTINGS = [
  'set constraints nonlinear reformbinprods FALSE',
  'set presolving emphasis off',
];

const COMMENT_WIDTH = 200;

export function* legendOf({ scenario, book }: Model): Generator<string> {
  const assignments =
    book.settings.sourcing === 'SINGLE_DC'
      ? [
          'y_j_i     1 where DC j serves retailer i with all its products',
          'n_i       1 where no DC serves it',
        ]
      : [
          'y_j_i_l   1 where DC j serves retailer i with product l',
          'n_i_l     1 where no DC serves that demand',
        ];
  yield* comment(`The conic form of the Larder scenario ${quoted(scenario.name)}.`);
  for (const line of [
    'The objective is the cost per period. A lane that is ruled out has no variable.',
    '',
    'x_j       1 where DC j opens',
    'c_j       1 where an existing DC closes, and none opens on its site, whose first DC is j',
    ...assignments,
    '',
    'The rest describe the stock of product l at DC j, each in a unit that keeps the cones near 1.',
    's_j_l     the root of the daily demand served',
    'q_j_l     the order quantity, where its room has a capacity; u_j_l is the number of orders',
    't_j_l     the standard deviation of demand in a lead time',
    'v_j_l     the part of t that comes from the lead time; p_j_l and w_j_l_k are those from demand',
    '',
    ...SCIP_SETTINGS.map((setting) => `For SCIP: ${setting}`),
    '',
  ]) {
    yield* comment(line);
  }
  for (const [kind, rows] of Object.entries({
    DC: book.dcs,
    retailer: book.retailers,
    product: book.products,
  })) {
    for (const [index, { code }] of rows.entries()) yield* comment(`${kind} ${index + 1} is ${quoted(code)}`);
  }
}

/** As JSON in plain ASCII, so that no text can end its comment or upset a reader. */
function quoted(text: string): string {
  return JSON.stringify(text).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Some solvers limit the length of a line. One that goes on from the last starts with a plus. */
function* comment(text: string): Generator<string> {
  yield `\\ ${text.slice(0, COMMENT_WIDTH)}`.replace(/^\\ $/, '\\') + '\n';
  for (let start = COMMENT_WIDTH; start < text.length; start += COMMENT_WIDTH) {
    yield `\\+${text.slice(start, start + COMMENT_WIDTH)}\n`;
  }
}
