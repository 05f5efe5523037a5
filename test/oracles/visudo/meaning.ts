// What a policy says, in one shape from our trees and from `cvtsudoers -f json`.
import { SUDO_SETTINGS } from '../../../server/src/facts/sudo-defaults';
import { entriesOfKind } from '../../../server/src/policy/sudoers/entries';
import { grantsOfRule } from '../../../server/src/policy/sudoers/grants';
import { secondsOf } from '../../../server/src/syntax/sudoers/values';

const ALIAS_KEYS = {
  User_Alias: 'User_Aliases',
  Runas_Alias: 'Runas_Aliases',
  Host_Alias: 'Host_Aliases',
  Cmnd_Alias: 'Command_Aliases',
};
const TAG_KEYS = {
  PASSWD: 'authenticate',
  EXEC: 'noexec',
  SETENV: 'setenv',
  LOG_INPUT: 'log_input',
  LOG_OUTPUT: 'log_output',
  MAIL: 'send_mail',
  FOLLOW: 'sudoedit_follow',
  INTERCEPT: 'intercept',
};
const OPTION_KEYS = {
  CWD: 'runcwd',
  CHROOT: 'runchroot',
  ROLE: 'role',
  TYPE: 'type',
  TIMEOUT: 'command_timeout',
  NOTBEFORE: 'notbefore',
  NOTAFTER: 'notafter',
};
const OPERATIONS = { '=': 'list_assign', '+=': 'list_add', '-=': 'list_remove' };
const OUR_PREFIXES = {
  alias: 'alias ',
  id: 'id #',
  group: 'group ',
  'group-id': 'group #',
  'external-group': 'external ',
  'external-group-id': 'external #',
  netgroup: 'netgroup ',
  address: 'address ',
};
const THEIR_PREFIXES = {
  userid: 'id #',
  usergroup: 'group ',
  usergid: 'group #',
  nonunixgroup: 'external ',
  nonunixgid: 'external #',
  netgroup: 'netgroup ',
  networkaddr: 'address ',
};

/** Bytes that are not UTF-8 do not survive the trip, and ids are printed as numbers. */
function comparable(text) {
  const printed = (digits) => (Math.abs(digits) < 2 ** 32 ? Number(digits) >>> 0 : digits);
  return text
    .toWellFormed()
    .replace(/\uFFFD+/g, '\uFFFD')
    .replace(/(?:id )?#(-?\d+)$/, (_, digits) => `#${printed(digits)}`);
}

function ourItem({ kind, name, negated, args, digests = [] }) {
  const sums = Object.values(
    Object.fromEntries(digests.map(({ algorithm, value }) => [algorithm, `${algorithm}:${value} `])),
  );
  return comparable(
    `${sums.join('')}${negated ? '!' : ''} ${OUR_PREFIXES[kind] ?? ''}${name}${args ? ` ${args.text}` : ''}`,
  );
}

function theirItem({ negated, ...rest }, isGroupList) {
  const [[key, name], ...digests] = Object.entries(rest);
  const prefix = key.endsWith('alias') ? 'alias ' : isGroupList === true ? '' : (THEIR_PREFIXES[key] ?? '');
  return comparable(
    `${digests.map((digest) => `${digest.join(':')} `).join('')}${negated ? '!' : ''} ${prefix}${name}`,
  );
}

function ourSetting({ name: { text: name }, operator, value }) {
  if (!value) return { [name]: operator === 'on' };
  const text = comparable(value.text);
  if (SUDO_SETTINGS.get(name).type !== 'list') return { [name]: text };
  return { operation: OPERATIONS[operator], [name]: text.split(/[ \t]+/).filter(Boolean) };
}

/** Dates are compared only for being there: cvtsudoers prints them converted. */
function optionValue(key, value) {
  // A timeout of zero, or one that overflows, is none.
  if (typeof value === 'number') return (value | 0) > 0 ? value : undefined;
  return key.startsWith('not') ? true : typeof value === 'string' ? comparable(value) : value;
}

/**
 * Leaves out what cvtsudoers does not print faithfully: a role or type on its own, dates on their own, a change
 * of dates or timeout within a list, and SETENV in a list with ALL, which implies it.
 */
function printable({ role, type, notbefore, notafter, command_timeout, setenv, ...rest }, isFirst, hasAll) {
  const dates = Object.keys(rest).some((key) => !key.startsWith('run')) ? { notbefore, notafter } : {};
  return {
    ...rest,
    ...(isFirst ? { command_timeout, ...dates } : {}),
    ...(role && type ? { role, type } : {}),
    setenv: hasAll ? undefined : setenv,
  };
}

function ourGrant({ clause, written: { privilege, spec } }) {
  const { users, hosts, runas, command } = clause;
  const { tags, options } = clause.effects;
  const effects = {};
  for (const { family, on } of Object.values(tags)) effects[TAG_KEYS[family]] = family === 'EXEC' ? !on : on;
  for (const { name, value } of Object.values(options))
    effects[OPTION_KEYS[name]] = optionValue(
      OPTION_KEYS[name],
      name === 'TIMEOUT' ? secondsOf(value.text) : value.text,
    );
  return {
    users: users.map(ourItem),
    hosts: hosts.map(ourItem),
    runasUsers:
      runas && runas.users.length + runas.groups.length === 0 ? [' '] : (runas?.users.map(ourItem) ?? []),
    runasGroups: runas?.groups.map(ourItem) ?? [],
    effects: printable(
      effects,
      spec === privilege.specs[0],
      privilege.specs.some(({ command }) => command.kind === 'all'),
    ),
    command: ourItem(command),
  };
}

export function ourMeaning(policy) {
  const entries = (kind) => entriesOfKind(policy, kind).map(({ entry }) => entry);
  return {
    settings: entries('defaults').flatMap(({ binding, settings }) =>
      settings.map((setting) => ({ binding: binding.map(ourItem), ...ourSetting(setting) })),
    ),
    aliases: Object.fromEntries(
      entries('alias').flatMap(({ aliasKind, definitions }) =>
        definitions.map(({ name, items }) => [`${ALIAS_KEYS[aliasKind]} ${name.text}`, items.map(ourItem)]),
      ),
    ),
    grants: entriesOfKind(policy, 'rule').flatMap(({ file, entry }) =>
      grantsOfRule(file, entry).map(ourGrant),
    ),
  };
}

export function theirMeaning(json) {
  // This version prints some options as bare pairs within an array.
  const mended = json
    .replace(/^ +("(?:runcwd|runchroot|role|type)": ".*"),?$/gm, '{ $1 },')
    .replace(/\}\n(?= +\{ ")/g, '},\n')
    .replace(/,(?=\n *\])/g, '');
  const all = JSON.parse(mended.trim() || '{}');
  const items = (list = [], isGroupList = false) => list.map((item) => theirItem(item, isGroupList));
  const settingOf = (option) =>
    Object.fromEntries(
      Object.entries(option).map(([key, value]) => [
        key,
        typeof value === 'string' ? comparable(value) : Array.isArray(value) ? value.map(comparable) : value,
      ]),
    );
  return {
    settings: (all.Defaults ?? []).flatMap(({ Binding, Options }) =>
      Options.map((option) => ({ binding: items(Binding), ...settingOf(option) })),
    ),
    aliases: Object.fromEntries(
      Object.values(ALIAS_KEYS).flatMap((key) =>
        Object.entries(all[key] ?? {}).map(([name, list]) => [`${key} ${name}`, items(list)]),
      ),
    ),
    grants: (all.User_Specs ?? []).flatMap(({ User_List, Host_List, Cmnd_Specs }) =>
      Cmnd_Specs.flatMap(({ runasusers, runasgroups, Options = [], SELinux_Spec = [], Commands }) =>
        Commands.map((command) => ({
          users: items(User_List),
          hosts: items(Host_List),
          runasUsers: items(runasusers),
          runasGroups: items(runasgroups, true),
          effects: printable(
            Object.fromEntries(
              [...Options, ...SELinux_Spec]
                .flatMap(Object.entries)
                .map(([key, value]) => [key, optionValue(key, value)]),
            ),
            command === Cmnd_Specs[0].Commands[0],
            Cmnd_Specs.some(({ Commands }) => Commands.some(({ command }) => command === 'ALL')),
          ),
          command: theirItem(command),
        })),
      ),
    ),
  };
}
