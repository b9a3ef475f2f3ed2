import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { Link } from 'wouter';
import { IMMUTABLE } from '../api/hooks.js';
import { Loaded, NotFound } from '../ui/states.js';

const byName = <Value,>(files: Record<string, Value>): Map<string, Value> =>
  new Map(Object.entries(files).map(([path, value]) => [/([\w-]+)\.md$/.exec(path)![1], value]));

const PAGES = byName(import.meta.glob<string>('../../../docs/*.md', { import: 'default' }));
const TITLES = byName(
  import.meta.glob<string>('../../../docs/*.md', { import: 'default', query: '?title', eager: true }),
);

const READERS = {
  Planners: [
    'tutorial',
    'web',
    'files',
    'history',
    'format',
    'what-if',
    'decisions',
    'simulation',
    'model',
    'studies',
  ],
  Integrators: ['cli', 'api', 'integration', 'lp'],
  Operators: ['operations', 'security', 'reliability'],
};
const LISTED = Object.values(READERS).flat();
const CONTENTS = { ...READERS, Contributors: [...PAGES.keys()].filter((page) => !LISTED.includes(page)) };

/** The HTML is the product's own, made when it was built. */
function Text({ html }: { html: string }): ReactNode {
  useEffect(() => document.getElementById(location.hash.slice(1))?.scrollIntoView(), [html]);
  return <article className="card manual" dangerouslySetInnerHTML={{ __html: html }} />;
}

export default function ManualPage({ page = 'tutorial' }: { page?: string }): ReactNode {
  const load = PAGES.get(page);
  const query = useQuery({ queryKey: ['manual', page], queryFn: () => load?.() ?? '', ...IMMUTABLE });
  if (!load) return <NotFound what="page" />;
  return (
    <div className="manual-frame">
      <title>{`${TITLES.get(page)} · Larder`}</title>
      <Loaded query={query}>{(html) => <Text html={html} />}</Loaded>
      <nav aria-label="Manual">
        {Object.entries(CONTENTS).map(([readers, pages]) => (
          <div key={readers}>
            <p className="note">For {readers.toLowerCase()}</p>
            {pages
              .filter((name) => PAGES.has(name))
              .map((name) => (
                <Link key={name} href={`/manual/${name}`} aria-current={name === page ? 'page' : undefined}>
                  {TITLES.get(name)}
                </Link>
              ))}
          </div>
        ))}
      </nav>
    </div>
  );
}
