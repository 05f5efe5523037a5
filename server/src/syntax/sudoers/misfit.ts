import { Grammar } from './grammar';
import { Scanner } from './scanner';

/** Where the first token stands that the grammar cannot use, if there is one. It spends nothing on saying why. */
export function firstMisfit(text: string): number | undefined {
  const scanner = new Scanner(text);
  const grammar = new Grammar(scanner);
  while (scanner.at < scanner.text.length) {
    scanner.next();
    const isEmpty = scanner.kind === 'end' || scanner.kind === 'eof' || scanner.isCutOff();
    if (!isEmpty && !grammar.entry()) return scanner.start;
  }
  return undefined;
}
