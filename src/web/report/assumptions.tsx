/** The figures that the plan rests on, as the planner gave them. */
import type { ReactNode } from 'react';
import type { ReportContent } from '../../files/export/report.js';
import { sum } from '../../model/costs.js';
import { settingsInForce } from '../../scenario/in-force/defaults.js';
import { defaultOf } from '../../scenario/tables/fields.js';
import type { Cell, Row } from '../../scenario/tables/rows.js';
import { fieldsOf } from '../../scenario/tables/description.js';
import type { Scenario, TableName } from '../../scenario/types.js';
import { countOf, joinWords } from '../../scenario/messages/wording.js';
import { inBlocks } from '../answer/blocks.js';
import { PlainTable } from '../answer/plain-table.js';
import { rounded, type Terms } from '../answer/terms.js';
import { showValue, titleOf, unitOf } from '../tables/fields.js';
import { nameOf } from '../ui/format.js';
import { type Fact, Facts } from '../ui/layout.js';
import { Section } from './section.js';

/** As many columns as fit across A4. More rows of a table go on in a second. */
const ACROSS = 6;
const MOST_SHOWN = 24;
const LEFT_OUT = ['code', 'name', 'latitude', 'longitude', 'site', 'currency', 'spaceUnit', 'distanceUnit'];

/** A column for each row, and a line for each field that any of them gives. */
function Given({
  table,
  noun,
  rows,
  settings,
}: {
  table: TableName;
  noun: string;
  rows: (Row & { code: string })[];
  settings: Row;
}): ReactNode {
  const shown = rows.slice(0, MOST_SHOWN);
  const fields = fieldsOf(table).filter(
    ([name]) => !LEFT_OUT.includes(name) && shown.some((row) => row[name] !== undefined),
  );
  if (fields.length === 0) return null;
  return (
    <div className="given">
      {inBlocks(shown, ACROSS).map((block, index) => (
        <PlainTable
          key={index}
          label={`${noun}s, part ${index + 1}`}
          rows={fields}
          columns={[
            {
              title: noun,
              cell: ([name]) => (
                <>
                  {titleOf(name)} <span className="note">{unitOf(name, settings)}</span>
                </>
              ),
            },
            ...block.map((row) => ({
              title: nameOf(row),
              isNumber: true,
              cell: ([name, field]: (typeof fields)[number]) =>
                showValue(field, (row[name] ?? defaultOf(field)) as Cell),
            })),
          ]}
        />
      ))}
      {rows.length > shown.length && (
        <p className="note">The scenario has the other {rows.length - shown.length}.</p>
      )}
    </div>
  );
}

function extent({
  dcs,
  retailers,
  products,
  plants = [],
  demand,
  supply,
  lanes,
  zones = [],
  correlations,
}: Scenario): string {
  const sizes = [
    countOf(retailers.length, 'retailer'),
    countOf(products.length, 'product'),
    countOf(dcs.length, 'possible DC'),
  ];
  if (plants.length > 0) sizes.push(countOf(plants.length, 'plant'));
  const further = Object.entries({ lane: lanes, 'supply route': supply, 'zone room': zones }).flatMap(
    ([noun, rows]) => (rows.length > 0 ? countOf(rows.length, noun) : []),
  );
  return [
    `The scenario has ${joinWords(sizes)}.`,
    `Demand is ${rounded(sum(demand, ({ mean }) => mean))} units a day. It is taken to be steady and normally distributed, and ${correlations.length > 0 ? 'correlated between retailers as the scenario says' : 'independent between retailers'}.`,
    further.length > 0 ? `It also gives figures of their own to ${joinWords(further)}.` : '',
  ].join(' ');
}

export function Assumptions({
  content: { scenario, plan, baseline },
  terms,
}: {
  content: ReportContent;
  terms: Terms;
}): ReactNode {
  const settings: Row = settingsInForce(scenario.settings);
  const facts = fieldsOf('settings')
    .filter(([name]) => !LEFT_OUT.includes(name) && settings[name])
    .map(([name, field]): Fact => [
      titleOf(name),
      `${showValue(field, settings[name] as Cell)} ${unitOf(name, settings) ?? ''}`,
    ]);
  const concerned = new Set([...plan.openDcs.map(({ dc }) => dc), ...(baseline?.closedDcs ?? [])]);
  return (
    <Section title="Assumptions">
      <p>{extent(scenario)}</p>
      {baseline?.costs && (
        <p>
          Today’s network is costed on the same figures, with the best stock policies for it, so the saving
          comes from the network alone.
          {plan.oneOffCost > 0 &&
            ` In choosing the plan, one-off costs were spread over ${terms.span(Number(settings.horizonPeriods))}, without interest.`}
        </p>
      )}
      <Facts facts={facts} />
      <Given table="products" noun="Product" rows={scenario.products} settings={settings} />
      <Given
        table="dcs"
        noun="DC"
        rows={scenario.dcs.filter(({ code }) => concerned.has(code))}
        settings={settings}
      />
    </Section>
  );
}
