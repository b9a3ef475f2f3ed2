import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import tseslint from 'typescript-eslint';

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
  // Its types are those of the functions that it names.
  { files: ['src/threads/tasks.ts'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' } },
);
