import { commands } from 'vscode';
import type { Location, Position } from 'vscode-languageclient';
import type { Server } from '../server';

/** Lists places in a peek view. The editor's own command refuses the protocol's plain objects. */
export async function showPlaces(
  server: Server,
  uri: string,
  position: Position,
  places: Location[],
): Promise<void> {
  const convert = (await server.start()).protocol2CodeConverter;
  const locations = places.map((place) => convert.asLocation(place));
  await commands.executeCommand(
    'editor.action.showReferences',
    convert.asUri(uri),
    convert.asPosition(position),
    locations,
  );
}
