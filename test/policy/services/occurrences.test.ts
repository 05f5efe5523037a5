import { expect, it } from 'vitest';
import { renameSymbol } from '../../../server/src/edits/rename/index';
import { hostWithSpec, newLines } from '../../support/migration';
import { changed, policyOf } from '../../support/policy';

const files = hostWithSpec(
  '/set gname=operator\n./operator uname=bob # bob',
  {},
  { 'rc.conf': 'a_user="bob:operator"\nif true; then b_groups=users,operator; fi\nb_flags=bob\n' },
);
const renamed = (kind, name) =>
  newLines(files, changed(files, renameSymbol(policyOf(files), { kind, name }, 'fresh').changes));

it('renames a group in specifications and rc.conf', () => {
  expect(renamed('group', 'operator')).toMatchObject({
    'mtree/base': ['/set gname=fresh'],
    'rc.conf': ['a_user="bob:fresh"', 'if true; then b_groups=users,fresh; fi'],
  });
});

it('renames a user there too', () => {
  expect(renamed('user', 'bob')).toMatchObject({
    'mtree/base': ['./operator uname=fresh # bob'],
    'rc.conf': ['a_user="fresh:operator"'],
  });
});
