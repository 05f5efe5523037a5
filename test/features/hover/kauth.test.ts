import { expect, it } from 'vitest';
import { kauthCatalogue } from '../../../server/src/facts/kauth';
import { kauthHover } from '../../../server/src/features/hover/kauth';
import { cursorIn } from '../../support/policy';

function hover(name) {
  const { policy, file, offset } = cursorIn({
    'rbac.h': `#define RBAC_SYS_MOUNT_NEW 0x50000001\n/* See $0${name} */\n`,
    group: 'sys_mount_new_role_:*:1342177281:ann\n',
  });
  return kauthHover(policy, file, offset)?.markdown;
}

it('names the programs, roles and holders of a request', () => {
  expect(hover('KAUTH_REQ_SYSTEM_MOUNT_NEW')).toMatch(
    /Attach a file system[^]*`mount`\n- Allowed by: `sys_mount_new`\n- Held by: `ann`$/,
  );
});

it('lists the requests of an action, and the roles that allow some of them', () => {
  expect(hover('KAUTH_SYSTEM_MOUNT')).toMatch(
    /Requests: `GET`, `NEW`[^]*Allowed in part by: `sys_mount_new`$/,
  );
});

it('knows scopes, and nothing of other names', () => {
  expect(hover('KAUTH_SCOPE_NETWORK')).toContain('org.netbsd.kauth.network');
  expect(hover('KAUTH_NOTHING')).toBeUndefined();
});

it('is short for every name of the catalogue', () => {
  for (const name of kauthCatalogue().keys()) expect(hover(name).split('\n').length, name).toBeLessThan(10);
});
