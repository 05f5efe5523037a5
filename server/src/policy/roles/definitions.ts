import { commentsAround, proseOf } from '../../syntax/header/comments';
import { type Constant, type Constants, readConstants } from '../../syntax/header/constants';
import { Unevaluable } from '../../syntax/header/pieces';
import { unique } from '../../util/collections';
import { derived } from '../../util/derived';
import type { HeaderFile, Policy } from '../policy';
import type { Definition } from './role';

/** The constants of some headers. Those of a lone header are kept for as long as its text stays the same. */
export function constantsIn(
  files: readonly HeaderFile[],
  included: readonly HeaderFile[],
): Constants<HeaderFile> {
  const [only] = files;
  return only && files.length + included.length === 1 ? constantsAlone(only) : readConstants(files, included);
}

export function allHeadersOf({ headers, includedHeaders }: Policy): HeaderFile[] {
  return [...includedHeaders, ...headers];
}

const constantsAlone = derived((file: HeaderFile) => readConstants([file]));

export const definitionOf = derived((constant: Constant<HeaderFile>): Definition => {
  const { file, value, outcome, generated } = constant;
  const { above, beside } = generated
    ? { above: [], beside: [] }
    : commentsAround(file.text, file.tree.comments, constant.span);
  const [first, last] = [value[0], value.at(-1)];
  const failed = outcome instanceof Unevaluable;
  // A comment above may head a whole section, so its passing mention of a name yields to the role's own line.
  const ownKauth = beside.some(({ annotations }) => annotations.some(({ kind }) => kind === 'kauth'));
  return {
    constant: constant.name,
    file,
    form: constant.form,
    generated,
    nameSpan: constant.nameSpan,
    valueSpan: first && last && { start: first.start, end: last.end },
    span: constant.span,
    comments: [...above, ...beside],
    description: proseOf(file.text, beside) || proseOf(file.text, above),
    annotations: [
      ...above.flatMap(({ annotations }) => annotations.filter(({ tagged }) => tagged || !ownKauth)),
      ...beside.flatMap(({ annotations }) => annotations),
    ],
    references: unique(value.filter(({ kind }) => kind === 'identifier').map(({ text }) => text)),
    value: failed ? undefined : outcome.value,
    operands: failed ? [] : (outcome.operands ?? []),
    failure: failed ? { reason: outcome.reason, place: outcome.place } : undefined,
  };
});
