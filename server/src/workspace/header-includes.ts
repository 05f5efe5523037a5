import type { HeaderFile } from '../policy/policy';
import { isWithin, join, parentOf } from '../util/paths';
import { kindOf } from './file-kinds';
import { isUnreadable, type Unreadable } from './file-system';

const MOST_INCLUDED = 200;

/**
 * The other files that headers reach by `#include "NAME"`, within the headers' own folders or a root. An
 * `#include <NAME>` depends on the compiler's search path, which no file shows.
 */
export function includedBy(
  headers: readonly HeaderFile[],
  open: (path: string) => HeaderFile | Unreadable | undefined,
  root?: string,
): HeaderFile[] {
  const folders = [
    ...new Set(headers.map(({ path }) => parentOf(path))),
    ...(root === undefined ? [] : [root]),
  ];
  const seen = new Set(headers.map(({ path }) => path));
  const reached = [...headers];
  for (const from of reached) {
    for (const name of quotedIncludesIn(from)) {
      const path = join(parentOf(from.path), name);
      const mayBeHeader = (kindOf(path) ?? 'header') === 'header' && !name.startsWith('/');
      if (!mayBeHeader || seen.has(path) || !folders.some((folder) => isWithin(folder, path))) continue;
      seen.add(path);
      const file = reached.length - headers.length < MOST_INCLUDED ? open(path) : undefined;
      if (file && !isUnreadable(file)) reached.push(file);
    }
  }
  return reached.slice(headers.length);
}

function quotedIncludesIn({ tree }: HeaderFile): string[] {
  return tree.items.flatMap((item) => {
    const operand = item.kind === 'directive' && item.name === 'include' ? item.operands[0] : undefined;
    return operand?.kind === 'string' ? operand.text.slice(1, -1) : [];
  });
}
