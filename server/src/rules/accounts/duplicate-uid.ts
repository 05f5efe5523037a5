import { accountsOf } from '../../policy/accounts/accounts';
import { writtenId } from '../../policy/accounts/ids';
import type { User } from '../../policy/accounts/line-kinds';
import { placeIn } from '../../policy/policy';
import { quote } from '../../util/wording';
import type { Rule } from '../rule';

export const duplicateUid: Rule = {
  id: 'duplicate-uid',
  severity: 'warning',
  *check(policy) {
    const firsts = new Map<bigint, User>();
    for (const user of accountsOf(policy).users.values()) {
      const { uid, line } = user;
      // The BSDs ship toor as a second root. A uid that is misread has its own finding.
      if (user.name === 'toor' || !line.uidField) continue;
      if (!line.plain && writtenId(line.uidField.text) !== uid) continue;
      const first = firsts.get(uid);
      if (!first) firsts.set(uid, user);
      if (!first || first.line.name.text === line.name.text) continue;
      const [name, other] = [quote(user.name), quote(first.name)];
      yield {
        place: placeIn(line, line.uidField),
        message: `${name} shares uid ${uid} with ${other}`,
        help: "each owns the other's files and processes; give each a uid of its own",
        related: [{ place: placeIn(first.line, first.line.name), message: `${other} has uid ${uid}` }],
      };
    }
  },
};
