import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { startServer } from '../support/language-client';
import { scratch, writeFiles } from '../support/scratch';

const HEX = 'staff:*:0x14:\n';
const CLEAN = 'staff:*:20:\n';

describe('diagnostics', () => {
  it('covers unopened files, and links each finding to a page that exists', async () => {
    const server = await startServer(scratch({ 'a/group': HEX, 'b/sudoers': 'ann ALL\n' }));
    expect(server.problems()).toEqual(['a/group:1 hex-gid', 'b/sudoers:1 sudoers-syntax']);
    const { href } = server.diagnostics.get('a/group')[0].codeDescription;
    expect(href).toMatch(/^file:.*\/docs\/rules\/hex-gid\.md$/);
    expect(readFileSync(new URL(href), 'utf8')).toMatch(/^# hex-gid/);
  });

  it('follows unsaved text, and the disk again once the document is closed', async () => {
    const server = await startServer(scratch({ group: HEX }));
    await server.open('group', 'group');
    await server.type('group', CLEAN);
    expect(server.problems()).toEqual([]);
    await server.close('group');
    expect(server.problems()).toEqual(['group:1 hex-gid']);
  });

  it('refreshes a file when another changes in the editor', async () => {
    const server = await startServer(
      scratch({ sudoers: '@includedir sudoers.d\nann ALL = CLOCK\n', 'sudoers.d/a': '' }),
    );
    expect(server.problems()).toEqual(['sudoers:2 undefined-alias']);
    await server.open('sudoers.d/a', 'sudoers');
    await server.type('sudoers.d/a', 'Cmnd_Alias CLOCK = /bin/date\n');
    expect(server.problems()).toEqual([]);
  });

  it('follows files that change, come and go on disk, and whole folders', async () => {
    const root = scratch({ 'a/group': CLEAN });
    const server = await startServer(root);
    writeFiles(root, { 'a/group': HEX, 'b/etc/group': HEX });
    await server.onDisk('a/group', 'changed');
    await server.onDisk('b', 'created');
    expect(server.problems()).toEqual(['a/group:1 hex-gid', 'b/etc/group:1 hex-gid']);
    rmSync(join(root, 'b'), { recursive: true });
    await server.onDisk('b', 'deleted');
    expect(server.problems()).toEqual(['a/group:1 hex-gid']);
  });

  it('sees a missing include appear', async () => {
    const root = scratch({ sudoers: '@include parts/local\n' });
    const server = await startServer(root);
    expect(server.problems()).toEqual(['sudoers:1 missing-include']);
    writeFiles(root, { 'parts/local': '' });
    await server.onDisk('parts', 'created');
    expect(server.problems()).toEqual([]);
  });

  it('waits for a save when the setting says so, but answers requests from the new text', async () => {
    const server = await startServer(scratch({ group: CLEAN }), { settings: { validate: 'onSave' } });
    await server.open('group', 'group');
    await server.type('group', `${CLEAN}crew:*:0x15:\n`, { wait: false });
    expect((await server.request('documentSymbol', 'group')).map(({ name }) => name)).toEqual([
      'staff',
      'crew',
    ]);
    await server.open('untitled:starts-a-check', 'sudoers', '');
    expect(server.problems()).toEqual([]);
    await server.notify('textDocument/didSave', { textDocument: { uri: server.uriOf('group') } });
    expect(server.problems()).toEqual(['group:2 hex-gid']);
  });

  it('takes settings by workspace folder', async () => {
    const root = scratch({ 'bsd/group': 'big:*:3000000000:\n', 'gnu/group': 'big:*:3000000000:\n' });
    const settings = (folder) => ({ platform: folder === 'gnu' ? 'linux' : 'auto' });
    const server = await startServer(root, { folders: [join(root, 'bsd'), join(root, 'gnu')], settings });
    expect(server.problems()).toEqual(['bsd/group:1 gid-overflow']);
  });

  it('checks a lone file with its neighbours, and watches their folder', async () => {
    const server = await startServer(scratch({ sudoers: 'root ALL=(ALL) ALL\n', group: HEX }), {
      folders: [],
    });
    await server.open('sudoers', 'sudoers');
    expect(server.problems()).toEqual(['group:1 hex-gid']);
    await server.request('hover', 'sudoers');
    expect(server.watchers.map(({ globPattern }) => globPattern.baseUri)).toContain(server.uriOf('.'));
    await server.close('sudoers');
    expect(server.problems()).toEqual([]);
  });

  it('honours the language of an untitled or oddly named document', async () => {
    const server = await startServer(
      scratch({ 'rules.txt': 'ann ALL\n', 'pam.d/passwd': '@include common\n' }),
    );
    await server.open('untitled:Untitled-1', 'group', HEX);
    await server.open('rules.txt', 'sudoers');
    await server.open('pam.d/passwd', 'passwd');
    expect(server.problems()).toEqual(['rules.txt:1 sudoers-syntax', 'untitled:Untitled-1:1 hex-gid']);
  });

  it("reads visudo's copy of a drop-in in that drop-in's place", async () => {
    const alias = 'Cmnd_Alias CLOCK = /bin/date\n';
    const files = {
      sudoers: '@includedir sudoers.d\nann ALL = CLOCK\n',
      'sudoers.d/a': alias,
      'sudoers.d/a.tmp': `${alias}bob\n`,
    };
    const server = await startServer(scratch(files));
    await server.open('sudoers.d/a.tmp', 'sudoers');
    expect(server.problems()).toEqual(['sudoers.d/a.tmp:2 sudoers-syntax']);
  });

  it('counts columns in UTF-16 units, and none for a byte-order mark that the editor hides', async () => {
    const server = await startServer(scratch({ group: '\uFEFF😀:*:0x14:\r\n' }));
    await server.open('group', 'group', '😀:*:0x14:\r\n');
    const { range } = server.diagnostics.get('group').find(({ code }) => code === 'hex-gid');
    expect(range).toEqual({ start: { line: 0, character: 5 }, end: { line: 0, character: 9 } });
  });

  it('says how many findings it leaves out', async () => {
    const server = await startServer(scratch({ sudoers: 'ann ALL\n'.repeat(1500) }));
    expect(server.diagnostics.get('sudoers')).toHaveLength(1000);
    expect(server.diagnostics.get('sudoers')[0].message).toMatch(/^501 more findings/);
  });

  it('reads the disk again on a save, for a client that watches no files', async () => {
    const root = scratch({ sudoers: 'root ALL=(ALL) ALL\n', group: CLEAN });
    const server = await startServer(root, { capabilities: {} });
    await server.open('sudoers', 'sudoers');
    writeFiles(root, { group: HEX });
    await server.notify('textDocument/didSave', { textDocument: { uri: server.uriOf('sudoers') } });
    expect(server.problems()).toEqual(['group:1 hex-gid']);
  });
});
