import {
  covers,
  kauthCatalogue,
  type KauthEntry,
  kauthEntry,
  kauthScopeNamed,
  requestsOf,
} from '../../facts/kauth';
import { occurrenceAt } from '../../policy/occurrences';
import type { Policy, SourceFile } from '../../policy/policy';
import { holdersOf } from '../../policy/roles/holders';
import { rolesAllowing, rolesOf } from '../../policy/roles/roles';
import { unique } from '../../util/collections';
import { code } from '../../util/markdown';
import { countOf } from '../../util/wording';
import type { Hover } from './hover';
import { describeKauth, kauthUses } from './kauth-text';
import { codeList, layOut } from './layout';

/** On the name of a kauth scope, action or request. */
export function kauthHover(policy: Policy, file: SourceFile, offset: number): Hover | undefined {
  const occurrence = occurrenceAt(policy, file, offset);
  if (occurrence?.kind !== 'kauth') return undefined;
  const { name, start, end } = occurrence;
  const entry = kauthEntry(name);
  const markdown = entry ? describeEntry(policy, entry) : describeScope(name);
  return markdown === undefined ? undefined : { start, end, markdown };
}

function describeEntry(policy: Policy, entry: KauthEntry): string {
  const requests = entry.request ? [] : requestsOf(entry.action);
  // What is left of KAUTH_REQ_NETWORK_BIND_PORT after its action's words.
  const shortNames = requests.map(({ name }) => name.slice(`${entry.action}_REQ_`.length));
  return layOut(
    [describeKauth(entry)],
    [
      ...(requests.length > 0 ? [`Requests: ${codeList(shortNames)}`] : []),
      ...kauthUses(policy, [entry]),
      ...(entry.isPrivilege ? rolesText(policy, entry) : []),
    ],
  );
}

function rolesText(policy: Policy, entry: KauthEntry): string[] {
  const { roles, source } = rolesOf(policy);
  const whole = rolesAllowing(policy, entry);
  const partial = roles.filter(
    ({ kauth }) => !kauth.includes(entry) && kauth.some((held) => covers(entry, held)),
  );
  const items: string[] = [];
  if (whole.length > 0) items.push(`Allowed by: ${codeList(whole.map(({ name }) => name))}`);
  if (whole.length > 0 && policy.group) {
    const users = unique(whole.flatMap((role) => holdersOf(policy, role).map(({ user }) => user)));
    items.push(users.length > 0 ? `Held by: ${codeList(users)}` : 'Held by nobody');
  }
  if (partial.length > 0) items.push(`Allowed in part by: ${codeList(partial.map(({ name }) => name))}`);
  return items.length === 0 && source !== 'none' ? ['No role allows it'] : items;
}

function describeScope(constant: string): string | undefined {
  const scope = kauthScopeNamed(constant);
  if (!scope) return undefined;
  const actions = [...kauthCatalogue().values()].filter((entry) => entry.scope === scope && !entry.request);
  return layOut(
    [`**kauth scope** ${code(`org.netbsd.kauth.${scope}`)}`],
    [
      `Has ${countOf(actions.length, 'action')}: ${codeList(
        actions.map(({ name }) => name),
        4,
      )}`,
    ],
  );
}
