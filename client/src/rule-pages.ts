import { Uri, workspace, type TextDocumentContentProvider } from 'vscode';

/**
 * package.json has this scheme open in the Markdown preview. A link to a file would open as source, and a link
 * to a command does nothing in a hover.
 */
export const PAGE_SCHEME = 'rbac-policy-docs';

export function linkToRule(rule: string): Uri {
  return Uri.from({ scheme: PAGE_SCHEME, path: `/rules/${rule}.md` });
}

/** The rules' pages and those that they link to. They come with the extension: no network, no server. */
export class RulePages implements TextDocumentContentProvider {
  private readonly folder: Uri;

  constructor(extensionUri: Uri) {
    this.folder = Uri.joinPath(extensionUri, 'docs');
  }

  async rules(): Promise<string[]> {
    const entries = await workspace.fs.readDirectory(Uri.joinPath(this.folder, 'rules'));
    return entries.map(([name]) => name.replace(/\.md$/, '')).filter((name) => name !== 'README');
  }

  async provideTextDocumentContent({ path }: Uri): Promise<string> {
    if (!/^(\/rules)?\/[\w-]+\.md$/.test(path)) throw new Error(`${path} is not a page of the manual`);
    return new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(this.folder, path)));
  }
}
