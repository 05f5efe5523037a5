import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { installed } from '../support/cli';
import { scratch } from '../support/scratch';
import { blocksOf } from './blocks';

it.each(['sudoers and a group file', 'A role policy'])('prints what "%s" shows', (heading) => {
  const script = [];
  const shown = [];
  for (const { language, text } of blocksOf('docs/getting-started.md', heading)) {
    if (language === 'sh') script.push(`{\n${text}} >/dev/null`);
    else
      for (const line of text.trimEnd().split('\n'))
        if (line.startsWith('$ ')) script.push(line.slice(2));
        else shown.push(line);
  }
  const options = { cwd: scratch(), env: installed(), encoding: 'utf8' };
  const { stdout, stderr } = spawnSync('sh', ['-c', script.join('\n')], options);
  expect({ stdout, stderr }).toEqual({ stdout: `${shown.join('\n')}\n`, stderr: '' });
});
