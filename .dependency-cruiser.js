// The borders of docs/architecture.md. They hold for types and for dynamic imports too.

/** Data flows one way: each of these may import those before it, and none after it. */
const CORE = ['src/scenario/', 'src/model/', 'src/solver/', 'src/analysis/', 'src/solve[.-]'];
const LIBRARY = ['src/files/', 'src/library/', 'src/index[.]'];
const SERVICE = [
  'src/threads/',
  'src/webhooks/',
  'src/store/',
  'src/service/',
  'schema/',
  'src/server/',
  'worker/',
];
const LAYERS = ['src/system/', ...CORE, ...LIBRARY, ...SERVICE, 'src/cli/', 'src/web/', 'bench/'];

const within = (...folders) => `^(${folders.join('|')})`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

/** Rows are packed and unpacked in threads, by a module that knows no database. */
const CODEC = '^src/store/scenarios/codec[.]';

export default {
  forbidden: [
    forbid('no-cycle', {}, { circular: true }),
    ...LAYERS.slice(0, -1).map((layer, index) =>
      forbid(
        'data-flows-one-way',
        { path: within(layer) },
        { path: within(...LAYERS.slice(index + 1)), ...(layer === 'src/threads/' && { pathNot: CODEC }) },
      ),
    ),
    forbid('every-folder-has-a-layer', {}, { path: '^src/', pathNot: within(...LAYERS) }),
    forbid('core-knows-no-file', { path: within(...CORE) }, { path: '^fs(/|$)' }),
    forbid(
      'library-knows-no-database-or-api',
      { path: within(...CORE, ...LIBRARY) },
      { path: 'node_modules/(graphql[^/]*|nexus|pg|postgres|@prisma|express|graphile-worker)/' },
    ),
    forbid('worker-knows-no-api', { path: '^worker/' }, { path: within('schema/', 'src/server/') }),
    forbid(
      'page-takes-only-types-from-the-service',
      { path: '^src/web/' },
      { path: within(...SERVICE, 'src/cli/'), dependencyTypesNot: ['type-only'] },
    ),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules|/generated/' },
  },
};
