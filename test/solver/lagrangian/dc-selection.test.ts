import fc from 'fast-check';
import { expect, it } from 'vitest';
import { selectDcs } from '../../../src/solver/lagrangian/dc-selection.js';
import { CLOSED, FREE, OPEN, restrict } from '../../../src/solver/tree/domain.js';
import { membersOf } from '../enumerate.js';

const dc = fc.record({
  value: fc.integer({ min: -9, max: 9 }),
  state: fc.constantFrom(FREE, FREE, OPEN, CLOSED),
});

it('finds the best choice of DCs, and what forcing each one open or shut adds to it', () => {
  const property = fc.property(
    fc.array(dc, { maxLength: 6 }),
    fc.nat(3),
    fc.nat(4),
    (dcs, minOpen, range) => {
      const maxOpen = minOpen + range;
      const states = Uint8Array.from(dcs, ({ state }) => state);
      const domain = restrict({ dcs: states, lanes: [], minOpen, maxOpen, soleDc: new Int32Array(0) }, {});
      fc.pre(domain !== null);
      const choices = [...Array(2 ** dcs.length).keys()]
        .map(membersOf)
        .filter((open) => open.length >= minOpen && open.length <= maxOpen)
        .filter((open) => dcs.every(({ state }, n) => state !== (open.includes(n) ? CLOSED : OPEN)));
      const least = (allows) =>
        Math.min(...choices.filter(allows).map((open) => open.reduce((sum, n) => sum + dcs[n].value, 0)));

      const values = Float64Array.from(dcs, ({ value }) => value);
      const { total, costToOpen, costToClose } = selectDcs(values, domain);
      expect(total).toBe(least(() => true));
      for (const n of [...dcs.keys()].filter((n) => domain.dcs[n] === FREE)) {
        expect(total + costToOpen[n]).toBe(least((open) => open.includes(n)));
        expect(total + costToClose[n]).toBe(least((open) => !open.includes(n)));
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
