import { TabInputText, Uri, window, workspace, type QuickPickItem } from 'vscode';
import { POLICIES_REQUEST, type ListedPolicy, type PolicyStatus } from '../../server/src/lsp/protocol';
import { activeFile } from './active-file';
import { workingFileOf } from './documents';
import type { Server } from './server';
import { offerCommand } from './ui/notify';
import { pick, separator } from './ui/pickers';
import { withoutIcons } from './ui/text';

export interface ActivePolicy {
  /** One of the policy's files, by which requests name it. */
  readonly uri: Uri;
  readonly status: PolicyStatus;
}

/** For a command that makes no sense for some policies. If none suits, any will do, and the command says why not. */
export type Suits = (policy: ActivePolicy) => boolean;

export const hasRoles: Suits = ({ status }) =>
  status.roles > 0 || status.files.some(({ kind }) => kind === 'header');

/**
 * The policy that a command is meant for: that of the given or the active file, or the only one there is, or the
 * one that the user chooses. If there is none, the user has been told.
 */
export async function activePolicy(
  server: Server,
  given?: Uri,
  suits: Suits = () => true,
): Promise<ActivePolicy | undefined> {
  await server.start();
  const file = given ?? activeFile();
  const uri = file && workingFileOf(file);
  const status = uri && (await server.statusOf(uri));
  return uri && status ? { uri, status } : choosePolicy(server, suits);
}

export async function choosePolicy(server: Server, suits: Suits): Promise<ActivePolicy | undefined> {
  const listed = await server.request<ListedPolicy[]>(POLICIES_REQUEST, {});
  const all = listed.map((policy) => ({ ...policy, uri: Uri.parse(policy.uri) }));
  const candidates = all.some(suits) ? all.filter(suits) : all;
  if (candidates.length === 0)
    return offerCommand(
      'No policy was found. Open a sudoers file, a group file or a role header, or start one.',
      'New Policy…',
      'rbacPolicy.newPolicy',
    );
  if (candidates.length === 1) return candidates[0];
  return (await pick(itemsOf(candidates), { placeholder: 'Which policy?' }))?.policy;
}

type PolicyItem = QuickPickItem & { readonly policy?: ActivePolicy };

function itemsOf(policies: readonly (ActivePolicy & { readonly isHost: boolean })[]): PolicyItem[] {
  const open = new Set(
    window.tabGroups.all
      .flatMap((group) => group.tabs)
      .flatMap(({ input }) => (input instanceof TabInputText ? input.uri.toString() : [])),
  );
  const sections: Record<string, PolicyItem[]> = { open: [], hosts: [], 'templates and other files': [] };
  for (const policy of policies) {
    const { uri, status, isHost } = policy;
    const isOpen = status.files.some((file) => open.has(file.uri));
    sections[isOpen ? 'open' : isHost ? 'hosts' : 'templates and other files']?.push({
      label: `$(${isHost ? 'server' : 'file-code'}) ${withoutIcons(status.name)}`,
      description: withoutIcons(workspace.asRelativePath(uri) + (isHost ? ` · ${status.platform}` : '')),
      policy,
    });
  }
  const byPlace = (a: PolicyItem, b: PolicyItem): number =>
    (a.description ?? '').localeCompare(b.description ?? '', 'en', { numeric: true });
  return Object.entries(sections).flatMap(([label, items]) =>
    items.length > 0 ? [separator(label), ...items.sort(byPlace)] : [],
  );
}
