// Paths here are relative to the repository's root, from which Task runs ESLint.
import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['.cache/', 'data/', 'frontend/dist/']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  svelte.configs.prettier,
  { rules: { eqeqeq: ['error', 'smart'] } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['frontend/src/**', 'backend/internal/web/pages/assets/**'],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['.config/**', 'frontend/*.{js,ts}'],
    languageOptions: { globals: globals.node },
  },
  {
    // Specs run in Node and hand functions to the browser.
    files: ['e2e/**'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      // Playwright reads a fixture's needs from its first parameter, so none is written `{}`.
      'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }],
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
);
