import assert from 'node:assert/strict';
import { commands } from 'vscode';
import { expectProblems, host, open, replace, servers } from '../support/editor';
import { ROUTE_GROUP, ROUTE_HEADER } from '../support/fixtures';

/** Holds the server's answers back from the moment that a request is sent, until `meanwhile` is done. */
function whileAsking(method, meanwhile) {
  const [{ stdin, stdout }] = servers();
  const { write } = stdin;
  return new Promise((resolve) => {
    stdin.write = (data, ...rest) => {
      if (String(data).includes(method)) {
        stdin.write = write;
        stdout.pause();
        resolve(meanwhile().finally(() => stdout.resume()));
      }
      return write.call(stdin, data, ...rest);
    };
  });
}

describe("A command's edit:", () => {
  it('is made again if the file changes while the server works', async () => {
    const uri = host({ 'rbac.h': ROUTE_HEADER, group: 'wheel:*:0:root\n' });
    const group = await open(uri('group'));
    await expectProblems(uri('rbac.h'), ['missing-role-group']);
    await Promise.all([
      whileAsking('rbacPolicy/generateGroups', () => replace(group, 'root\n', 'root\nstaff:*:20:\n')),
      commands.executeCommand('rbacPolicy.generateGroups'),
    ]);
    assert.equal(group.getText(), `wheel:*:0:root\nstaff:*:20:\n${ROUTE_GROUP}`);
  });
});
