import { overridesOf, type Override } from '../../../access/overrides/overrides';
import { describePlace, placeIn, type Policy } from '../../../policy/policy';
import { labelOf } from '../../../policy/sudoers/lists';
import type { MemberItem } from '../../../syntax/sudoers/tree';
import { append } from '../../../util/collections';
import type { Span } from '../../../util/text';
import { listOf, quote } from '../../../util/wording';
import type { Report, Rule } from '../../rule';
import { commandText } from '../written';
import { movingBelow } from './move';

export const overriddenRule: Rule = {
  id: 'overridden-rule',
  severity: 'warning',
  *check(policy) {
    // One tag, or one list of commands, that is lost for several commands is one mistake.
    const mistakes = new Map<Span, Override[]>();
    for (const override of overridesOf(policy))
      append(mistakes, override.effects[0] ?? override.loser.written.privilege, override);
    for (const overrides of mistakes.values()) yield reportOf(policy, overrides);
  },
};

function reportOf(policy: Policy, overrides: readonly Override[]): Report {
  const first = overrides[0] as Override;
  const { loser, winner, kind, effects, users, membership } = first;
  const alike = overrides.filter(
    (other) =>
      other.kind === kind && other.winner.rule === winner.rule && namesOf(other.users) === namesOf(users),
  );
  const commands = listOf(
    alike.map((other) => quote(commandText(other.loser.written.spec.command))),
    3,
  );

  const forWhom = users.length > 0 ? ` for ${namesOf(users)}` : '';
  const exception = first.keepsGroups ? ' (except with "sudo -g")' : '';
  const winnerPlace = placeIn(winner.file, winner.written.spec);
  const sameRule = winner.rule === loser.rule;
  const where = describePlace(policy, winnerPlace, loser.file);
  const rival = sameRule ? `${quote(commandText(winner.written.spec.command))} in the same rule` : where;
  const reason = membership ? ` (${quote(membership.user)} is in ${nameOf(membership.group)})` : '';

  let subject = `this ${kind === 'denial' ? 'denial' : 'grant'} of ${commands} never applies`;
  let outcome = kind === 'denial' ? 'allows them' : 'denies them';
  if (kind === 'effects') {
    const names = effects.map(({ name }) => name);
    subject = `${listOf(names)} never ${names.length > 1 ? 'apply' : 'applies'} to ${commands}`;
    outcome = names.includes('NOPASSWD')
      ? 'asks for a password'
      : `runs them without ${names.length > 1 ? 'these' : 'it'}`;
    if (names[0] === 'PASSWD') outcome = 'asks for no password';
  }
  let advice = sameRule ? 'put it after that command' : `move this rule below ${where}`;
  if (sameRule && !first.incidental) advice = 'remove one of the two';
  if (winner.file !== loser.file)
    advice = 'move this rule below that line, or into a file that sudo reads later';

  const winners = new Map(overrides.map((other) => [other.winner.written.spec, other.winner.file]));
  return {
    place: placeIn(loser.file, effects[0] ?? loser.written.spec.command),
    message: `${subject}${forWhom}`,
    help: `${rival} matches the same requests later${exception}${reason} and ${outcome}; the last match wins, so ${advice}`,
    related: [...winners].slice(0, 5).map(([spec, file]) => ({
      place: placeIn(file, spec),
      message: 'this comes later, and wins',
    })),
    fixes: () => {
      const title = `Move this rule below ${where}, so that it overrides the rules that it passes`;
      const canMove = (first.incidental || membership) && !sameRule && winner.file === loser.file;
      return canMove ? [movingBelow(title, loser.file, loser.rule, winner.rule)] : [];
    },
  };
}

function namesOf(users: readonly MemberItem[]): string {
  return listOf(users.map(nameOf), 3);
}

function nameOf(member: MemberItem): string {
  return quote(labelOf(member));
}
