import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Each layer may import only the layers before it. docs/architecture.md says why.
const PURE = [
  'util',
  'facts',
  'syntax',
  'carriers',
  'policy',
  'access',
  'edits',
  'rules',
  'features',
  'workspace',
];
const LAYERS = [...PURE, 'disk', 'lsp', 'cli'];

function layerLimits(layer, index) {
  const patterns = LAYERS.slice(index + 1).map((later) => ({
    regex: `^(\\.\\./)+${later}/`,
    message: `${layer} comes before ${later}, and may not import it.`,
  }));
  if (layer !== 'facts') {
    patterns.push({
      regex: '/sudo-versions$',
      importNames: ['sudoAtLeast'],
      message: 'Ask sudoOf(policy) for a behaviour by name.',
    });
  }
  if (PURE.includes(layer)) {
    patterns.push({
      regex: '^(node:|vscode$|vscode-languageserver(/|$))',
      message: `${layer} is pure: no Node, no editor, no connection.`,
    });
  }
  return {
    files: [`server/src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': PURE.includes(layer) ? ['error', 'process', 'Buffer', 'console'] : 'off',
    },
  };
}

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['client/src/**/*.ts', 'server/src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: 'error',
    },
  },
  LAYERS.map(layerLimits),
  {
    files: ['client/src/**'],
    ignores: ['client/src/ui/notify.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'MemberExpression[property.name=/^show(Information|Warning|Error)Message$/]',
          message: "Use tell, which keeps users' text from becoming a link.",
        },
      ],
    },
  },
  {
    files: ['client/src/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: 'server/src/(?!lsp/(access/)?protocol$)', message: 'The client holds no policy logic.' },
          ],
        },
      ],
    },
  },
);
