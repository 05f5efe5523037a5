import { expect, it } from 'vitest';
import { START_RENAME_COMMAND } from '../../server/src/lsp/protocol';
import { startServer } from '../support/language-client';
import { scratch } from '../support/scratch';

const CONSTANT = 'RBAC_NET_INTERFACE_SETPRIV_FOR_EVERY_BRIDGE';

it.each([[[START_RENAME_COMMAND]], [[]]])(
  'offers to type a shorter name only if the client can ask: %j',
  async (commands) => {
    const server = await startServer(scratch({ 'rbac.h': `#define ${CONSTANT} 0x30000008\n` }), { commands });
    await server.open('rbac.h', 'c');
    const actions = await server.request('codeAction', 'rbac.h', CONSTANT, { context: { diagnostics: [] } });
    expect(actions.flatMap(({ command }) => command ?? [])).toMatchObject(
      commands.map((command) => ({
        command,
        arguments: [server.uriOf('rbac.h'), { line: 0, character: 8 }],
      })),
    );
  },
);
