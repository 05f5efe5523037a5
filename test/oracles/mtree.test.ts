import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mtreeOf } from '../../server/src/policy/mtree/entries';
import { decodeName } from '../../server/src/syntax/mtree/escapes';
import { policyOf } from '../support/policy';
import { scratch } from '../support/scratch';
import { describeWith, findTool } from '../support/tools';

const ACCOUNTS = {
  group: 'wheel:*:0:\nstaff:*:20:\n',
  'master.passwd': 'root:*:0:0::0:0::/:/bin/sh\nann:*:20:20::0:0::/:/bin/sh\n',
};
const IDS = { root: 0, wheel: 0, ann: 20, staff: 20 };

/** What `mtree -C` makes of a specification, one sorted line a file, or undefined if it rejects it. */
function theirs(folder, spec) {
  const command = ['-c', 'umask 022; exec "$@"', 'sh', findTool('mtree'), '-C', '-N', folder];
  const { status, stdout } = spawnSync('sh', [...command, '-k', 'uid,gid,mode,uname,gname'], {
    input: spec,
    encoding: 'utf8',
  });
  if (status !== 0) return undefined;
  const files = new Map();
  for (const line of stdout.split('\n').filter(Boolean)) {
    const [name, ...words] = line.trim().split(' ');
    const { type, mode, uid, uname, gid, gname } = Object.fromEntries(words.map((word) => word.split('=')));
    const fields = [type, mode && parseInt(mode, 8), uid ?? IDS[uname], gid ?? IDS[gname]];
    // What follows one ".." too many lies outside the tree.
    if (name === '.' || name.startsWith('./')) files.set(decodeName(name.slice(1)) || '/', fields.join());
  }
  return [...files].map((file) => file.join(' ')).sort();
}

function ours(spec) {
  const policy = policyOf({ 'host.mtree': spec });
  const { entries, misplaced } = mtreeOf(policy);
  if (misplaced.length + policy.mtree[0].tree.problems.length > 0) return undefined;
  const idOf = (keyword) => keyword && (IDS[keyword.value.text] ?? keyword.value.text);
  return entries
    .filter(({ path, replaced }) => path && !replaced)
    .map(({ path, type, mode, owner, group }) => `${path} ${[type, mode, idOf(owner), idOf(group)].join()}`)
    .sort();
}

const symbolicMode = fc
  .array(fc.stringMatching(/^(u|g|o|a|ug|go|)[-+=](r?w?x?s?t?X?|[ugo])$/), { minLength: 1, maxLength: 3 })
  .map((clauses) => `mode=${clauses.join(',')}`);
// None has a text for its value: mtree-netbsd 20180822 corrupts its memory where a repeated entry inherits one from /set.
const keyword = fc.oneof(
  symbolicMode,
  fc.constantFrom('mode=4555', 'mode 0644', 'mode=02555', 'optional', 'ignore', 'size=12'),
  fc.constantFrom('uname=root', 'uname=ann', 'uid=7', 'gname=staff', 'gname wheel', 'gid=805306432'),
  fc.constantFrom('time=1.5', 'cksum=7', 'flags=none', 'nlink=2'),
);
const keywords = fc
  .array(fc.tuple(fc.constantFrom(' ', '\t\t', ' \\\n    '), keyword), { maxLength: 4 })
  .map((words) => words.flat().join(''));
const mistake = fc.constantFrom(
  ...['x mode=9', 'x gid=0x10', 'x type=d', 'x colour=red', 'x mode', 'x optional=1', 'x time=1', 'x size=k'],
  ...['/x type=file', '/unset mode=1', './no/x type=file', 'no/x', './x/ type=dir', '..\n'.repeat(12)],
  ...['./x type=dir\n./x type=file', './x type=file\n./x/y', 'x type=file\r'],
);
// Only a file's full path is repeated, and a full path follows it: otherwise mtree-netbsd 20180822 loses entries.
const step = fc.tuple(
  fc.nat(11),
  keywords,
  fc.constantFrom('', '\\s', '\\040b', '\\#', '\\\\', '\\303\\251', '*'),
);

function specOf(steps) {
  const lines = ['# A comment \\', '. type=dir'];
  const directories = ['.'];
  let depth = 0;
  for (const [index, [kind, words, suffix]] of steps.entries()) {
    const name = `n${index}${suffix}`;
    const parent = directories[index % directories.length];
    if (kind === 0) lines.push(`/set${words}`);
    else if (kind === 1) lines.push(`/unset ${['all', 'mode uname', 'gid', 'gname uid'][index % 4]}`);
    else if (kind === 2) lines.push(depth-- > 0 ? '..' : '');
    else if (kind <= 4) lines.push(`    ${name} type=dir${words}`);
    else if (kind <= 6) lines.push(`${name}${words} link=a=b tags=a,b sha256digest=00 # note`);
    else if (kind <= 8) lines.push(`${parent}/${name} type=file${words}`);
    else if (kind === 9) lines.push(`${parent}/again type=file${words}`, `./after${index}`);
    else lines.push(`${parent}/${name}${words} type=dir`);
    if (kind > 9) directories.push(`${parent}/${name}`);
    depth = kind === 3 || kind === 4 ? depth + 1 : kind >= 7 ? 0 : Math.max(depth, 0);
  }
  return `${lines.join('\n')}\n`;
}

const spec = fc.array(step, { minLength: 1, maxLength: 10, size: 'max' }).map(specOf);
const RUNS = Number(process.env.MTREE_RUNS ?? 200);

describeWith(['mtree', 'sh'], 'specifications against mtree -C', () => {
  it('gives every file the same path, type, mode, owner and group', () => {
    const folder = scratch(ACCOUNTS);
    const agrees = fc.property(spec, (text) => {
      const expected = theirs(folder, text);
      expect(expected).toBeDefined();
      expect(ours(text)).toEqual(expected);
    });
    fc.assert(agrees, { seed: 6, numRuns: RUNS });
  });

  it('rejects what mtree rejects', () => {
    const folder = scratch(ACCOUNTS);
    const agrees = fc.property(spec, mistake, (text, line) => {
      expect(theirs(folder, `${text}${line}\n`)).toBeUndefined();
      expect(ours(`${text}${line}\n`)).toBeUndefined();
    });
    fc.assert(agrees, { seed: 6, numRuns: RUNS / 2 });
  });
});
