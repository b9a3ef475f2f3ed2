/** Differences between two states of a scenario, be they stored or those of a dry run. */
import { Equal } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Cell } from '../../scenario/rows.js';
import { countOf } from '../../scenario/wording.js';
import { graphql } from '../api/graphql.js';
import { IMMUTABLE, useGraphql } from '../api/hooks.js';
import { titleOf } from '../tables/fields.js';
import { DataTable } from '../ui/data-table.js';
import { cellText, whole, words } from '../ui/format.js';
import { Empty, Loaded } from '../ui/states.js';

interface FieldDiff {
  field: string;
  retailers?: string[] | null;
  before: Cell | null;
  after: Cell | null;
}

interface RowDiff {
  table: string;
  kind: string;
  product?: string | null;
  dc?: string | null;
  retailer?: string | null;
  fields: FieldDiff[];
}

interface Props {
  tables: { table: string; added: number; changed: number; removed: number }[];
  /** The name and description. */
  fields: FieldDiff[];
  /** They may be only the first of those that `tables` counts. */
  rows: RowDiff[];
}

const MOST_FIELDS = 5;

function describeFields({ kind, fields }: RowDiff): string {
  const shown = fields.slice(0, MOST_FIELDS).map(({ field, retailers, before, after }) => {
    const values = kind === 'CHANGED' ? [before, after] : [before ?? after];
    return `${retailers?.join(' and ') ?? titleOf(field)}: ${values.map(cellText).join(' → ')}`;
  });
  return [...shown, ...(fields.length > MOST_FIELDS ? ['…'] : [])].join(' · ');
}

export function Diff({ tables, fields, rows }: Props): ReactNode {
  if (tables.length + fields.length === 0) return <Empty icon={Equal} title="Nothing differs" />;
  const total = tables.reduce((sum, { added, changed, removed }) => sum + added + changed + removed, 0);
  const about: RowDiff[] = fields.length > 0 ? [{ table: 'scenario', kind: 'CHANGED', fields }] : [];
  return (
    <>
      <div className="row diff-summary">
        {tables.map((counts) => (
          <span key={counts.table} className="chip">
            <strong>{words(counts.table)}</strong>{' '}
            {(['added', 'changed', 'removed'] as const)
              .flatMap((kind) => (counts[kind] > 0 ? `${whole(counts[kind])} ${kind}` : []))
              .join(', ')}
          </span>
        ))}
        {rows.length < total && (
          <span className="note">{countOf(rows.length, 'row')} of these are listed.</span>
        )}
      </div>
      <DataTable
        label="Changed rows"
        pageSize={8}
        rows={[...about, ...rows]}
        columns={[
          { title: 'Table', value: ({ table }) => words(table) },
          {
            title: 'Row',
            value: ({ dc, retailer, product }) => [dc, retailer, product].filter(Boolean).join(' · ') || null,
          },
          { title: 'Change', value: ({ kind }) => words(kind) },
          { title: 'Fields', value: describeFields },
        ]}
      />
    </>
  );
}

const DIFF = graphql(`
  query RevisionDiff($id: ID!, $before: Int!, $after: Int!) {
    diffScenarios(before: { id: $id, revision: $before }, after: { id: $id, revision: $after }) {
      tables {
        table
        added
        changed
        removed
      }
      fields {
        field
        before
        after
      }
      rows(first: 500) {
        nodes {
          table
          kind
          product
          dc
          retailer
          fields {
            field
            retailers
            before
            after
          }
        }
      }
    }
  }
`);

export function RevisionDiff(variables: { id: string; before: number; after: number }): ReactNode {
  return (
    <Loaded query={useGraphql(DIFF, variables, IMMUTABLE)}>
      {({ diffScenarios: diff }) => <Diff {...diff} rows={diff.rows.nodes} />}
    </Loaded>
  );
}
