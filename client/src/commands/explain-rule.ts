import { commands, languages, ViewColumn, window, type QuickPickItem } from 'vscode';
import { linkToRule, type RulePages } from '../rule-pages';

/** Offers every rule with its summary, those that the active file breaks first, and opens the chosen page. */
export async function explainRule(pages: RulePages): Promise<void> {
  const options = { placeHolder: 'Rule to explain', matchOnDetail: true };
  const picked = await window.showQuickPick(itemsOf(pages), options);
  if (picked) await commands.executeCommand('vscode.open', linkToRule(picked.label), ViewColumn.Beside);
}

async function itemsOf(pages: RulePages): Promise<QuickPickItem[]> {
  const uri = window.activeTextEditor?.document.uri;
  const codes = (uri ? languages.getDiagnostics(uri) : []).map(({ code }) => code);
  const broken = new Set(codes.map((code) => (typeof code === 'object' ? code.value : code)));
  const rules = (await pages.rules()).sort(
    (one, other) => Number(broken.has(other)) - Number(broken.has(one)) || one.localeCompare(other),
  );
  return Promise.all(
    rules.map(async (rule) => {
      const page = await pages.provideTextDocumentContent(linkToRule(rule));
      const summary = page.split('\n\n')[1]?.replaceAll('\n', ' ').replaceAll('`', '');
      return { label: rule, description: broken.has(rule) ? 'in this file' : '', detail: summary };
    }),
  );
}
