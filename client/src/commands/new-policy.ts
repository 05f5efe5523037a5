import { posix } from 'node:path';
import { FileType, Uri, window, workspace } from 'vscode';
import { NEW_POLICY_REQUEST, type SetPlatformParams } from '../../../server/src/lsp/protocol';
import { canBeChecked } from '../documents';
import { requestEdit } from '../request-edit';
import type { Server } from '../server';
import { inOneDialogue } from '../ui/dialogue';
import { tell } from '../ui/notify';
import { pick } from '../ui/pickers';
import { withoutIcons } from '../ui/text';
import { PLATFORMS } from './set-platform';

const title = 'New Policy';

/** Does what `rbac-policy init` does, and opens the file to start with. */
export async function newPolicy(server: Server): Promise<void> {
  const params = await inOneDialogue(async (): Promise<SetPlatformParams | undefined> => {
    const items = PLATFORMS.map((label) => ({
      label,
      description: label === 'NetBSD' ? 'sudoers, group and a header with three roles' : 'sudoers and group',
    }));
    const platform = await pick(items, { title, placeholder: 'For which system?' });
    const folder = platform && (await askFolder());
    return platform && folder && { uri: folder.toString(), platform: platform.label.toLowerCase() };
  });
  if (!params) return;

  const documents = await requestEdit(server, NEW_POLICY_REQUEST, params);
  for (const document of documents) await document.save();
  const names = documents.map(({ uri }) => posix.basename(uri.path));
  const first = documents[Math.max(0, names.indexOf('sudoers'))];
  if (!first) return;
  await window.showTextDocument(first, { preview: false });
  tell(`Created ${names.join(', ')}${names.length === 1 ? ' for the files that were there' : ''}.`);
}

async function askFolder(): Promise<Uri | undefined> {
  const roots = (workspace.workspaceFolders ?? []).filter(({ uri }) => canBeChecked(uri));
  if (roots.length === 0) {
    const options = { title, openLabel: 'Create Here', canSelectFolders: true, canSelectFiles: false };
    return (await window.showOpenDialog(options))?.[0];
  }
  const items = roots.map((root) => ({ label: withoutIcons(root.name), root }));
  const chosen = roots.length > 1 ? await pick(items, { title, placeholder: 'In which folder?' }) : items[0];
  if (!chosen) return undefined;
  const { uri } = chosen.root;
  const path = await window.showInputBox({
    title,
    placeHolder: 'The folder for its files, such as web1',
    prompt: "A policy is one host. Leave this empty to use the workspace's own folder.",
    validateInput: (text) => whyNotFolder(uri, text.trim()),
  });
  return path === undefined ? undefined : Uri.joinPath(uri, path.trim());
}

async function whyNotFolder(root: Uri, path: string): Promise<string | undefined> {
  if (/^([/\\~]|\w:)/.test(path) || path.split(/[/\\]/).includes('..'))
    return 'Name a folder inside the workspace.';
  const typeOf = (uri: Uri): Thenable<FileType | undefined> =>
    workspace.fs.stat(uri).then(
      ({ type }) => type,
      () => undefined,
    );
  const folder = Uri.joinPath(root, path);
  if (((await typeOf(folder)) ?? 0) & FileType.File) return 'That is a file.';
  const hasConfig = (await typeOf(Uri.joinPath(folder, 'rbac-policy.json'))) !== undefined;
  return hasConfig ? 'That folder has a policy already.' : undefined;
}
