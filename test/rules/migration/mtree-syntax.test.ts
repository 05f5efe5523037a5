import { describe, expect, it } from 'vitest';
import { findingsOf, fixed, problemsOf } from '../../support/policy';

const rule = 'mtree-syntax';
const spec = (text) => ({ 'mtree/base': `. type=dir\n${text}\n` });

describe(rule, () => {
  it.each([
    ['a mdoe=0644', 'mdoe', /not a keyword.*write mode/],
    ['a b type=file', 'b', /blank in a name/],
    ['a mode', 'mode', /has no value/],
    ['a mode=0855', '0855', /not a valid mode/],
    ['a gid=0x30000040', '0x30000040', /decimal/],
    ['a type=directory\n./a/b type=file', 'directory', /one of block/],
    ['/sbin type=dir\n./sbin/ping', '/sbin', /write "\.\/sbin"/],
    ['/ste type=file', '/ste', /write "\/set"/],
    ['./a/b/c\n./a/b/d', './a/b/c', /"\.\/a" is not declared/],
    ['a type=dir\na/b', 'a/b', /write "\.\/a\/b"/],
    ['./a/ type=dir', './a/', /remove the slash/],
    ['./a type=dir\n./a type=file', './a', /has type dir/],
    ['..\n..', '..', /no directory to leave/],
    ['a type=file\r\nb type=file\r', '\r', /carriage return/],
  ])('reports %j once', (text, place, message) => {
    expect(findingsOf(spec(text))).toMatchObject([
      { rule, severity: 'error', text: place, message: expect.stringMatching(message) },
    ]);
  });

  it('reports a missing root once, and not each parent', () => {
    expect(problemsOf({ 'a.mtree': './sbin/ping mode=4555\n./usr/bin/su mode=4555\n' })).toEqual([
      `a.mtree:1 error ${rule}`,
    ]);
  });

  it.each([
    spec(
      '# a comment \\\nbin type=dir mode 0755 \\\n  optional # more\r\n  a\\sb\\#c mode=u=rxs,go=rx\n..\n..',
    ),
    {
      'mtree/special': '. type=dir\n./etc type=dir\n./a type=dir\n',
      'mtree/special.local': './etc/b\n./a type=link\n',
    },
    { 'mtree/special.local': './etc/b type=file\n' },
    { 'layer.mtree': '#mtree\nusr/bin/a type=file contents=a\n' },
    { 'mtree/empty': '' },
  ])('is quiet for %j', (files) => expect(findingsOf(files)).toEqual([]));

  it('checks special.local against the directories of special', () => {
    const files = { 'mtree/special': '. type=dir\n', 'mtree/special.local': './etc/b type=file\n' };
    expect(problemsOf(files)).toEqual([`mtree/special.local:1 error ${rule}`]);
  });

  it.each([
    [spec('a mdoe=0644'), spec('a mode=0644')],
    [spec('/sbin type=dir'), spec('./sbin type=dir')],
    [{ 'mtree/base': '. type=dir\ra\r' }, spec('a')],
    [spec('a optional\r'), spec('a optional')],
    [{ 'mtree/base': '\uFEFF. type=dir\na\n' }, spec('a')],
  ])('fixes %j', (before, after) => expect(fixed(before, rule)).toEqual(after));

  it('reads a tree that is very deep', () => {
    expect(findingsOf(spec('a type=dir\n'.repeat(30_000)))).toEqual([]);
  });
});
