import { commands, workspace, type ExtensionContext, type Uri } from 'vscode';
import { CONVERT_COMMAND, SHOW_PLACES_COMMAND, START_RENAME_COMMAND } from '../../server/src/lsp/protocol';
import { registerAccessViews } from './access/views';
import { canUser, whoCan } from './commands/ask';
import { convertFile } from './commands/convert-file';
import { explainRule } from './commands/explain-rule';
import { addUserToGroup, removeUser } from './commands/edit-accounts';
import { editRoles, ROLE_COMMANDS } from './commands/edit-roles';
import { enableFixOnSave, fixAll } from './commands/fix-all';
import { generateGroups } from './commands/generate-groups';
import { MENU_COMMAND, showMenu } from './commands/menu';
import { newPolicy } from './commands/new-policy';
import { setPlatform } from './commands/set-platform';
import { showPlaces } from './commands/show-places';
import { startRename } from './commands/start-rename';
import { reportCursor } from './cursor';
import { offerLanguage } from './offer-language';
import { adoptPlainFiles } from './plain-files';
import { PAGE_SCHEME, RulePages } from './rule-pages';
import { Server } from './server';
import { startWhenNeeded } from './start-when-needed';
import { showStatus } from './status-item';
import { PREVIEW_SCHEME, Previews } from './ui/previews';

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  const server = (running = new Server(context));
  const pages = new RulePages(context.extensionUri);
  const previews = new Previews();
  context.subscriptions.push(
    workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, previews),
    commands.registerCommand('rbacPolicy.removeUser', () => removeUser(server, previews)),
    commands.registerCommand('rbacPolicy.addUserToGroup', () => addUserToGroup(server, previews)),
    workspace.registerTextDocumentContentProvider(PAGE_SCHEME, pages),
    commands.registerCommand('rbacPolicy.generateGroups', (uri?: Uri) => generateGroups(server, uri)),
    commands.registerCommand('rbacPolicy.setPlatform', () => setPlatform(server)),
    commands.registerCommand('rbacPolicy.fixAll', fixAll),
    commands.registerCommand('rbacPolicy.enableFixOnSave', enableFixOnSave),
    commands.registerCommand('rbacPolicy.restartServer', () => server.restart()),
    commands.registerCommand('rbacPolicy.showLog', () => server.log.show()),
    commands.registerCommand('rbacPolicy.explainRule', () => explainRule(pages)),
    commands.registerCommand(CONVERT_COMMAND, convertFile.bind(null, server)),
    commands.registerCommand(SHOW_PLACES_COMMAND, showPlaces.bind(null, server)),
    commands.registerCommand(START_RENAME_COMMAND, startRename),
    commands.registerCommand('rbacPolicy.canUser', () => canUser(server)),
    commands.registerCommand('rbacPolicy.whoCan', () => whoCan(server)),
    commands.registerCommand('rbacPolicy.newPolicy', () => newPolicy(server)),
    commands.registerCommand(MENU_COMMAND, () => showMenu(server, context.extension)),
    ...Object.entries(ROLE_COMMANDS).map(([id, ask]) =>
      commands.registerCommand(id, () => editRoles(server, ask)),
    ),
    registerAccessViews(server, context.extensionUri),
    showStatus(server),
    reportCursor(server),
    adoptPlainFiles(server),
    offerLanguage(server),
    startWhenNeeded(server),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
