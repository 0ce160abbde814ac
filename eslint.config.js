import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**', 'workers/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // A message is data, and must be worded before it goes into a string.
      '@typescript-eslint/no-base-to-string': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  {
    // The numerics run in Node and in a worker alike.
    files: ['src/**'],
    ignores: ['src/ui/**', 'src/cli/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'process', 'Buffer'],
    },
  },
  {
    // What differs between the kinds of structure is in their geometry and their adapter.
    files: ['src/**', 'workers/**'],
    ignores: ['src/kinds/**', 'src/ui/kinds/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ":matches(BinaryExpression[operator!='in'] > MemberExpression.left, SwitchStatement > MemberExpression.discriminant)[property.name='kind']:matches([object.name='structure'], [object.property.name='structure'])",
          message: "Only a kind's own folder may ask which kind a structure is.",
        },
      ],
    },
  },
  { files: ['src/ui/**'], extends: [reactHooks.configs.flat.recommended] },
);
