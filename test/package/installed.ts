import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import spawn from 'cross-spawn';
import { expect, onTestFinished } from 'vitest';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { scratch } from '../support/scratch';

/** Runs a program to its end, which must be a success. */
export function succeed(program, args, cwd) {
  // What `npm test` puts in the environment would point a nested npm back at the checkout.
  const env = { ...process.env, npm_config_local_prefix: undefined, npm_config_prefix: undefined };
  const { status, stdout, stderr } = spawn.sync(program, args, { cwd, env, encoding: 'utf8' });
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** Tries `check`, `groups` and `lsp --stdio` of an installed command line, far from the checkout. */
export async function expectWorking(program, ...leading) {
  const cwd = scratch({
    'my host/rbac.h': '#define RBAC_NET_ROUTE 0x30000080\n',
    'other/group': 'staff:*:0x14:\n',
    // The readers of JSON and of regular expressions are libraries, which must have been bundled.
    'other/rbac-policy.json': '// A comment\n{ "platform": "netbsd" }\n',
    'other/sudoers': 'root ALL = ^/usr/bin/(id|w)$\n',
  });

  const check = spawn.sync(program, [...leading, 'check', '--format', 'json', 'other'], {
    cwd,
    encoding: 'utf8',
  });
  expect(check).toMatchObject({ status: 1, stderr: '' });
  const errors = JSON.parse(check.stdout).findings.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ rule }) => rule)).toEqual(['hex-gid']);

  expect(succeed(program, [...leading, 'groups', 'my host/rbac.h'], cwd)).toBe(
    'net_route_role_:*:805306496:\n',
  );

  const server = spawn(program, [...leading, 'lsp', '--stdio'], { cwd, stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void server.kill());
  expect(await firstDiagnostics(server, join(cwd, 'other/group'))).toMatchObject([{ code: 'hex-gid' }]);
}

async function firstDiagnostics(server, path) {
  const exited = once(server, 'exit');
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const uri = pathToFileURL(path).href;
  const published = new Promise((resolve) =>
    connection.onNotification('textDocument/publishDiagnostics', (params) => {
      if (params.uri.endsWith('/group')) resolve(params.diagnostics);
    }),
  );
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await connection.sendNotification('initialized', {});
  const textDocument = { uri, languageId: 'group', version: 1, text: 'staff:*:0x14:\n' };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  const diagnostics = await published;
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  expect(await exited).toEqual([0, null]);
  return diagnostics;
}
