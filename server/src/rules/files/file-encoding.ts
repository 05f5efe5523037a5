import { conversionFix } from '../../edits/change';
import { placeIn, type Policy, type SourceFile } from '../../policy/policy';
import type { Report, Rule } from '../rule';

export const fileEncoding: Rule = { id: 'file-encoding', severity: 'error', check };

/** The files that the system cannot read. The configuration is ours alone, and we read it in any encoding. */
export function wideFilesOf(policy: Policy): SourceFile[] {
  const skipped = new Set<SourceFile>(policy.skippedDropIns);
  return [...policy.files.values()].filter(
    (file) => file.encoding !== 'utf-8' && file.kind !== 'config' && !skipped.has(file),
  );
}

function* check(policy: Policy): Iterable<Report> {
  for (const file of wideFilesOf(policy)) {
    const reader =
      file.kind === 'sudoers' ? 'sudo' : file.kind === 'header' ? 'the C compiler' : 'the system';
    yield {
      place: placeIn(file, { start: 0, end: Math.min(1, file.text.length) }),
      message: `this file is saved as UTF-16, which ${reader} cannot read`,
      help: 'none of it takes effect: save it as UTF-8',
      fixes: () => [conversionFix(file)],
    };
  }
}
