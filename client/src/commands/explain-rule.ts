import { commands, extensions, languages, Uri, window, workspace, type QuickPickItem } from 'vscode';

export const EXPLAIN_COMMAND = 'rbacPolicy.explainRule';

/** Shows a rule's page, rendered. The pages come with the extension, so this needs no network and no server. */
export async function explainRule(extensionUri: Uri, given?: string): Promise<void> {
  const folder = Uri.joinPath(extensionUri, 'docs', 'rules');
  const rules = (await workspace.fs.readDirectory(folder))
    .map(([name]) => name.replace(/\.md$/, ''))
    .filter((name) => name !== 'README');
  const rule = given ?? (await pickRule(folder, rules));
  if (rule === undefined) return;
  if (!rules.includes(rule)) return void window.showErrorMessage(`There is no rule named "${rule}".`);

  const page = Uri.joinPath(folder, `${rule}.md`);
  const canRender = extensions.getExtension('vscode.markdown-language-features') !== undefined;
  await commands.executeCommand(canRender ? 'markdown.showPreviewToSide' : 'vscode.open', page);
}

/** A link that runs the command for one rule. */
export function linkToRule(rule: string): Uri {
  return Uri.from({ scheme: 'command', path: EXPLAIN_COMMAND, query: JSON.stringify([rule]) });
}

/** Offers every rule with its summary, and those that the active file breaks first. */
async function pickRule(folder: Uri, rules: string[]): Promise<string | undefined> {
  const uri = window.activeTextEditor?.document.uri;
  const codes = (uri ? languages.getDiagnostics(uri) : []).map(({ code }) => code);
  const broken = new Set(codes.map((code) => (typeof code === 'object' ? code.value : code)));
  const ordered = rules.toSorted(
    (one, other) => Number(broken.has(other)) - Number(broken.has(one)) || one.localeCompare(other),
  );
  const items = ordered.map(async (rule): Promise<QuickPickItem> => {
    const page = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, `${rule}.md`)));
    const summary = page.split('\n\n')[1]?.replaceAll('\n', ' ').replaceAll('`', '');
    return { label: rule, description: broken.has(rule) ? 'in this file' : '', detail: summary };
  });
  const options = { placeHolder: 'Rule to explain', matchOnDetail: true };
  return (await window.showQuickPick(Promise.all(items), options))?.label;
}
