// The standard requests about a position or a document, each a thin call into features/.
import {
  MarkupKind,
  type Connection,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { hoverAt } from '../features/hover';
import { offsetIn, rangeIn, type Session, type Subject } from './session';

export const FEATURE_CAPABILITIES: ServerCapabilities = { hoverProvider: true };

export function answerLanguageFeatures(connection: Connection, session: Session): void {
  const atCursor =
    <Params extends TextDocumentPositionParams, Result>(
      answer: (subject: Subject, offset: number, params: Params) => Result | undefined,
    ) =>
    (params: Params): Result | null => {
      const subject = session.subjectOf(params.textDocument.uri);
      return (subject && answer(subject, offsetIn(subject.file, params.position), params)) ?? null;
    };

  connection.onHover(
    atCursor(({ policy, file }, offset) => {
      const hover = hoverAt(policy, file, offset);
      return (
        hover && {
          contents: { kind: MarkupKind.Markdown, value: hover.markdown },
          range: rangeIn(file, hover),
        }
      );
    }),
  );
}
