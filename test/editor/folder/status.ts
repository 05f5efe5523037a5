import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually, expectProblems, host, open } from '../support/editor';
import { answer, expectStatus, statusItem } from '../support/workbench';

describe('The status item:', () => {
  it('names the policy and platform of the active file, and of no other kind of file', async () => {
    const uri = host({
      'web1/group': 'wheel:*:0:\n',
      'web1/sudoers': '',
      'db1/group': 'root:x:0:\n',
      'db1/notes.txt': '',
    });
    await open(uri('web1/group'));
    await expectStatus(/web1 · NetBSD/);
    await open(uri('db1/group'));
    await expectStatus(/db1 · Linux/);
    await open(uri('db1/notes.txt'));
    await (await statusItem()).waitFor({ state: 'hidden' });
  });

  it('sets the platform in rbac-policy.json through its menu', async () => {
    const uri = host({ group: 'backup:*:3000000000:\n' });
    await open(uri('group'));
    await expectProblems(uri('group'), ['gid-overflow']);
    await (await statusItem()).click();
    await answer('Choose a command', 'Set Platform');
    await answer('The choice is kept', 'FreeBSD');
    await expectStatus(/FreeBSD/);
    await expectProblems(uri('group'), []);
    await eventually(() =>
      assert.deepEqual(JSON.parse(readFileSync(uri('rbac-policy.json').fsPath, 'utf8')), {
        platform: 'freebsd',
      }),
    );
  });
});
