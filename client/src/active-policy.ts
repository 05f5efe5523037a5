import { TabInputText, window, workspace, type Uri } from 'vscode';
import type { PolicyStatus } from '../../server/src/lsp/protocol';
import type { Server } from './server';
import { tell } from './ui/notify';
import { withoutIcons } from './ui/text';

export interface ActivePolicy {
  /** One of the policy's files, by which requests name it. */
  readonly uri: Uri;
  readonly status: PolicyStatus;
}

/** The policy that a command is meant for. If there is none, the user has been told. */
export async function activePolicy(server: Server, given?: Uri): Promise<ActivePolicy | undefined> {
  await server.start();
  const active = given ?? window.activeTextEditor?.document.uri;
  const found = await policiesOf(server, active ? [active] : []);
  // From a walkthrough or a view there is no active editor, so the open files decide.
  const open = window.tabGroups.all
    .flatMap((group) => group.tabs)
    .flatMap(({ input }) => (input instanceof TabInputText ? [input.uri] : []));
  const candidates = found.length > 0 || given ? found : await policiesOf(server, open);

  if (candidates.length > 1) {
    const items = candidates.map((policy) => ({
      label: withoutIcons(policy.status.name),
      description: withoutIcons(workspace.asRelativePath(policy.uri)),
      policy,
    }));
    return (await window.showQuickPick(items, { placeHolder: 'Which policy?' }))?.policy;
  }
  if (candidates.length === 0) tell('Open a sudoers file, a group file or a role header first.');
  return candidates[0];
}

async function policiesOf(server: Server, uris: Uri[]): Promise<ActivePolicy[]> {
  const policies = new Map<string, ActivePolicy>();
  for (const uri of uris) {
    const status = await server.statusOf(uri);
    if (status) policies.set(`${status.rootUri} ${status.name}`, { uri, status });
  }
  return [...policies.values()];
}
