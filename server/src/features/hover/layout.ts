import { code } from '../../util/markdown';
import { listOf } from '../../util/wording';

export function codeList(names: readonly string[], most?: number): string {
  return listOf(names.map(code), most);
}

/** Paragraphs, and a list after them. */
export function layOut(paragraphs: readonly string[], items: readonly string[]): string {
  return [...paragraphs, items.map((item) => `- ${item}`).join('\n')]
    .filter((part) => part !== '')
    .join('\n\n');
}
