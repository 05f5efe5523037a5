import { testsOf } from '../../support/sudoers-rules';

const { fires, quiet } = testsOf('root-equivalent-group');
const linux = { platform: 'linux' };

fires(
  { group: 'docker:x:998:ann,bob,cat\n', sudoers: 'ann ALL = ALL\n' },
  'bob',
  '"bob" and "cat" can become root',
  linux,
);
fires({ group: 'disk:x:6:bob\n' }, 'bob', 'writes every disk', linux);
quiet({ group: 'docker:x:998:\ndisk:x:6:root\nadm:x:4:bob\nsudo:x:27:bob\n' }, linux);
quiet({ group: 'docker:*:998:bob\n' }, { platform: 'netbsd' });
