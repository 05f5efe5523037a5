import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { problemsOf } from '../support/policy';
import { scratch } from '../support/scratch';
import { describeWith, findTool } from '../support/tools';

// grpck looks members up on the machine itself, and every Linux has these two.
const passwd = 'root:x:0:0::/root:/bin/sh\nnobody:x:65534:65534::/:/bin/false\n';

function grpckAccepts(group) {
  const { status } = spawnSync(findTool('grpck'), ['-r', join(scratch({ group }), 'group')]);
  expect([0, 2]).toContain(status);
  return status === 0;
}

const weAccept = (group) => problemsOf({ group, passwd }, { platform: 'linux' }).length === 0;

describeWith(['grpck'], 'errors and warnings against grpck', () => {
  it.each([
    'crew:x:2100:',
    'crew:x:2100:root,nobody',
    'crew:x:2100:root,',
    'crew:x:010:',
    'crew$:x:2100:',
    'crew_:x:4294967294:',
    `${'a'.repeat(32)}:x:2100:`,
    `${'a'.repeat(33)}:x:2100:`,
    'crew:x:2100:no-such-user',
    'crew:x:2100:,root',
    'crew:x:2100:root,,nobody',
    'crew:x:2100:root, nobody',
    'crew:x:2100:root ',
    'crew:x:2100:root:nobody',
    'crew:x:2100:root\r',
    'crew:x:2100:root\ncrew:x:2100:nobody',
    'crew:x:2100:\ncrew:x:2101:',
    'crew:x::',
    'crew:x:0x10:',
    'crew:x:-1:',
    'crew:x:12a:',
    'crew:x:4294967295:',
    'crew*:2100:',
    'crew',
    'web team:x:2100:',
    'a,b:x:2100:',
    ':x:2100:',
  ])('agree on %j', (line) => {
    expect(weAccept(`${line}\n`)).toBe(grpckAccepts(`${line}\n`));
  });

  it.each(['# Local teams', ''])('differ on %j, which glibc skips', (line) => {
    const group = `${line}\ncrew:x:2100:\n`;
    expect([weAccept(group), grpckAccepts(group)]).toEqual([true, false]);
  });

  it.each(['crew:x:2100:root,root', 'crew:x:2100:\nteam:x:2100:'])(
    'differ on %j, which grpck misses',
    (line) => {
      expect([weAccept(`${line}\n`), grpckAccepts(`${line}\n`)]).toEqual([false, true]);
    },
  );
});
