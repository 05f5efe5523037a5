import assert from 'node:assert/strict';
import { eventually, host, hoverOn, open } from '../support/editor';
import { PAPER_GROUPS, PAPER_HEADER } from '../support/fixtures';

const FILES = {
  'rbac.h': PAPER_HEADER,
  group: PAPER_GROUPS.replace('805306370:', '805306370:webmaster'),
  sudoers: '%net_bind_privport_role_ ALL = (root) /usr/bin/id\n',
};

describe('Hovers:', () => {
  for (const [name, text] of [
    ['group', 'net_bind_privport_role_'],
    ['group', '805306370'],
    ['sudoers', 'net_bind_privport_role_'],
    ['rbac.h', 'RBAC_NET_BIND_PRIVPORT'],
  ]) {
    it(`${text} in ${name} shows its kauth request, gid and holder`, async () => {
      const document = await open(host(FILES)(name));
      await eventually(async () => {
        const hover = await hoverOn(document, text);
        for (const part of [/KAUTH_REQ_NETWORK_BIND_PRIVPORT/, /0x30000002/, /webmaster/])
          assert.match(hover, part);
      });
    });
  }
});
