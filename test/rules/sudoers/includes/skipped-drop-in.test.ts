import { expect, it } from 'vitest';
import { reportOn } from '../../../support/carriers';
import { testsOf, withDropIns } from '../../../support/sudoers-rules';

const { fires, quiet, fixes, offersNoFix } = testsOf('skipped-drop-in');

const LINE = 'mira ALL=/bin/ls';
const RULE = `${LINE}\n`;

fires(
  withDropIns({ 'backup.conf': `# why\n${RULE}` }),
  LINE,
  'sudo never reads "backup.conf", because its name holds a dot: none of its lines apply: rename it to "backup"',
  { severity: 'warning' },
);
fires(withDropIns({ 'mira.holm': RULE }), LINE, 'rename it to "mira_holm"');
fires(withDropIns({ 'ops~': RULE }), LINE, 'ends in "~"', { severity: 'warning' });
fires(withDropIns({ ops: RULE, 'ops.conf': RULE }), LINE, 'rename it to "ops_conf"');
fires({ 'sudoers.d/ops.conf': RULE }, LINE, 'holds a dot');
for (const name of ['ops~', 'ops.bak', 'ops.dpkg-old', 'ops.rpmsave'])
  fires(withDropIns({ ops: RULE, [name]: RULE }), LINE, 'old copy', { severity: 'info' });
fires(withDropIns({ ops: RULE, 'ops.rpmnew': RULE }), LINE, 'new version of "ops"', { severity: 'info' });

for (const name of ['README.md', 'ops.disabled', '.ops.swp', 'a~b']) quiet(withDropIns({ [name]: RULE }));
it('is quiet on a template, which is installed under another name', () => {
  expect(reportOn('sudoers.d/ops.j2', RULE, withDropIns({}))).toEqual([]);
});
quiet(
  withDropIns({
    '.gitkeep': '',
    '.gitignore': '*.bak\n',
    'notes.txt': 'Ask Mira first.\n',
    'old.conf': '# gone\n',
  }),
);
quiet(withDropIns({ 'ops.conf': RULE }, '@includedir sudoers.d\n@include sudoers.d/ops.conf\n'));

fixes(withDropIns({ 'backup.conf': RULE }), withDropIns({ backup: RULE }));
offersNoFix(withDropIns({ 'ops.conf': 'mira ALL=ls\n' }));
offersNoFix(withDropIns({ a: 'User_Alias A=mira\n', 'b.conf': 'User_Alias A=tomas\n' }));
