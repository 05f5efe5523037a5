import { commands, ConfigurationTarget, workspace } from 'vscode';
import { FIX_ALL_KIND } from '../../../server/src/lsp/protocol';
import { tell } from '../ui/notify';

export async function fixAll(): Promise<void> {
  await commands.executeCommand('editor.action.codeAction', { kind: FIX_ALL_KIND, apply: 'first' });
}

/** Adds our fix-all to `editor.codeActionsOnSave`, for the workspace if there is one, and keeps the rest. */
export async function enableFixOnSave(): Promise<void> {
  const inWorkspace = workspace.workspaceFolders !== undefined;
  const editor = workspace.getConfiguration('editor', null);
  const values = editor.inspect<Record<string, unknown> | string[]>('codeActionsOnSave');
  const old = inWorkspace ? values?.workspaceValue : values?.globalValue;
  const actions = Array.isArray(old)
    ? [...new Set([...old, FIX_ALL_KIND])]
    : { ...old, [FIX_ALL_KIND]: 'explicit' };

  const target = inWorkspace ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
  await editor.update('codeActionsOnSave', actions, target);
  tell(
    `Saving now applies the fixes that change nobody's access. To stop that, remove ${FIX_ALL_KIND} from ` +
      `editor.codeActionsOnSave in the ${inWorkspace ? 'workspace' : 'user'} settings.`,
  );
}
