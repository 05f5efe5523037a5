// Answers the requests about who can do what.
import { setImmediate } from 'node:timers/promises';
import { LSPErrorCodes, ResponseError, type CancellationToken, type Connection } from 'vscode-languageserver';
import { abilityNamed, whyNoAbility } from '../../access/answers/ability';
import { can } from '../../access/answers/decide';
import type { Account } from '../../access/match/accounts';
import { describeSubject, termsOf } from '../../features/access/answer-text';
import {
  explainAnswer,
  explainCell,
  explainColumn,
  explainRow,
  linesOf,
} from '../../features/access/explanation';
import { matrixInSteps, type Cell, type Matrix } from '../../features/access/matrix';
import { columnsNamed, usersNamed } from '../../features/access/named';
import type { Policy } from '../../policy/policy';
import { remembered } from '../../util/collections';
import { derived } from '../../util/derived';
import type { DocumentParams } from '../protocol';
import type { Session } from '../session';
import { accessChanges } from './changes';
import { shownExplanation, shownLine } from './lines';
import { answerRoleEdits } from './role-edits';
import { whoCanAnswer } from './who-can';
import * as choices from '../../features/access/choices';
import * as protocol from './protocol';

export function answerAccessRequests(connection: Connection, session: Session): void {
  function onPolicy<Params extends DocumentParams>(
    method: string,
    answer: (policy: Policy, params: Params, token: CancellationToken) => object | string | null,
  ): void {
    connection.onRequest<object | string | null, never>(
      method,
      (params: Params, token: CancellationToken) => {
        const policy = session.subjectOf(params.uri)?.policy;
        return policy ? answer(policy, params, token) : null;
      },
    );
  }

  onPolicy(protocol.MATRIX_REQUEST, async (policy, _, token) =>
    shownMatrix(session, policy, await matrixOf(policy, token)),
  );

  onPolicy(protocol.CELL_REQUEST, async (policy, params: protocol.CellParams, token) => {
    const { rows, columns } = await matrixOf(policy, token);
    const account = rows.find((row) => idOf(row.account) === params.row)?.account;
    const column = columns.find(({ id }) => id === params.column);
    if (account && column) return shownExplanation(session, policy, explainCell(policy, account, column));
    if (account && !params.column) return shownExplanation(session, policy, explainRow(policy, account));
    return column && !params.row ? shownExplanation(session, policy, explainColumn(column)) : null;
  });

  onPolicy(protocol.NAMES_REQUEST, async (policy, { words }: protocol.NamesParams, token) => {
    const { rows, columns } = await matrixOf(policy, token);
    return words.map((word): protocol.Named => {
      const [isUser, isColumn] = [usersNamed(policy, word), columnsNamed(policy, word)];
      return {
        word,
        rows: isUser && rows.flatMap(({ account }) => (isUser(account) ? idOf(account) : [])),
        columns: isColumn && columns.flatMap((one) => (one.kind === 'sudo' && isColumn(one) ? one.id : [])),
      };
    });
  });

  onPolicy(protocol.CHOICES_REQUEST, (policy, { user }: protocol.ChoicesParams): protocol.Choices => ({
    users: choices.userChoices(policy),
    groups: choices.groupChoices(policy),
    ...choices.hostChoices(policy),
    commands: choices.commandChoices(policy),
    roles: choices.roleChoices(policy, user),
    kauth: choices.kauthChoices(policy),
  }));

  onPolicy(protocol.CAN_REQUEST, (policy, params: protocol.CanParams): protocol.CanAnswer | string => {
    const { user, what, host, as, asGroup } = params;
    const ability = abilityNamed(policy, what);
    if (!ability) return whyNoAbility(policy, what);
    const circumstances = { host, as, asGroup };
    const answer = can(policy, user, ability, circumstances);
    return {
      ...shownExplanation(session, policy, explainAnswer(answer, ability, circumstances)),
      verdict: answer.verdict,
      terms: termsOf(answer).replace(/^,? /, ''),
      involvesSudo: ability.kind === 'command' || answer.throughSudo.length > 0,
    };
  });

  onPolicy(protocol.WHO_CAN_REQUEST, (policy, { what, host, as, asGroup }: protocol.WhoCanParams) => {
    const ability = abilityNamed(policy, what);
    return ability
      ? whoCanAnswer(session, policy, ability, { host, as, asGroup })
      : whyNoAbility(policy, what);
  });

  onPolicy(protocol.CHANGES_REQUEST, (policy, params: protocol.ChangesParams) =>
    accessChanges(session, policy, params),
  );
  answerRoleEdits(connection, session);
}

/** In milliseconds: how long to work before letting other requests in. */
const SLICE = 15;

/** A policy's matrix, however far it has come. */
const progressOf = derived((policy: Policy) => ({
  steps: matrixInSteps(policy),
  matrix: undefined as Matrix | undefined,
}));

async function matrixOf(policy: Policy, token: CancellationToken): Promise<Matrix> {
  const progress = progressOf(policy);
  let sliceEnd = performance.now() + SLICE;
  while (!progress.matrix) {
    const step = progress.steps.next();
    // After an exception, a generator is done and has no value.
    if (step.done && !step.value) throw new Error('The access matrix could not be made.');
    if (step.done) progress.matrix = step.value;
    if (performance.now() < sliceEnd) continue;
    await setImmediate();
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled');
    sliceEnd = performance.now() + SLICE;
  }
  return progress.matrix;
}

function shownMatrix(session: Session, policy: Policy, matrix: Matrix): protocol.AccessMatrix {
  const columnIndexes = new Map(matrix.columns.map((column, index) => [column, index]));
  const runIndexes = new Map<readonly Cell[], number>();
  const rows = matrix.rows.map(({ account, runs }) => {
    const standIn = account.standsFor !== undefined;
    return {
      id: idOf(account),
      label: describeSubject({ user: account.name, standIn }),
      standIn,
      runs: runs.map((run) => remembered(runIndexes, run, () => runIndexes.size)),
    };
  });
  return {
    columns: matrix.columns.map((column) => {
      const { id, kind, label, detail } = column;
      return { id, kind, label, detail, unused: column.kind === 'role' && !matrix.used.has(column.role) };
    }),
    rows,
    runs: [...runIndexes.keys()].map((run) =>
      run.map(({ column, mark, inPart }): protocol.Cell => {
        const index = columnIndexes.get(column) as number;
        return inPart ? [index, mark, true] : [index, mark];
      }),
    ),
    notes: linesOf('note', matrix.notes).map((line) => shownLine(session, policy, line)),
  };
}

function idOf({ name, standsFor }: Account): string {
  return `${standsFor ? 'any' : 'user'} ${name}`;
}
