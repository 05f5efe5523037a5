import { commands, Position, Uri } from 'vscode';

/** Opens the editor's rename box on a name. Its own command refuses the protocol's plain objects. */
export async function startRename(
  uri: string,
  { line, character }: Pick<Position, 'line' | 'character'>,
): Promise<void> {
  await commands.executeCommand('editor.action.rename', [Uri.parse(uri), new Position(line, character)]);
}
