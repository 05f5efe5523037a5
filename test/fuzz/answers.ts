// Asks the engine everything that an editor or a command can ask of a policy.
import { abilityNamed, describeQuestion } from '../../server/src/access/answers/ability';
import { can, whoCan } from '../../server/src/access/answers/decide';
import { accessOf } from '../../server/src/access/answers/user-access';
import { diffAccess } from '../../server/src/access/diff/diff';
import { everyoneIn } from '../../server/src/access/users';
import { planOf } from '../../server/src/cli/commands/migrate-plan';
import { planAsText } from '../../server/src/cli/commands/migrate-text';
import { findingAsAnnotation } from '../../server/src/cli/formats/github';
import { findingAsText } from '../../server/src/cli/formats/text';
import { renameSymbol } from '../../server/src/edits/rename';
import { accessLines, answerLines, whoCanLines } from '../../server/src/features/access/answer-text';
import { diffLines, diffMarkdown } from '../../server/src/features/access/diff-text';
import { actionsAt } from '../../server/src/features/actions';
import { suppressionFix } from '../../server/src/features/actions/suppress';
import { lensesIn } from '../../server/src/features/code-lenses';
import { completionsAt } from '../../server/src/features/completion';
import { foldsIn } from '../../server/src/features/folding';
import { hoverAt } from '../../server/src/features/hover';
import { inlayHintsIn } from '../../server/src/features/inlay-hints';
import { linksIn } from '../../server/src/features/links';
import { definitionsAt, highlightsAt, referencesAt } from '../../server/src/features/navigation';
import { outlineOf } from '../../server/src/features/outline';
import { occurrenceAt, symbolOf } from '../../server/src/policy/occurrences';
import { placeIn } from '../../server/src/policy/policy';
import { rolesOf } from '../../server/src/policy/roles/roles';
import { checkPolicy } from '../../server/src/rules/check';
import { visible } from '../../server/src/util/wording';
import * as choices from '../../server/src/features/access/choices';
import { ROOT, workspaceOf } from '../support/policy';

export const policiesOf = (files, target) => workspaceOf(files, target).policiesUnder(ROOT);

export function check(policy) {
  return checkPolicy(policy, {
    onFault(_rule, error) {
      throw error;
    },
  });
}

/**
 * Each answer has a `source`, and may have the `places` that it points at, the `changes` that it makes, and
 * what it shows: `lines` of plain text, or `markdown`.
 */
export function* answersOf(random, policy, other = policy) {
  yield* findingAnswers(policy);
  for (const file of policy.files.values()) {
    yield* fileAnswers(policy, file);
    const edges = [...file.text.matchAll(/\b|$/gm)];
    for (let count = 0; count < 6; count++) {
      const offset = count < 3 ? random.pick(edges).index : random.below(file.text.length + 1);
      yield* cursorAnswers(random, policy, file, offset);
    }
  }
  yield* accessAnswers(random, policy, other);
}

function* findingAnswers(policy) {
  for (const finding of check(policy)) {
    const { rule, related = [] } = finding;
    const parts = [finding, ...related];
    const result = { ...finding, policy };
    yield {
      source: rule,
      places: parts.map(({ place }) => place),
      lines: [finding.help, ...parts.map(({ message }) => message)],
    };
    yield { source: 'report', lines: [...findingAsText(result).split('\n'), findingAsAnnotation(result)] };
    for (const fix of [...(finding.fixes?.() ?? []), suppressionFix(policy, finding)])
      if (fix) yield { source: `fix of ${rule}`, lines: [fix.title], changes: fix.changes };
  }
}

function* fileAnswers(policy, file) {
  const here = (span) => placeIn(file, span);
  for (const item of outlineOf(policy, file))
    yield { source: 'outline', places: [item, item.selection].map(here), lines: [item.name, item.detail] };
  for (const lens of lensesIn(policy, file))
    yield { source: 'lens', places: [here(lens), ...lens.places], lines: [lens.title] };
  for (const { offset, label, tooltip } of inlayHintsIn(policy, file, { start: 0, end: file.text.length }))
    yield { source: 'hint', places: [here({ start: offset, end: offset })], lines: [label, tooltip] };
  yield { source: 'folds', places: foldsIn(policy, file).map(here) };
  yield { source: 'links', places: linksIn(policy, file).map(here) };
}

function* cursorAnswers({ below, pick }, policy, file, offset) {
  const hover = hoverAt(policy, file, offset);
  if (hover) yield { source: 'hover', places: [placeIn(file, hover)], markdown: [hover.markdown] };
  const completions = completionsAt(policy, file, offset);
  if (completions) {
    const items = completions.items.slice(0, 20);
    yield {
      source: 'completion',
      places: [placeIn(file, completions)],
      lines: items.flatMap(({ label, detail }) => [visible(label), detail]),
      markdown: items.map(({ documentation }) => documentation?.()),
    };
  }
  const found = [definitionsAt, referencesAt, highlightsAt].flatMap((find) => find(policy, file, offset));
  yield { source: 'navigation', places: found };
  const end = Math.min(file.text.length, offset + pick([0, 0, below(80)]));
  for (const { title, changes } of actionsAt(policy, file, { start: offset, end }))
    yield { source: 'action', lines: [title], changes };
  const occurrence = occurrenceAt(policy, file, offset);
  if (occurrence && !['gid', 'kauth'].includes(occurrence.kind)) {
    const name = pick(['fresh', 'FRESH', 'RBAC_NET_FRESH', 'net_fresh_role_', '__proto__', '']);
    const { changes, refusal } = renameSymbol(policy, symbolOf(policy, occurrence), name);
    yield { source: 'rename', lines: [refusal], changes };
  }
}

function* accessAnswers({ pick }, policy, other) {
  const places = [];
  const show = (place, side) => {
    if (side !== 'old') places.push(place);
    return 'there';
  };
  const offered = [choices.userChoices, choices.groupChoices, choices.commandChoices].flatMap((list) =>
    list(policy),
  );
  yield { source: 'choices', lines: offered.flatMap(({ label, description }) => [label, description]) };

  const { roles } = rolesOf(policy);
  const ability = abilityNamed(policy, pick([...offered, ...roles, { name: '/bin/ls' }]).name);
  const account = pick(everyoneIn(policy));
  if (ability)
    yield {
      source: 'who-can',
      lines: whoCanLines(whoCan(policy, ability), describeQuestion(ability, {}), show),
    };
  if (ability && account)
    yield { source: 'can', lines: answerLines(can(policy, account.name, ability, {}), show) };
  if (account)
    yield { source: 'access', lines: accessLines(accessOf(policy, account, { uncertain: true }), show) };
  const diff = diffAccess(other, policy);
  yield { source: 'diff', lines: diffLines(diff, show), markdown: [diffMarkdown(diff, show)] };
  yield { source: 'the places of questions', places };

  const single = roles.filter(({ kind }) => kind === 'single');
  if (single.length > 0)
    yield { source: 'migrate', lines: planAsText(planOf(policy, single, true)).split('\n') };
}
