import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The folders of suite/, in the order of the flow. Each may import only those before it. */
const STAGES =
  'common formats plan stack shader case scenario catalogue model golden route executor judge causes worker runner report library specs'.split(
    ' ',
  );
const TESTS = ['**/*.test.ts', '**/*.spec.ts'];

function forbidImports(files, folders, message) {
  const regex = `^(\\.\\./)+(${folders.join('|')})(/|$)`;
  return {
    files: [files],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
}

const stagesAfter = (stage) => STAGES.slice(STAGES.indexOf(stage) + 1);

export default defineConfig(
  { ignores: ['dist', 'build', 'results'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      // Heavy modules are loaded on first use, to keep start-up short.
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // tsc checks the names in the JavaScript files.
  { files: ['**/*.js'], rules: { 'no-undef': 'off' } },
  STAGES.map((stage) =>
    forbidImports(
      `suite/${stage}/**`,
      [...stagesAfter(stage), 'index', 'tools'],
      `Imports run one way: ${STAGES.join(', ')}, tools.`,
    ),
  ),
  forbidImports('tools/**', ['suite/library', 'suite/specs'], 'Tools reach these through suite/index.'),
  forbidImports(
    'tools/cli/commands/{run,list,golden}.ts',
    STAGES.filter((stage) => !['common', 'report'].includes(stage)).map((stage) => `suite/${stage}(?!/results$)`),
    'These commands do their work through suite/index, so that a program can do all that they can.',
  ),
  forbidImports(
    'cases/**',
    [...['stack', 'shader', ...stagesAfter('catalogue')].map((stage) => `suite/${stage}`), 'tools'],
    'Cases import only the stages common, formats, plan, case, scenario and catalogue.',
  ),
);
