import { derived } from '../../util/derived';
import type { HeaderFile, Policy } from '../policy';
import type { Occurrence } from '../symbols';
import { rolePrefixOf } from './names';

/**
 * Our own symbols in a header, in text order: constants and macros with the prefix, KAUTH names, and the names
 * after `@group`. Everything else is left to the editor's C tools.
 */
export function headerOccurrences(policy: Policy, file: HeaderFile): Occurrence[] {
  const prefix = rolePrefixOf(policy);
  return occurrencesIn(file).filter(({ kind, name }) => kind !== 'constant' || name.startsWith(prefix));
}

const occurrencesIn = derived(({ path, tree }: HeaderFile): Occurrence[] => {
  const inCode = tree.identifiers.map((token): Occurrence => {
    const { text: name, start, end } = token;
    const kind = name.startsWith('KAUTH_') ? 'kauth' : 'constant';
    return { path, start, end, kind, name, defines: kind === 'constant' && tree.definitions.has(token) };
  });
  const inComments = tree.comments.flatMap(({ annotations }) =>
    annotations.map(({ kind, name, start, end }): Occurrence => ({
      path,
      start,
      end,
      kind,
      name,
      defines: false,
    })),
  );
  return [...inCode, ...inComments].sort((a, b) => a.start - b.start);
});
