import { ConfigurationTarget, window, workspace } from 'vscode';
import { SET_PLATFORM_REQUEST, type SetPlatformParams } from '../../../server/src/lsp/protocol';
import { activePolicy } from '../active-policy';
import { requestEdit } from '../request-edit';
import type { Server } from '../server';

const PLATFORMS = ['NetBSD', 'FreeBSD', 'OpenBSD', 'Linux', 'macOS'];

/** Sets the platform in rbac-policy.json, where the command line reads it too, or else in the user's settings. */
export async function setPlatform(server: Server): Promise<void> {
  const policy = await activePolicy(server);
  if (!policy) return;
  const { uri, status } = policy;
  // Opening /etc/sudoers alone must not leave a configuration file in /etc.
  const inFile = status.configUri !== undefined || workspace.getWorkspaceFolder(uri) !== undefined;

  const items = PLATFORMS.map((label) => ({
    label,
    description: label === status.platform ? 'current' : '',
  }));
  const picked = await window.showQuickPick(items, {
    title: `Platform of ${status.name}`,
    placeHolder: `The choice is kept in ${inFile ? 'rbac-policy.json' : 'your user settings'}`,
  });
  if (!picked) return;

  const platform = picked.label.toLowerCase();
  if (!inFile)
    return workspace.getConfiguration('rbacPolicy').update('platform', platform, ConfigurationTarget.Global);

  const unsaved = new Set(workspace.textDocuments.filter((document) => document.isDirty));
  const params: SetPlatformParams = { uri: uri.toString(), platform };
  for (const document of await requestEdit(server, SET_PLATFORM_REQUEST, params))
    if (!unsaved.has(document)) await document.save();
}
