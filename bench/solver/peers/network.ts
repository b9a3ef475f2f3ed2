import { bundlesOf } from '../../../src/files/lp/conic-form.js';
import { nameFor } from '../../../src/files/lp/program.js';
import type { Model } from '../../../src/model/model.js';
import type { Network } from '../../../src/model/plan.js';

/** The network that a solution of the conic form stands for. A variable that it leaves out is 0. */
export function networkOf(model: Model, valueOf: (variable: string) => number | undefined): Network {
  const { dcs, retailers, products } = model.book;
  const isOne = (variable: string): boolean => (valueOf(variable) ?? 0) > 0.5;
  const open = [...dcs.keys()].filter((dc) => isOne(nameFor('x', dc)));
  return {
    openDcs: open.map((dc) => ({ dc: dcs[dc].code })),
    assignments: bundlesOf(model).flatMap((bundle) =>
      open
        .filter((dc) => isOne(nameFor('y', dc, ...bundle.positions)))
        .flatMap((dc) =>
          bundle.products.map((product) => ({
            dc: dcs[dc].code,
            retailer: retailers[bundle.retailer].code,
            product: products[product].code,
          })),
        ),
    ),
  };
}
