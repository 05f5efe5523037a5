// The part of a matrix that the filters leave.
import type { AccessMatrix, Cell } from '../../../server/src/lsp/access/protocol';

interface Filters {
  readonly users: string;
  readonly columns: string;
  /** Keeps users with no access, and roles that nobody is given. */
  readonly showAll: boolean;
}

export type Row = AccessMatrix['rows'][number];
export type Column = AccessMatrix['columns'][number] & { readonly index: number };

export interface Table {
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
  cellAt(row: Row, column: Column): Cell | undefined;
}

/** What a filter names is shown even if it is empty: "nothing" is an answer too. */
export function tableOf(matrix: AccessMatrix, filters: Filters): Table {
  const [isUser, isColumn] = [matcherOf(filters.users), matcherOf(filters.columns)];
  const columns = matrix.columns
    .map((column, index) => ({ ...column, index }))
    .filter(({ label, detail, unused }) =>
      isColumn ? isColumn(`${label} ${detail}`) : filters.showAll || !unused,
    );
  const shown = new Set(columns.map(({ index }) => index));
  const hasCells = matrix.runs.map((run) => run.some(([column]) => shown.has(column)));
  const rows = matrix.rows.filter(({ label, runs }) =>
    isUser ? isUser(label) : filters.showAll || runs.some((run) => hasCells[run]),
  );

  const indexed: Map<number, Cell>[] = [];
  const cellsOf = (run: number): Map<number, Cell> =>
    (indexed[run] ??= new Map(matrix.runs[run]?.map((cell) => [cell[0], cell])));
  return {
    rows,
    columns,
    cellAt: ({ runs }, { index }) => runs.map((run) => cellsOf(run).get(index)).find(Boolean),
  };
}

/** Commas part alternatives. Within one, every word must be there, in any case. */
function matcherOf(filter: string): ((text: string) => boolean) | undefined {
  const alternatives = filter
    .toLowerCase()
    .split(',')
    .map((alternative) => alternative.split(/\s+/).filter(Boolean))
    .filter((words) => words.length > 0);
  if (alternatives.length === 0) return undefined;
  return (text) => alternatives.some((words) => words.every((word) => text.toLowerCase().includes(word)));
}
