import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf } from '../../../support/policy';

const rule = 'unknown-setting';

it('reports each unknown name, past a broken line', () => {
  const findings = findingsOf({ sudoers: 'broken\nDefaults env_rest, noexec, !constructor\n' }, { rule });
  expect(findings.map(({ text }) => text)).toEqual(['env_rest', 'constructor']);
  expect(findings[0].message).toContain('did you mean env_reset?');
});

it('corrects the name', () => {
  expect(fixed({ sudoers: 'Defaults timestamp_timout=5\n' }, rule).sudoers).toBe(
    'Defaults timestamp_timeout=5\n',
  );
  expect(fixed({ sudoers: 'Defaults:kim nopasswd\n' }, rule).sudoers).toBe('Defaults:kim !authenticate\n');
});

it('suggests no setting that the version lacks', () => {
  expect(fixesOf({ sudoers: 'Defaults pam_silnt\n' }, rule, { sudoVersion: '1.9.13' })).toEqual([]);
});

it('reports it under ignore_unknown_defaults, as visudo still fails', () => {
  expect(findingsOf({ sudoers: 'Defaults ignore_unknown_defaults, other\n' }, { rule })).toHaveLength(1);
});

it('leaves a setting of a newer sudo to its own rule', () => {
  expect(findingsOf({ sudoers: 'Defaults pam_silent\n' }, { rule, sudoVersion: '1.9.13' })).toEqual([]);
});
