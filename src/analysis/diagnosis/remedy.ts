/** Remedies only ever loosen a rule, so any of them can be made together. */
import type { Change } from '../../scenario/changes/apply.js';
import { FILTERS } from '../../scenario/changes/types.js';
import { quote } from '../../scenario/messages/problems.js';
import { countOf, formatFigure, joinWords, listCodes } from '../../scenario/messages/wording.js';
import type { Reason } from './reason.js';

const MOST_CHANGES_NAMED = 5;

/** One list that does all that these do, which must all SET. Of two limits for one field, the higher holds. */
export function joinRemedies(remedies: readonly { remedy: Change[] }[]): Change[] {
  const joined = new Map<string, Change>();
  for (const change of remedies.flatMap(({ remedy }) => remedy)) {
    const { parameter, value } = change;
    const isLimit = typeof value === 'number';
    const filter = parameter.retailers ? 'retailers' : 'dcs';
    const key = JSON.stringify(isLimit ? parameter : { ...parameter, [filter]: null, value });
    const earlier = joined.get(key);
    if (earlier && !isLimit) {
      const codes = new Set([earlier, change].flatMap((each) => each.parameter[filter] ?? []));
      joined.set(key, { ...change, parameter: { ...parameter, [filter]: [...codes] } });
    } else if (!earlier || Number(value) > Number(earlier.value)) joined.set(key, change);
  }
  return [...joined.values()];
}

/** As in: products.shelfLifeDays for "milk" set to 3.5. */
export function describeRemedy(remedy: Change[]): string {
  const words = remedy.slice(0, MOST_CHANGES_NAMED).map(({ parameter, value }) => {
    const codes = FILTERS.flatMap((filter) => parameter[filter] ?? []);
    const { table, field } = parameter;
    const rows = codes.length > 0 ? ` for ${listCodes(codes)}` : '';
    const figure = typeof value === 'number' ? formatFigure(value) : value;
    return `${table}.${field}${rows} set to ${field === 'site' ? quote(figure) : figure}`;
  });
  if (remedy.length > words.length) words.push(countOf(remedy.length - words.length, 'more change'));
  return joinWords(words);
}

/** Gives each reason a remedy that is known to lead to a plan. Those that have one keep it. */
export function withCheckedRemedy(reasons: Reason[], remedy: Change[]): Reason[] {
  return reasons.map((each) => (each.remedyChecked ? each : { ...each, remedy, remedyChecked: true }));
}

export function withClosingWords(reasons: Reason[], words: string): Reason[] {
  return reasons.map((each) =>
    each === reasons.at(-1) ? { ...each, message: `${each.message} ${words}` } : each,
  );
}

/** For a remedy under which a trial has found a plan. */
export function mendedBy(reasons: Reason[], remedy: Change[]): Reason[] {
  const words = `With ${describeRemedy(remedy)}, a plan was found and checked.`;
  return withClosingWords(withCheckedRemedy(reasons, remedy), words);
}
