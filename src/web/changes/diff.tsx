/** Differences between two states of a scenario, be they stored or those of a dry run. */
import { Equal } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Cell } from '../../scenario/tables/rows.js';
import { countOf } from '../../scenario/messages/wording.js';
import { graphql } from '../api/graphql.js';
import { IMMUTABLE, useGraphql } from '../api/hooks.js';
import { titleOf } from '../tables/fields.js';
import { DataTable } from '../ui/data-table.js';
import { cellText, whole, words } from '../ui/format.js';
import { type Fact, Facts } from '../ui/layout.js';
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
  plant?: string | null;
  zone?: string | null;
  fields: FieldDiff[];
}

interface Props {
  tables: { table: string; added: number; changed: number; removed: number }[];
  /** The name and description. */
  fields: FieldDiff[];
  /** They may be only the first of those that `tables` counts. */
  rows: RowDiff[];
}

const MOST_FIELDS = 4;

function describeField({ field, retailers, before, after }: FieldDiff, kind: string): Fact {
  const values = kind === 'CHANGED' ? [before, after] : [before ?? after];
  const texts = values.map((value) => (value === null ? 'not set' : cellText(value)));
  return [retailers?.join(' and ') ?? titleOf(field), texts.join(' → ')];
}

function Fields({ kind, fields }: RowDiff): ReactNode {
  const facts = fields.map((field) => describeField(field, kind));
  const rest = facts.slice(MOST_FIELDS).map((fact) => fact.join(' '));
  return (
    <div className="diff-fields">
      <Facts facts={facts.slice(0, MOST_FIELDS)} />
      {rest.length > 0 && (
        <span className="muted" title={rest.slice(0, 30).join('\n')}>
          and more
        </span>
      )}
    </div>
  );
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
        pageSize={6}
        rows={[...about, ...rows]}
        columns={[
          { title: 'Table', value: ({ table }) => words(table) },
          {
            title: 'Row',
            value: ({ plant, dc, zone, retailer, product }) =>
              [plant, dc, zone, retailer, product].filter(Boolean).join(' · ') || null,
          },
          { title: 'Change', value: ({ kind }) => words(kind) },
          {
            title: 'Fields',
            value: ({ fields }) => fields.map(({ field }) => titleOf(field)).join(),
            render: Fields,
          },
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
          plant
          zone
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
