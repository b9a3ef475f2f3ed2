import { useMutation } from '@tanstack/react-query';
import { FileSpreadsheet, FileUp, Gauge, Files, LoaderCircle, MapPinned, Network, Store } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { mutate } from '../api/client.js';
import { download } from '../api/files.js';
import { ERROR } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { useAction } from '../api/hooks.js';
import { Button } from '../ui/button.js';
import { ManualLink } from '../ui/manual-link.js';
import { ErrorNotice } from '../ui/states.js';

const IMPORT = graphql(
  `
    mutation ImportExample($document: JSON!) {
      payload: importScenario(input: { document: $document }) {
        scenario {
          id
        }
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

const EXAMPLES = [
  {
    title: 'A British grocer',
    about: 'Chilled and frozen goods for 42 towns. See what a new network saves against today’s.',
    icon: Store,
    load: () => import('../../../examples/grocer.json?raw'),
  },
  {
    title: 'Eighteen cities',
    about: 'Milk, berries and cheese in 18 cities. Small enough to read every row.',
    icon: MapPinned,
    load: () => import('../../../examples/cities-18-priced.json?raw'),
  },
  {
    title: 'A regional chain',
    about: '150 retailers and three products. Neighbours’ demands move together.',
    icon: Network,
    load: () => import('../../../examples/net-150x3-near.json?raw'),
  },
  {
    title: 'Tight capacity',
    about: '80 retailers and little room to spare. Watch the search close the gap.',
    icon: Gauge,
    load: () => import('../../../examples/tight-80x1.json?raw'),
  },
];

const EXPORTS = import.meta.glob<string>('../../../examples/four-exports/*.csv', {
  query: '?raw',
  import: 'default',
});

function loadExports(): Promise<File[]> {
  return Promise.all(
    Object.entries(EXPORTS).map(async ([path, load]) => new File([await load()], path.split('/').at(-1)!)),
  );
}

export function DropZone({ onChoose }: { onChoose(): void }): ReactNode {
  return (
    <div className="empty drop-zone">
      <FileUp />
      <h2>Drop your files here</h2>
      <p>
        Four exports are enough: your stores, your DCs, your products and a year of sales, as workbooks or CSV
        files. You will see how they are read before anything is stored.{' '}
        <ManualLink page="tutorial">Follow the tutorial</ManualLink>
      </p>
      <Button kind="primary" onClick={onChoose}>
        Choose files
      </Button>
    </div>
  );
}

/** Ways to begin without data of one's own. */
export function Examples({ onFiles }: { onFiles(files: File[]): void }): ReactNode {
  const [, navigate] = useLocation();
  const open = useAction(async ({ title, load }: (typeof EXAMPLES)[number]) => {
    const document = { ...JSON.parse((await load()).default), name: title };
    navigate(`/scenarios/${(await mutate(IMPORT, { document })).scenario.id}`);
  });
  const practise = useMutation({ mutationFn: loadExports, onSuccess: onFiles });
  const template = useMutation({ mutationFn: () => download('template.xlsx') });
  return (
    <section className="stack" aria-labelledby="examples">
      <h2 id="examples">Start from an example, or from the template</h2>
      <div className="tiles">
        <button type="button" className="card tile" onClick={() => practise.mutate()}>
          <Files />
          <strong>Four exports</strong>
          <span className="note">
            The stores, DCs, products and sales of the tutorial, to practise an import.
          </span>
        </button>
        {EXAMPLES.map((example) => (
          <button
            key={example.title}
            type="button"
            className="card tile"
            onClick={() => open.isPending || open.mutate(example)}
          >
            {open.isPending && open.variables === example ? (
              <LoaderCircle className="spinning" />
            ) : (
              <example.icon />
            )}
            <strong>{example.title}</strong>
            <span className="note">{example.about}</span>
          </button>
        ))}
        <button type="button" className="card tile" onClick={() => template.mutate()}>
          <FileSpreadsheet />
          <strong>Download the template</strong>
          <span className="note">A workbook with every table and column, ready for your figures.</span>
        </button>
      </div>
      <ErrorNotice error={open.error ?? practise.error ?? template.error} />
    </section>
  );
}
