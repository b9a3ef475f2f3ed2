/** The questions that the form for missing figures asks, and the edits that its answers make. */
import type { TableName } from '../../scenario/types.js';
import type { RowEdit } from '../tables/edits.js';

export interface Question {
  table: TableName;
  field: string;
  /** Of the rows that it is asked for. A setting has none. */
  codes: string[];
}

/** What was typed for all of a question's rows, and for single ones. */
export interface Answer {
  all: string;
  each?: Record<string, string>;
}

export type Answers = Record<string, Answer | undefined>;

/** For cases of chilled food, in euros or dollars. */
export const EXAMPLES: Record<string, string> = {
  currency: 'EUR',
  circuity: '1.25',
  fixedCost: '400,000',
  openingCost: '300,000',
  truckCostPerDistance: '1.80',
  truckCapacity: '1,500',
  costPerUnitDistance: '0.0012',
  holdingCost: '5',
  leadTimeDays: '1',
  orderCost: '100',
  shelfLifeDays: '7',
  replacementCost: '15',
};

const setting = (field: string): Question => ({ table: 'settings', field, codes: [] });

/** Planners know what a truck costs and carries, and seldom the cost of one unit over one kilometre. */
export function questionsFor(missing: Question[], productCount: number, givenSettings: string[]): Question[] {
  const asked = missing.flatMap((question) =>
    question.field === 'costPerUnitDistance' && question.codes.length === productCount
      ? ['distanceUnit', 'truckCostPerDistance', 'truckCapacity', 'circuity'].map(setting)
      : question,
  );
  return [setting('currency'), ...asked].filter(
    ({ table, field }) => table !== 'settings' || !givenSettings.includes(field),
  );
}

/** What is left empty stays missing. */
export function editsOf(questions: Question[], answers: Answers): RowEdit[] {
  const edits = new Map<string, RowEdit>();
  for (const { table, field, codes } of questions) {
    const { all = '', each } = answers[field] ?? {};
    for (const code of table === 'settings' ? [undefined] : codes) {
      const own = code !== undefined && each && Object.hasOwn(each, code) ? each[code] : '';
      const text = own.trim() || all.trim();
      if (text === '') continue;
      const id = `${table}/${code}`;
      if (!edits.has(id))
        edits.set(id, { table, key: code === undefined ? {} : { code }, kind: 'change', texts: {} });
      edits.get(id)!.texts[field] = text;
    }
  }
  return [...edits.values()];
}
