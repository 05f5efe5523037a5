import type { Assignment } from '../../syntax/shell/tree';
import { derived } from '../../util/derived';
import { baseName, parentOf } from '../../util/paths';
import type { Policy, ShellFile } from '../policy';

/** An assignment, with its file. */
export interface Variable extends Assignment {
  readonly file: ShellFile;
}

/** What rc.subr is told about one script of /etc/rc.d. Each variable is the assignment that counts. */
export interface Service {
  readonly name: string;
  readonly user: Variable | undefined;
  readonly group: Variable | undefined;
  readonly groups: Variable | undefined;
  readonly chroot: Variable | undefined;
}

const CREDENTIAL = /^(.+)_(user|group|groups|chroot)$/;

/** The services that rc.conf gives a user, groups or a root directory. Other systems' rc.subr has other rules. */
export const servicesOf = derived((policy: Policy): Service[] => {
  if (policy.platform !== 'netbsd') return [];
  const names = new Set<string>();
  for (const file of policy.rcConf) {
    for (const assignment of file.tree.assignments) {
      const credential = credentialOf(policy, assignment);
      if (credential) names.add(credential.service);
    }
  }
  return [...names].map((name) => serviceNamed(policy, name));
});

export function serviceNamed(policy: Policy, name: string): Service {
  const variable = (suffix: string): Variable | undefined => variableOf(policy, name, `${name}_${suffix}`);
  return {
    name,
    user: variable('user'),
    group: variable('group'),
    groups: variable('groups'),
    chroot: variable('chroot'),
  };
}

/** The last assignment that a service's script sees. It reads rc.conf, then its own file in rc.conf.d. */
export function variableOf(policy: Policy, service: string, name: string): Variable | undefined {
  const { shared, own } = variablesOf(policy);
  return own.get(service)?.get(name) ?? shared.get(name);
}

/** Whether a variable holds something. Undefined where only running the file would tell. */
export function isSet(variable: Variable | undefined): boolean | undefined {
  if (!variable) return false;
  return variable.value === undefined ? undefined : variable.value !== '';
}

/** The names and numbers in a `_group` or `_groups` variable. */
export function groupsIn(variable: Variable | undefined): string[] {
  return variable?.value?.split(/[,\s]+/).filter(Boolean) ?? [];
}

/** Whether a switch such as `sshd=YES` is on, as rc.subr reads it. Undefined if it is absent or cannot be told. */
export function isOn(variable: Variable | undefined): boolean | undefined {
  return variable?.value === undefined ? undefined : /^(?:yes|true|on|1)$/i.test(variable.value);
}

/** An upgrade of the system replaces defaults/rc.conf, so it is not the administrator's to edit. */
export function isDefaultsFile({ path }: { readonly path: string }): boolean {
  return baseName(parentOf(path)) === 'defaults';
}

/** The service that alone reads a file of rc.conf.d. */
function readerOf(file: ShellFile): string | undefined {
  return baseName(parentOf(file.path)) === 'rc.conf.d' ? baseName(file.path) : undefined;
}

/** The service and the setting of an assignment such as `ntpd_user=`. */
export function credentialOf(
  policy: Policy,
  { name }: Assignment,
): { service: string; setting: string } | undefined {
  const [, service, setting] = CREDENTIAL.exec(name) ?? [];
  if (service === undefined || setting === undefined) return undefined;
  // Beside `shop=YES`, `shop_db_user` is a setting of that script's own, and names no account of the host.
  const { shared, own } = variablesOf(policy);
  const isService = (name: string): boolean => shared.has(name) || own.has(name);
  const words = service.split('_', 8);
  const belongsToAnother = words.some((_, count) => count > 0 && isService(words.slice(0, count).join('_')));
  return isService(service) || !belongsToAnother ? { service, setting } : undefined;
}

const variablesOf = derived((policy: Policy) => {
  const shared = new Map<string, Variable>();
  const own = new Map<string, Map<string, Variable>>();
  for (const file of policy.rcConf) {
    const reader = readerOf(file);
    const variables = reader === undefined ? shared : (own.get(reader) ?? new Map<string, Variable>());
    if (reader !== undefined) own.set(reader, variables);
    for (const assignment of file.tree.assignments) variables.set(assignment.name, { ...assignment, file });
  }
  return { shared, own };
});
