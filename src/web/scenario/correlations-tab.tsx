import { keepPreviousData } from '@tanstack/react-query';
import { Grid3x3 } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { indexByCode } from '../../scenario/tables/codes.js';
import { graphql } from '../api/graphql.js';
import { IMMUTABLE, useGraphql } from '../api/hooks.js';
import { CorrelationMatrix } from '../charts/correlation-matrix.js';
import { type Network, type Place, type RevisionRef, useNetwork } from '../api/network.js';
import { nameOf, whole } from '../ui/format.js';
import { useParameter } from '../ui/hooks.js';
import { type Option, Select } from '../ui/inputs.js';
import { Card } from '../ui/layout.js';
import { Empty, Loaded } from '../ui/states.js';

const COVARIANCE = graphql(`
  query Covariance($id: ID!, $revision: Int!, $product: String!, $retailers: [String!]!) {
    scenario(id: $id, revision: $revision) {
      covariance(product: $product, retailers: $retailers) {
        retailers
        matrix
      }
    }
  }
`);

/** With more retailers on a side, a cell would be too small to point at. */
const BLOCK = 150;

/** Null where a demand does not vary, or the matrix lacks a retailer. */
function correlationsOf(
  { retailers, matrix }: { retailers: string[]; matrix: number[][] },
  rows: Place[],
  columns: Place[],
): (number | null)[][] {
  const index = indexByCode(retailers.map((code) => ({ code })));
  return rows.map((row) =>
    columns.map((column) => {
      const [a, b] = [index.get(row.code), index.get(column.code)];
      if (a === undefined || b === undefined) return null;
      const spread = Math.sqrt(matrix[a][a] * matrix[b][b]);
      return spread > 0 ? matrix[a][b] / spread : null;
    }),
  );
}

function Correlations({ at: { id, revision }, network }: { at: RevisionRef; network: Network }): ReactNode {
  const [wanted, setProduct] = useParameter('product');
  const [rowStart, setRowStart] = useParameter('rows');
  const [columnStart, setColumnStart] = useParameter('columns');
  const product = (network.products.find(({ code }) => code === wanted) ?? network.products[0]).code;

  // From west to east, neighbours stay close, so correlation that fades with distance shows as a band.
  const retailers = useMemo(
    () => network.retailers.toSorted((a, b) => (a.longitude ?? 0) - (b.longitude ?? 0)),
    [network],
  );
  const blocks = Array.from({ length: Math.ceil(retailers.length / BLOCK) }, (_, block) => block * BLOCK);
  const blockAt = (start: string): Place[] => {
    const from = blocks.find((block) => block === Number(start)) ?? 0;
    return retailers.slice(from, from + BLOCK);
  };
  const optionsFor = (side: string): Option[] =>
    blocks.map((from) => [
      from > 0 ? String(from) : '',
      `${side} ${whole(from + 1)}–${whole(Math.min(from + BLOCK, retailers.length))}`,
    ]);
  const [rows, columns] = [blockAt(rowStart), blockAt(columnStart)];
  const codes = [...new Set([...rows, ...columns].map(({ code }) => code))];
  const query = useGraphql(
    COVARIANCE,
    { id, revision, product, retailers: codes },
    { ...IMMUTABLE, placeholderData: keepPreviousData },
  );

  const actions = (
    <>
      {blocks.length > 1 && (
        <>
          <Select aria-label="Rows" options={optionsFor('Rows')} value={rowStart} onChange={setRowStart} />
          <Select
            aria-label="Columns"
            options={optionsFor('Columns')}
            value={columnStart}
            onChange={setColumnStart}
          />
        </>
      )}
      <Select
        aria-label="Product"
        options={network.products.map((row) => [row.code, nameOf(row)])}
        value={product}
        onChange={setProduct}
      />
    </>
  );
  const order = retailers.some(({ longitude }) => longitude !== null)
    ? ' Retailers run from west to east.'
    : '';
  return (
    <Card
      title="Correlation of daily demand"
      note={`The more that demands move together, the less stock is saved by pooling them.${order}`}
      actions={actions}
    >
      <Loaded query={query}>
        {({ scenario }) =>
          scenario?.covariance && (
            <CorrelationMatrix
              rows={rows.map(nameOf)}
              columns={columns.map(nameOf)}
              cells={correlationsOf(scenario.covariance, rows, columns)}
            />
          )
        }
      </Loaded>
    </Card>
  );
}

export function CorrelationsTab({ at }: { at: RevisionRef }): ReactNode {
  return (
    <Loaded query={useNetwork(at)}>
      {(network) =>
        network.products.length > 0 && network.retailers.length > 0 ? (
          <Correlations at={at} network={network} />
        ) : (
          <Card>
            <Empty icon={Grid3x3} title="Nothing to correlate yet">
              This scenario needs a product and some retailers first.
            </Empty>
          </Card>
        )
      }
    </Loaded>
  );
}
