import type { DaemonCaller } from '../../access/migration/caller';
import { accountsOf } from '../../policy/accounts/accounts';
import { limitsOf } from '../../policy/accounts/limits';
import { passwdLineKind } from '../../policy/accounts/user-lines';
import type { PasswdFile, Policy } from '../../policy/policy';
import { groupsIn, isDefaultsFile, isSet, type Variable } from '../../policy/services/services';
import { unique } from '../../util/collections';
import { insertLines, nextLineAt } from '../../util/text';
import { editIn, type Change } from '../change';
import type { Additions } from './additions';
import { canJoin } from './membership';

/** The base system's own accounts lie below this, and useradd starts at 1000. */
const FIRST_DAEMON_ID = 200;

interface NewUser {
  readonly name: string;
  readonly id: number;
  readonly service: string;
}

/** Gives each daemon of a step a user of its own. */
export class DaemonUsers {
  private readonly created: NewUser[] = [];
  private readonly settings: Change[] = [];

  constructor(
    private readonly policy: Policy,
    private readonly additions: Additions,
  ) {}

  /** Gives the user's name. */
  add(caller: DaemonCaller): string {
    const { name, service, roles } = caller;
    const { user, primary } = this.existingUser(caller) ?? this.newUser(name);
    const chrooted = isSet(service.chroot);
    // With a chroot, rc.subr passes the groups itself and the group file's members count for nothing.
    const groups = roles.map(({ group, gid }) => this.additions.group(group, gid, chrooted ? [] : [user]));
    const values: Value[] = [{ name: `${name}_user`, text: user, present: service.user }];
    if (chrooted && !isSet(service.group))
      values.push({ name: `${name}_group`, text: primary, present: service.group });
    if (chrooted) {
      const text = unique([...groupsIn(service.groups), ...groups]).join(',');
      values.push({ name: `${name}_groups`, text, present: service.groups });
    }
    this.settings.push(...assign(caller.starter, values));
    return user;
  }

  changes(): Change[] {
    const users =
      this.created.length > 0 ? this.policy.passwd.map((file) => appendUsers(file, this.created)) : [];
    return [...this.settings, ...users];
  }

  /** Only an account that is named after the daemon, and that nobody can log in to. */
  private existingUser({ name, roles }: DaemonCaller): { user: string; primary: string } | undefined {
    const { users, groupsByGid } = accountsOf(this.policy);
    const user = [`_${name}`, name]
      .flatMap((candidate) => users.get(candidate) ?? [])
      .find(
        ({ name, uid, line }) =>
          uid !== 0n &&
          line.source.fields.at(-1)?.text.endsWith('/nologin') &&
          canJoin(this.policy, name, roles),
      );
    return user && { user: user.name, primary: groupsByGid.get(user.gid)?.[0]?.name ?? String(user.gid) };
  }

  private newUser(service: string): { user: string; primary: string } {
    const { userNames, linesByName, linesByGid, users } = accountsOf(this.policy);
    const { loginNameLength, groupNameLength } = limitsOf(this.policy);
    const longest = Math.max(2, Math.min(loginNameLength, groupNameLength));
    const isTaken = (name: string): boolean =>
      userNames.has(name) || linesByName.has(name) || this.created.some((user) => user.name === name);
    let name = `_${service}`.slice(0, longest);
    for (let number = 2; isTaken(name); number++)
      name = `_${service}`.slice(0, Math.max(1, longest - String(number).length)) + number;

    const used = new Set([...users.values()].flatMap(({ uid, gid }) => [uid, gid]));
    let id = (this.created.at(-1)?.id ?? FIRST_DAEMON_ID - 1) + 1;
    while (used.has(BigInt(id)) || linesByGid.has(BigInt(id))) id++;
    this.created.push({ name, id, service });
    return { user: name, primary: this.additions.group(name, id) };
  }
}

interface Value {
  readonly name: string;
  readonly text: string;
  readonly present: Variable | undefined;
}

/** Changes the assignments that count, and puts new ones after the one that starts the daemon. */
function assign(starter: Variable, values: readonly Value[]): Change[] {
  const changes: Change[] = [];
  const added: string[] = [];
  for (const { name, text, present } of values) {
    const value = /^[\w.,-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
    if (!present || (isDefaultsFile(present.file) && present.file !== starter.file))
      added.push(`${name}=${value}`);
    else if (present.literal || present.value !== '')
      changes.push(editIn(present.file, { ...present.valueSpan, newText: value }));
    else changes.push(below(present, [`${name}=${value}`]));
  }
  return added.length > 0 ? [...changes, below(starter, added)] : changes;
}

/** On the lines below an assignment, unless what follows it on its line might run on into them. */
function below({ file, end }: Variable, lines: readonly string[]): Change {
  const next = nextLineAt(file.text, end);
  const rest = file.text.slice(end, next).replace(/"[^"\\$`]*"|'[^']*'/g, '');
  const isSimple = /^[\w \t=,./:-]*(?:[ \t]#.*)?\n?$/.test(rest);
  return editIn(
    file,
    isSimple ? insertLines(file.text, next, lines) : { start: end, end, newText: `; ${lines.join(' ')}` },
  );
}

/** Before the NIS entries that end the file, which would otherwise answer first. */
function appendUsers(file: PasswdFile, users: readonly NewUser[]): Change {
  const { lines } = file.tree;
  const lastUser = lines.findLastIndex((line) => passwdLineKind(line) === 'user');
  const nis = lines.slice(lastUser + 1).find((line) => passwdLineKind(line) === 'nis');
  const ageing = file.kind === 'master.passwd' ? '::0:0' : '';
  const texts = users.map(
    ({ name, id, service }) =>
      `${name}:*:${id}:${id}${ageing}:${service} pseudo-user:/nonexistent:/sbin/nologin`,
  );
  return editIn(file, insertLines(file.text, nis?.start ?? file.text.length, texts));
}
