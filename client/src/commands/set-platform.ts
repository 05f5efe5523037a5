import { ConfigurationTarget, workspace, type Uri } from 'vscode';
import { SET_PLATFORM_REQUEST, type SetPlatformParams } from '../../../server/src/lsp/protocol';
import { activePolicy } from '../active-policy';
import { requestEdit } from '../request-edit';
import type { Server } from '../server';
import { inOneDialogue } from '../ui/dialogue';
import { pick } from '../ui/pickers';

export const PLATFORMS = ['Linux', 'NetBSD', 'FreeBSD', 'OpenBSD', 'macOS'];

/** Sets the platform in rbac-policy.json, where the command line reads it too, or else in the user's settings. */
export async function setPlatform(server: Server): Promise<void> {
  const chosen = await inOneDialogue(() => askPlatform(server));
  if (!chosen) return;
  const { uri, platform, inFile } = chosen;
  if (!inFile)
    return workspace.getConfiguration('rbacPolicy').update('platform', platform, ConfigurationTarget.Global);

  const unsaved = new Set(workspace.textDocuments.filter((document) => document.isDirty));
  const params: SetPlatformParams = { uri: uri.toString(), platform };
  for (const document of await requestEdit(server, SET_PLATFORM_REQUEST, params))
    if (!unsaved.has(document)) await document.save();
}

async function askPlatform(
  server: Server,
): Promise<{ uri: Uri; platform: string; inFile: boolean } | undefined> {
  const policy = await activePolicy(server);
  if (!policy) return undefined;
  const { uri, status } = policy;
  // Opening /etc/sudoers alone must not leave a configuration file in /etc.
  const inFile = status.configUri !== undefined || workspace.getWorkspaceFolder(uri) !== undefined;

  const items = PLATFORMS.map((label) => ({
    label,
    description: label === status.platform ? 'current' : '',
  }));
  const picked = await pick(items, {
    title: `Platform of ${status.name}`,
    placeholder: `The choice is kept in ${inFile ? 'rbac-policy.json' : 'your user settings'}`,
  });
  return picked && { uri, platform: picked.label.toLowerCase(), inFile };
}
