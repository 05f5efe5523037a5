import { SymbolKind, type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import { NAMED_KINDS, outlineOf, type OutlineItem } from '../features/outline';
import { placeIn } from '../policy/policy';
import { addIfNew } from '../util/collections';
import { baseName } from '../util/paths';
import { hasInOrder } from '../util/spelling';
import { rangeIn, type Session, type Subject } from './session';

const KINDS: Record<OutlineItem['kind'], SymbolKind> = {
  role: SymbolKind.Constant,
  group: SymbolKind.Namespace,
  user: SymbolKind.Field,
  alias: SymbolKind.Variable,
  rule: SymbolKind.Function,
  defaults: SymbolKind.Property,
  include: SymbolKind.Module,
  path: SymbolKind.File,
};

const MOST_WORKSPACE_SYMBOLS = 2_000;

export function documentSymbols(
  session: Session,
  { policy, file }: Subject,
): DocumentSymbol[] | SymbolInformation[] {
  const items = outlineOf(policy, file);
  if (!session.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport)
    return items.map((item) => ({
      name: item.name,
      kind: KINDS[item.kind],
      location: session.locationOf(policy, placeIn(file, item)),
    }));
  return items.map((item) => ({
    name: item.name,
    detail: item.detail,
    kind: KINDS[item.kind],
    range: rangeIn(file, item),
    selectionRange: rangeIn(file, item.selection),
  }));
}

export function workspaceSymbols(session: Session, query: string): SymbolInformation[] {
  const letters = query.toLowerCase();
  const seen = new Set<string>();
  const found: SymbolInformation[] = [];
  for (const policy of session.policies()) {
    for (const file of policy.files.values()) {
      if (!addIfNew(seen, file.path)) continue;
      for (const { kind, name, selection } of outlineOf(policy, file)) {
        if (!NAMED_KINDS.has(kind) || !hasInOrder(name.toLowerCase(), letters)) continue;
        const location = session.locationOf(policy, placeIn(file, selection));
        found.push({ name, kind: KINDS[kind], location, containerName: baseName(policy.root) });
        if (found.length === MOST_WORKSPACE_SYMBOLS) return found;
      }
    }
  }
  return found;
}
