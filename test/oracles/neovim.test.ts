import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { BUNDLE } from '../support/cli';
import { scratch } from '../support/scratch';
import { describeWith, findTool } from '../support/tools';

const SCRIPT = `
local client = vim.lsp.start_client({ cmd = { vim.env.NODE, vim.env.BUNDLE, 'lsp', '--stdio' }, root_dir = vim.loop.cwd() })
vim.lsp.buf_attach_client(0, client)
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 0, character = 3 } }
local hover = vim.lsp.buf_request_sync(0, 'textDocument/hover', params, 60000)[client].result
io.stdout:write(vim.fn.json_encode({ diagnostics = vim.diagnostic.get(0), hover = hover.contents.value }))
`;

describeWith(['nvim'], 'headless Neovim', () => {
  it('gets diagnostics and a hover', () => {
    const cwd = scratch({
      'rbac.h': '#define RBAC_NET_BIND_PRIVPORT 0x30000002\n',
      group: 'net_bind_privport_role_:*:805306370:\nbackup:*:4294967296:\n',
      'drive.lua': SCRIPT,
    });
    const { stdout, stderr } = spawnSync(
      findTool('nvim'),
      ['--headless', '--clean', '-n', 'group', '+luafile drive.lua', '+qa!'],
      {
        cwd,
        encoding: 'utf8',
        env: { ...process.env, NODE: process.execPath, BUNDLE, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd },
      },
    );
    expect(stdout, stderr).toMatch(/^\{/);
    const { diagnostics, hover } = JSON.parse(stdout);
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ code: 'gid-overflow', lnum: 1, col: 9, severity: 1 }),
    );
    expect(hover).toContain('KAUTH_REQ_NETWORK_BIND_PRIVPORT');
  });
});
