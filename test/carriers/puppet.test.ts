import { expect, it } from 'vitest';
import { coverageIn, faultsIn, findingsIn, reportOn, rulesIn } from '../support/carriers';

const INIT = 'manifests/init.pp';

it.each([
  'file { "/etc/sudoers.d/${name}": content => "${facts["user"]} ALL = ls\\n" }',
  "file { 'rules':\n  path => '/etc/sudoers.d/a',\n  content => @(EOT),\n    bob ALL = /bin/df\n    ann ALL = ls\n    | EOT\n  mode => '0440',\n}",
  "file_line { 'a': path => '/etc/sudoers', match => '^ann ALL=(', line => 'ann ALL = ls' }",
  "sudo::conf { 'a.b': content => 'bob ALL = /bin/df'; 'c': content => ['bob ALL = /bin/ps', 'ann ALL = ls'] }",
  "class a (String $u = 'it\\'s') { if $u =~ /'/ { /* don't */ ::sudo::conf { $u: content => \"$u ALL = ls\" } } }",
  "exec { 'a': command => \"echo 'ann ALL = ls' >> /etc/sudoers\", unless => \"grep 'ann ALL=(' /etc/sudoers\" }",
])('places the mistake of %j', (manifest) => {
  expect(findingsIn({ [INIT]: `${manifest}\n` })).toMatchObject([{ severity: 'error', text: 'ls' }]);
});

it('gives rules without users to the user of their resource, and draws no error from them', () => {
  const manifest = `sudo::user { 'a': user => $deploy, privileges => ['ALL = /bin/ls'] }
sudo::group { 'ops': privileges => ["ALL = (root NOPASSWD: \${tool}"] }
$rules = ['ALL = /bin/df']
`;
  expect(rulesIn(INIT, manifest)).toEqual([
    '$deploy ALL = /bin/ls',
    '%ops ALL = (root NOPASSWD: ${tool}',
    '(user) ALL = /bin/df',
  ]);
  expect(faultsIn(INIT, manifest)).toEqual(['2 warning sudoers-syntax']);
});

it('says nothing of rules that are removed', () => {
  expect(reportOn(INIT, "sudo::user { 'a': ensure => absent, privileges => ['ALL = /bin/bash'] }\n")).toEqual(
    [],
  );
});

it("finds a module's templates and files by the resources that install them", () => {
  const files = {
    'a/manifests/init.pp': `file { '/etc/sudoers.d/one': content => template('a/one') }
file { '/etc/sudoers.d/two.conf': source => 'puppet:///modules/b/two' }
`,
    'a/templates/one': '<%= @u %> ALL = ls\n',
    'b/files/two': 'ann ALL = ls\n',
  };
  expect(
    findingsIn(files)
      .map(({ name, rule }) => `${name} ${rule}`)
      .sort(),
  ).toEqual([
    'a/manifests/init.pp skipped-drop-in',
    'a/templates/one sudoers-syntax',
    'b/files/two sudoers-syntax',
  ]);
});

it('does not count content that is computed, or a manifest that does not parse', () => {
  for (const text of [
    "file { '/etc/sudoers.d/a': content => $rules }\n",
    "file { '/etc/sudoers.d/a': content => 'ann }\n",
  ])
    expect(coverageIn({ [INIT]: text })).toEqual({ [INIT]: 'sudoers embedded none' });
});
