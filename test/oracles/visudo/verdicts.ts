import { posix } from 'node:path';
import { rejectedRules } from '../../../server/src/rules/sudoers/rejected';
import { lastAtOrBefore, unique } from '../../../server/src/util/collections';
import { linesOf } from '../../../server/src/util/lines';
import { ROOT } from '../../support/policy';

const WARNING = /referenced but not defined|cycle in \w+_Alias|^Warning/;

/** The first physical line of the entry that a physical line belongs to, both counted from 1. */
function logicalLine(policy, path, line) {
  const file = policy.files.get(path);
  if (!file) return `${path}:${line}`;
  const lineOf = ({ start }) => linesOf(file).positionAt(start).line + 1;
  const entry = file.tree.entries[lastAtOrBefore(file.tree.entries, line, lineOf)];
  return `${path}:${entry ? lineOf(entry) : 0}`;
}

/** Our errors and visudo's in one shape: whether the policy is rejected, and on which logical lines. */
export function verdictsOf(policy, { rejected, errors }) {
  const findings = rejectedRules
    .filter(({ severity }) => severity === 'error')
    .flatMap((rule) => [...rule.check(policy)].map((report) => ({ ...report, rule: rule.id })));
  const isLoop = (finding) => finding.rule === 'include-loop';
  const ours = { rejected: findings.length > 0, loop: findings.some(isLoop) };
  const theirs = { rejected, loop: errors.includes('too many levels of includes') };
  // visudo names no line for a loop, and repeats all else as it goes round.
  if (ours.loop || theirs.loop) return { ours, theirs };

  // Nor does it name a line for a missing file, and it looks at settings only once all else is right.
  const lineAt = ({ path, start }) => linesOf(policy.files.get(path)).positionAt(start).line + 1;
  const entryOf = ({ place }) =>
    policy.files.get(place.path).tree.entries.findLast(({ start }) => start <= place.start);
  const isOfSetting = (finding) =>
    /setting/.test(finding.rule) ||
    (finding.rule === 'needs-newer-sudo' && entryOf(finding).kind === 'defaults');
  const early = findings.filter((finding) => !isOfSetting(finding));
  const places = (early.length > 0 ? early : findings)
    .filter(({ rule }) => rule !== 'missing-include')
    .flatMap(({ rule, place, related }) => [
      place,
      ...(rule === 'sudoers-crlf' ? related.map((other) => other.place) : []),
    ]);
  ours.lines = unique(places.map((place) => logicalLine(policy, place.path, lineAt(place)))).sort();
  ours.missing = findings.some(({ rule }) => rule === 'missing-include');
  // visudo also looks for the file of an include that has a syntax error, where we report only that error.
  const hasBrokenInclude = /: syntax error\n[ \t]*[@#]include/.test(errors);
  theirs.missing = hasBrokenInclude ? ours.missing : errors.includes('No such file or directory');

  const named = errors
    .split('\n')
    .filter((line) => !WARNING.test(line))
    .flatMap((line) => {
      const [, name, number] = /^(\.\/.*?):(\d+):\d+: /.exec(line) ?? [];
      return name ? [logicalLine(policy, posix.join(ROOT, name), Number(number))] : [];
    });
  // Under this setting visudo fails for an unknown one without a word.
  if (early.length === 0 && policy.sudoers.some(({ text }) => text.includes('ignore_unknown_defaults'))) {
    const unknown = findings.filter(({ rule }) => rule !== 'invalid-setting');
    named.push(...unknown.map(({ place }) => logicalLine(policy, place.path, lineAt(place))));
  }
  theirs.lines = unique(named).sort();
  return { ours, theirs };
}
