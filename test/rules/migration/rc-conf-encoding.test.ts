import { describe, expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';

const rule = 'rc-conf-encoding';

describe(rule, () => {
  it.each(['a=YES\r\nb=NO\r\n', 'a=YES\rb=NO\r', '\uFEFFa=YES\nb=NO\n'])(
    'reports %j once, and converts it',
    (text) => {
      expect(findingsOf({ 'rc.conf': text })).toMatchObject([{ rule, severity: 'error' }]);
      expect(fixed({ 'rc.conf': text }, rule)).toEqual({ 'rc.conf': 'a=YES\nb=NO\n' });
    },
  );

  it('is quiet where a carriage return is quoted or in a comment', () => {
    expect(findingsOf({ 'rc.conf': 'a="\r"\nb=NO # note\r\n' })).toEqual([]);
  });
});
