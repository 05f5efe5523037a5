import { KAUTH_TABLE } from './kauth-table';

export type KauthScope =
  'generic' | 'system' | 'process' | 'network' | 'machdep' | 'device' | 'cred' | 'vnode';

/** A kauth action, or one request of an action. */
export interface KauthEntry {
  /** The request's name if it is one, otherwise the action's. */
  readonly name: string;
  readonly scope: KauthScope;
  readonly action: string;
  readonly request: string | undefined;
  readonly inNetbsd5: boolean;
  readonly inNetbsd10: boolean;
  /** False for notifications, hints and placeholders, which nobody is allowed or denied. */
  readonly isPrivilege: boolean;
  readonly meaning: string;
  /** The system calls and devices that lead to it, in words. May be empty. */
  readonly reachedBy: string;
}

let catalogue: Map<string, KauthEntry> | undefined;

/** Every action, each followed by its requests, by name. */
export function kauthCatalogue(): ReadonlyMap<string, KauthEntry> {
  return (catalogue ??= readTable());
}

export function kauthEntry(name: string): KauthEntry | undefined {
  return kauthCatalogue().get(name);
}

export function requestsOf(action: string): KauthEntry[] {
  return [...kauthCatalogue().values()].filter((entry) => entry.request && entry.action === action);
}

/** Whether being allowed `held` allows `wanted`: an action covers all its requests. */
export function covers(held: KauthEntry, wanted: KauthEntry): boolean {
  return held === wanted || held.name === wanted.action;
}

/** The scope that a constant such as KAUTH_SCOPE_NETWORK names. */
export function kauthScopeNamed(constant: string): KauthScope | undefined {
  return [...kauthCatalogue().values()].find(({ scope }) => constant === `KAUTH_SCOPE_${scope.toUpperCase()}`)
    ?.scope;
}

function readTable(): Map<string, KauthEntry> {
  const entries = new Map<string, KauthEntry>();
  let scope: KauthScope = 'generic';
  let stem = '';
  for (const row of KAUTH_TABLE.trim().split('\n')) {
    if (row.startsWith('[')) {
      scope = row.slice(1, -1) as KauthScope;
      continue;
    }
    const [word = '', release, meaning = '', reachedBy = ''] = row.split('|');
    const request = word.startsWith(' ') ? `KAUTH_REQ_${stem}_${word.trim()}` : undefined;
    if (!request) stem = `${scope.toUpperCase()}_${word}`;
    const action = `KAUTH_${stem}`;
    const name = request ?? action;
    entries.set(name, {
      name,
      scope,
      action,
      request,
      inNetbsd5: release !== '10',
      inNetbsd10: release !== '5',
      isPrivilege: !/^(Notification|Hint|Placeholder)\b/.test(meaning),
      meaning,
      reachedBy,
    });
  }
  return entries;
}
