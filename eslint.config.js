import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import tseslint from 'typescript-eslint';

const OUTER_FOLDERS = ['files', 'store', 'server', 'cli', 'web', 'schema', 'worker'];
const OUTER_PACKAGES = ['node:fs*', 'graphql*', 'nexus', 'postgres', '@prisma/*', 'express'];

/** Data flows one way: a core folder may use the ones before it, and no database, API or file. */
function coreBorder(folder, laterFolders) {
  const folders = [...OUTER_FOLDERS, ...laterFolders].join('|');
  const message = `src/${folder} must not depend on this: see docs/architecture.md.`;
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: `^(\\.\\./)+(${folders})/`, message },
            { group: OUTER_PACKAGES, message },
          ],
        },
      ],
    },
  };
}

export default defineConfig(
  globalIgnores(['dist', '**/generated', '.larder']),
  js.configs.recommended,
  { files: ['scripts/**'], languageOptions: { globals: { WebAssembly: 'readonly' } } },
  {
    files: ['examples/**'],
    languageOptions: {
      globals: Object.fromEntries(
        ['Blob', 'console', 'fetch', 'FormData', 'process'].map((name) => [name, 'readonly']),
      ),
    },
  },
  tseslint.configs.recommended,
  {
    files: ['{src,schema,worker,bench}/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  { files: ['src/web/**'], ...reactHooks.configs.flat.recommended },
  coreBorder('scenario', ['model', 'solver', 'analysis']),
  coreBorder('model', ['solver', 'analysis']),
  coreBorder('solver', ['analysis']),
  coreBorder('analysis', []),
);
