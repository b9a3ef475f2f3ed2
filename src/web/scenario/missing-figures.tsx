import type { ReactNode } from 'react';
import type { TableName } from '../../scenario/types.js';
import { countOf } from '../../scenario/messages/wording.js';
import { useMayPlan } from '../api/caller.js';
import { graphql } from '../api/graphql.js';
import { IMMUTABLE, useGraphql } from '../api/hooks.js';
import { useNetwork } from '../api/network.js';
import { titleOf } from '../tables/fields.js';
import { useSettings } from '../tables/rows.js';
import { Button } from '../ui/button.js';
import { useParameter } from '../ui/hooks.js';
import { Notice } from '../ui/states.js';
import { FiguresDialog } from './figures-dialog.js';
import type { Scenario } from './operations.js';

const MISSING = graphql(`
  query MissingFigures($id: ID!, $revision: Int!) {
    scenario(id: $id, revision: $revision) {
      missingFigures {
        table
        field
        codes
        effect
      }
    }
  }
`);

/** Says what a plan would have to assume, for as long as it would, and asks for it. */
export function MissingFigures({ scenario }: { scenario: Scenario }): ReactNode {
  const { id, revision } = scenario;
  const query = useGraphql(MISSING, { id, revision }, { ...IMMUTABLE, placeholderData: (old) => old });
  const missing = query.data?.scenario?.missingFigures ?? [];
  const network = useNetwork(scenario).data;
  const settings = useSettings(scenario).data;
  const [asked, ask] = useParameter('ask');
  const mayPlan = useMayPlan();
  if (missing.length === 0) return null;
  return (
    <>
      <Notice
        tone="warning"
        title={`${countOf(missing.length, 'figure')} ${missing.length === 1 ? 'is' : 'are'} missing`}
        action={mayPlan && <Button onClick={() => ask('figures')}>Fill in the figures</Button>}
      >
        <ul className="remarks">
          {missing.map(({ table, field, codes, effect }) => (
            <li key={field}>
              {titleOf(field)}, for {countOf(codes.length, table === 'DCS' ? 'DC' : 'product')}. {effect}
            </li>
          ))}
        </ul>
      </Notice>
      {mayPlan && asked === 'figures' && network && settings && (
        <FiguresDialog
          scenario={scenario}
          missing={missing.map((each) => ({ ...each, table: each.table.toLowerCase() as TableName }))}
          network={network}
          settings={settings}
          onClose={() => ask('')}
        />
      )}
    </>
  );
}
