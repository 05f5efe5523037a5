import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  applyAction,
  eventually,
  expectProblems,
  findings,
  host,
  hoverOn,
  open,
  rangeOf,
  replace,
} from '../support/editor';
import { run } from '../support/run';

const NAMES = ['rbac-policy.json', 'rbac.h', 'group', 'master.passwd', 'sudoers', 'rc.conf', 'mtree/set-id'];

function example() {
  const read = (name) => [name, readFileSync(join(run.project, 'examples/migration', name), 'utf8')];
  return host(Object.fromEntries(NAMES.map(read)));
}

/** Waits for the finding on a text, applies its fix, and waits for the finding to go. */
async function migrate(uri, text, title) {
  const document = await open(uri);
  const isOnText = ({ range }) => document.getText(range) === text;
  await eventually(() => assert.ok(findings(uri).some(isOnText), `No finding is on ${text}`));
  await applyAction(uri, rangeOf(document, text), title);
  await eventually(() => assert.ok(!findings(uri).some(isOnText), `${text} still has a finding`));
  return document.getText();
}

describe('Migration:', () => {
  it('the example walks ping, mknod and a daemon from root to roles', async () => {
    const uri = example();
    const textOf = async (name) => (await open(uri(name))).getText();

    const hover = await eventually(async () => {
      const markdown = await hoverOn(await open(uri('mtree/set-id')), './sbin/ping');
      assert.match(markdown, /KAUTH_REQ_NETWORK_SOCKET_OPEN/);
      return markdown;
    });
    assert.match(hover, /net_open_sockraw_role_/);

    const spec = await migrate(uri('mtree/set-id'), './sbin/ping', /^Make "\/sbin\/ping" setgid/);
    assert.match(spec, /ping\s+mode=2555 gname=net_open_sockraw_role_\n/);
    assert.match(spec, /ping6\s+mode=2555 gname=net_ping6_role_\n/);
    assert.match(
      await textOf('rbac.h'),
      /RBAC_NET_PING6\s+\(RBAC_NET_OPEN_SOCKRAW \| RBAC_NET_SOCKET_RAWSOCK\)/,
    );

    const sudoers = await migrate(uri('sudoers'), '/sbin/mknod', /sudo -g sys_mknod_role_/);
    assert.match(sudoers, /= \(:sys_mknod_role_\) \/sbin\/mknod, \(root\) \/sbin\/umount/);

    assert.match(await migrate(uri('rc.conf'), 'nfs_server', /^Run "nfsd" as "_nfsd"/), /^nfsd_user=_nfsd$/m);
    assert.match(await textOf('group'), /^net_nfs_svc_role_:\*:805306400:_nfsd$/m);
    assert.match(await textOf('master.passwd'), /^_nfsd:/m);

    assert.match(await textOf('rbac-policy.json'), /"notMigrated": \[\]/);
    for (const name of NAMES) await expectProblems(uri(name), []);
  });

  it('a role that is marked migrated too early draws a warning', async () => {
    const uri = example();
    await open(uri('rbac.h'));
    await replace(await open(uri('rbac-policy.json')), ', "sys_mknod"', '');
    const [warning] = await expectProblems(uri('rbac.h'), ['unmigrated-caller']);
    assert.match(warning.message, /sudo "\/sbin\/mknod"/);
  });
});
