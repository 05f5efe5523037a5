import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import manifest from '../../package.json';

const { grammars } = manifest.contributes;
const wasm = readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm'));

/** Enough of a C or Markdown grammar to inject into. The editor suite tries VS Code's own. */
const hostGrammar = (scopeName) => ({
  scopeName,
  patterns: [
    { name: 'comment.block', begin: '/\\*', end: '\\*/' },
    { name: 'string.quoted', begin: '"', end: '"' },
  ],
});

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  async loadGrammar(scopeName) {
    const path = grammars.find((grammar) => grammar.scopeName === scopeName)?.path;
    return path ? readContribution(path) : hostGrammar(scopeName);
  },
  getInjections: (scopeName) =>
    grammars.filter(({ injectTo }) => injectTo?.includes(scopeName)).map((grammar) => grammar.scopeName),
});

export function readContribution(path) {
  return JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8'));
}

/**
 * Gives a function from text to its coloured tokens, as `text→kind` with " | " between them. The kind is the
 * last telling word of the innermost scope. Punctuation and operators are left out.
 */
export async function tokenizerFor(language, scopeName = `source.${language}`) {
  const grammar = await registry.loadGrammar(scopeName);
  return (text) => {
    let state = textmate.INITIAL;
    const tokens = text.split('\n').flatMap((line) => {
      const result = grammar.tokenizeLine(line, state);
      state = result.ruleStack;
      return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
        text: line.slice(startIndex, endIndex).trim(),
        scope: scopes.at(-1),
      }));
    });
    return tokens
      .filter(({ text, scope }) => text && !/^(source|text|meta|punctuation|keyword\.operator)\./.test(scope))
      .map(
        ({ text, scope }) => `${text}→${scope.startsWith('comment') ? 'comment' : scope.split('.').at(-2)}`,
      )
      .join(' | ');
  };
}
