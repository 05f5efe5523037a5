import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { commands } from 'vscode';
import {
  applyAction,
  eventually,
  expectProblems,
  findings,
  host,
  open,
  replace,
  save,
} from '../support/editor';

const TEXT = '# café\nroot ALL = (ALL) /usr/bin/id\n';
const CRLF = TEXT.replaceAll('\n', '\r\n');
const FORMS = {
  'a byte-order mark': Buffer.from(`\ufeff${TEXT}`),
  'a byte-order mark and CRLF': Buffer.from(`\ufeff${CRLF}`),
  'UTF-16 LE': Buffer.from(`\ufeff${CRLF}`, 'utf16le'),
  'UTF-16 BE': Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16(),
};
const bytesOf = (document) => readFileSync(document.uri.fsPath);

describe('Converting:', () => {
  for (const [form, bytes] of Object.entries(FORMS)) {
    it(`the fix for ${form} leaves plain UTF-8, which the next save keeps`, async () => {
      const sudoers = await open(host({ sudoers: bytes })('sudoers'));
      const finding = await eventually(() => findings(sudoers.uri)[0] ?? assert.fail('Nothing is reported'));
      await applyAction(sudoers.uri, finding.range, /^Save .* LF/);
      assert.deepEqual(bytesOf(sudoers), Buffer.from(TEXT));
      await expectProblems(sudoers.uri, []);

      await replace(sudoers, 'id', 'w');
      await save(sudoers);
      assert.deepEqual(bytesOf(sudoers), Buffer.from(TEXT.replace('id', 'w')));
    });
  }

  it('unsaved text is kept', async () => {
    const sudoers = await open(host({ sudoers: `\ufeff${CRLF}` })('sudoers'));
    await replace(sudoers, 'id', 'w');
    await commands.executeCommand('rbacPolicy.convertFile');
    assert.deepEqual(bytesOf(sudoers), Buffer.from(TEXT.replace('id', 'w')));
    assert.equal(sudoers.getText(), TEXT.replace('id', 'w'));
  });

  it('bytes that are not UTF-8 are kept', async () => {
    const sudoers = await open(host({ sudoers: Buffer.from(CRLF, 'latin1') })('sudoers'));
    await commands.executeCommand('rbacPolicy.convertFile');
    assert.deepEqual(bytesOf(sudoers), Buffer.from(TEXT, 'latin1'));
  });
});
