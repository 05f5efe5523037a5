import { expect, it, vi } from 'vitest';
import { CURSOR_NOTIFICATION } from '../../server/src/lsp/protocol';
import { Typing } from '../../server/src/lsp/typing';
import { startServer } from '../support/language-client';
import { scratch } from '../support/scratch';

const at = (line, character) => ({ range: { start: { line, character }, end: { line, character } } });

it('holds back the error of an unfinished line until the user leaves it', async () => {
  const server = await startServer(scratch({ sudoers: 'ann ALL = /bin/ls\n\n' }));
  const uri = server.uriOf('sudoers');
  const ERROR = ['sudoers:2 sudoers-syntax'];
  await server.open('sudoers', 'sudoers');
  await server.type('sudoers', 'bob ALL', at(1, 0));
  expect(server.problems()).toEqual([]);

  const ways = {
    'an edit elsewhere': () => server.type('sudoers', ' ', at(0, 3)),
    'a save': () => server.notify('textDocument/didSave', { textDocument: { uri } }),
    'a move': () => server.notify(CURSOR_NOTIFICATION, { cursor: { uri, line: 0 } }),
  };
  for (const [way, leave] of Object.entries(ways)) {
    await server.type('sudoers', ' ', at(1, 7));
    expect(server.problems(), `before ${way}`).toEqual([]);
    await leave();
    expect(server.problems(), `after ${way}`).toEqual(ERROR);
  }

  await server.type('sudoers', ' ', at(1, 7));
  expect(server.problems(), 'after an edit away from the cursor').toEqual(ERROR);
});

it('shows at once what no further typing can mend, with the help on a line of its own', async () => {
  const server = await startServer(scratch({ sudoers: '' }));
  await server.open('sudoers', 'sudoers');
  await server.type('sudoers', 'bob ALL = ls', at(0, 0));
  expect(server.diagnostics.get('sudoers')).toMatchObject([
    { message: expect.stringMatching(/^"ls" is not an absolute path\nsudo rejects this line: /) },
  ]);
});

it('leaves a line with Enter, and after a pause', () => {
  vi.useFakeTimers();
  try {
    const onLeft = vi.fn();
    const typing = new Typing(onLeft);
    typing.edited('/sudoers', [{ ...at(3, 7), text: '\r\n' }]);
    expect(typing.lineIn('/sudoers')).toBe(4);
    expect(typing.lineIn('/group')).toBeUndefined();
    vi.runAllTimers();
    expect(typing.lineIn('/sudoers')).toBeUndefined();
    expect(onLeft).toHaveBeenCalledOnce();
  } finally {
    vi.useRealTimers();
  }
});
