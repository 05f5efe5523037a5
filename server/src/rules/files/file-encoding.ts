import { placeIn, type Policy } from '../../policy/policy';
import type { Report, Rule } from '../rule';

export const fileEncoding: Rule = { id: 'file-encoding', severity: 'error', check };

function* check(policy: Policy): Iterable<Report> {
  const skipped = new Set(policy.skippedDropIns.map(({ path }) => path));
  for (const file of policy.files.values()) {
    // The configuration is ours alone to read, and we read it in any encoding.
    if (file.encoding === 'utf-8' || file.kind === 'config' || skipped.has(file.path)) continue;
    const reader =
      file.kind === 'sudoers' ? 'sudo' : file.kind === 'header' ? 'the C compiler' : 'the system';
    yield {
      place: placeIn(file, { start: 0, end: Math.min(1, file.text.length) }),
      message: `this file is saved as UTF-16, which ${reader} cannot read, so none of it takes effect: save it as UTF-8`,
      fixes: () => [
        {
          title: 'Save as UTF-8 with LF line endings (its lines then take effect)',
          safe: false,
          changes: [{ kind: 'convert', path: file.path }],
        },
      ],
    };
  }
}
