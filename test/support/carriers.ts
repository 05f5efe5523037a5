// Helpers for templates and carriers, which speak of places in the files as they are written.
import { expect } from 'vitest';
import { suppressionFix } from '../../server/src/features/actions/suppress';
import { writtenSpan } from '../../server/src/policy/fragments';
import { lineOf } from '../../server/src/policy/policy';
import { checkPolicy } from '../../server/src/rules/check';
import { revealHoles } from '../../server/src/util/holes';
import { relativeTo } from '../../server/src/util/paths';
import { coverageOf } from '../../server/src/workspace/coverage';
import { changed, ROOT, workspaceOf } from './policy';

const onFault = (_rule, error) => expect.fail(error.stack);

/** The findings of every policy among the files. `text` is what each covers. */
export function findingsIn(files) {
  return workspaceOf(files)
    .policiesUnder(ROOT)
    .flatMap((policy) =>
      checkPolicy(policy, { onFault }).map((finding) => {
        const name = relativeTo(ROOT, finding.place.path);
        const { start, end } = writtenSpan(policy.files.get(finding.place.path), finding.place);
        const line = lineOf(policy, finding.place);
        return { ...finding, policy, name, line, text: files[name].slice(start, end) };
      }),
    );
}

/** As `'3 error sudoers-syntax'`, for one file. */
export function reportOn(name, text, others = {}) {
  return findingsIn({ [name]: text, ...others }).map(
    ({ line, severity, rule }) => `${line} ${severity} ${rule}`,
  );
}

/** The same without infos. */
export function faultsIn(name, text, others = {}) {
  return reportOn(name, text, others).filter((finding) => !finding.includes(' info '));
}

/** The lines of sudoers that a file comes to, without comments. Undefined if it is not taken for anything. */
export function rulesIn(name, text) {
  const [policy] = workspaceOf({ [name]: text }).policiesUnder(ROOT);
  const lines = policy && revealHoles(policy.sudoers[0].text).split('\n');
  return lines?.map((line) => line.trim()).filter((line) => /^[^#]|^#include/.test(line));
}

/** What `files` says, by name: `'sudoers template part'`. */
export function coverageIn(files) {
  const rows = workspaceOf(files)
    .policiesUnder(ROOT)
    .flatMap((policy) =>
      [...policy.files.keys()]
        .filter((path) => !policy.borrowed.has(path))
        .map((path) => {
          const { kind, form, checked } = coverageOf(policy, path);
          return [relativeTo(ROOT, path), `${kind} ${form} ${checked}`];
        }),
    );
  return Object.fromEntries(rows);
}

/** A file after the preferred fix of a rule's first finding, or undefined if none is offered. */
export function afterFix(name, text, rule) {
  const finding = findingsIn({ [name]: text }).find((one) => one.rule === rule);
  expect(finding, `a finding of ${rule}`).toBeDefined();
  const [fix] = finding.fixes?.() ?? [];
  return fix && changed({ [name]: text }, fix.changes)[name];
}

/** The files after the quick fix that suppresses a rule's first finding. Asserts that one finding has gone. */
export function afterSuppressing(name, text, rule) {
  const ofRule = (files) => findingsIn(files).filter((one) => one.rule === rule);
  const before = ofRule({ [name]: text });
  const files = changed({ [name]: text }, suppressionFix(before[0].policy, before[0]).changes);
  expect(ofRule(files)).toHaveLength(before.length - 1);
  return files;
}
