import {
  CELL_REQUEST,
  MATRIX_REQUEST,
  NAMES_REQUEST,
  type AccessMatrix,
  type CellParams,
  type Explanation,
  type Named,
  type NamesParams,
} from '../../../server/src/lsp/access/protocol';
import { openLink } from '../ui/open-link';
import type { Content, Panel } from './panel';

export function matrixContent(panel: Panel): Content {
  const { server } = panel;
  return {
    async load({ uri }, token) {
      const client = await server.start();
      const matrix = await client.sendRequest<AccessMatrix | null>(
        MATRIX_REQUEST,
        { uri: uri.toString() },
        token,
      );
      return matrix
        ? { type: 'matrix', matrix }
        : { type: 'excuse', text: 'This file is not part of a policy.' };
    },

    async receive(message, { uri }) {
      if (message.type === 'open') await openLink(message.link, panel.columnToSpare);
      if (message.type === 'name') {
        const params: NamesParams = { uri: uri.toString(), words: message.words };
        const named = await server.request<Named[] | null>(NAMES_REQUEST, params);
        if (named) panel.post({ type: 'named', named });
      }
      if (message.type !== 'explain') return;
      const params: CellParams = { ...message.cell, uri: uri.toString() };
      const explanation = await server.request<Explanation | null>(CELL_REQUEST, params);
      panel.post({ type: 'explanation', cell: message.cell, explanation });
      if (message.jump && explanation?.link) await openLink(explanation.link, panel.columnToSpare);
    },

    dispose() {},
  };
}
