import { expect, it } from 'vitest';
import { tokenizerFor } from './tokenize';

const sudoers = await tokenizerFor('sudoers');
const group = await tokenizerFor('group');
const passwd = await tokenizerFor('passwd');
const command = (text) => sudoers(`u h = ${text}`).replace('u→name | h→name | ', '');

it.each([
  ['{{ user }}', 'user→hole'],
  ["{{- users | join(', ') -}}", "users | join(→hole | ', '→hole | )→hole"],
  ["{{ a ~ '}}#:' }}", "a ~→hole | '}}#:'→hole"],
  ['{{ .Values.user }}', '.Values.user→hole'],
  ['{{ end_user }}', 'end_user→hole'],
  ['<%= @user -%>', '@user→hole'],
  ['@USER@', 'USER→hole'],
  ['${USER:-kim}', 'USER:-kim→hole'],
  ['%{{ group }}_ops', '%→group | group→hole | _ops→group'],
  ['%<%= $group %>', '%→group | $group→hole'],
  ['app-{{ env | lower }}', 'app-→name | env | lower→hole'],
  ['%{{ a\n  | b }}', '%→group | a→hole | | b→hole'],
])('colours a rule for %s', (user, expected) =>
  expect(sudoers(`${user} ALL = (root) NOPASSWD: /bin/ls`)).toBe(
    `${expected} | ALL→all | root→name | NOPASSWD→tag | /bin/ls→path`,
  ),
);

it.each([
  ['({{ owner }}:${G}) ALL', 'owner→hole | G→hole | ALL→all'],
  ['/opt/{{ a, b }}/bin/* x, ALL', '/opt/→path | a, b→hole | /bin/→path | *→wildcard | ALL→all'],
  ['@bindir@/x', 'bindir→hole | /x→path'],
  ["/bin/x {{ a | join(',') }} ALL", "/bin/x→path | a | join(→hole | ','→hole | )→hole"],
  ['{{ tag }}: /bin/x', 'tag→hole | /bin/x→path'],
  ['CWD={{ dir }} ALL', 'CWD→option | dir→hole | ALL→all'],
  ['{% if a %}NOPASSWD:{% endif %}ALL', 'if a→statement | NOPASSWD→tag | endif→statement | ALL→all'],
  ['ALL<% if a %>, /bin/x<% end %>', 'ALL→all | if a→statement | /bin/x→path | end→statement'],
  ['{{ if .a }}SETENV:{{ end }} ALL', 'if .a→statement | SETENV→tag | end→statement | ALL→all'],
  ['/bin/x{# why #}, ALL', '/bin/x→path | {#→comment | why→comment | #}→comment | ALL→all'],
])('colours the commands %s', (text, expected) => expect(command(text)).toBe(expected));

it.each([
  ['Defaults:{{ user }} !fqdn', 'Defaults→defaults | user→hole | fqdn→property-name'],
  ['Defaults {{ option }}', 'Defaults→defaults | option→hole'],
  [
    'Defaults secure_path=/a:{{ b | c }}:/d',
    'Defaults→defaults | secure_path→property-name | /a:→value | b | c→hole | :/d→value',
  ],
  [
    'Defaults x="{{ a("b") }}"',
    'Defaults→defaults | x→property-name | "→double | a(→hole | "b"→hole | )→hole | "→double',
  ],
  [
    '{% if a %}Defaults fqdn{% endif %}',
    'if a→statement | Defaults→defaults | fqdn→property-name | endif→statement',
  ],
  ['Cmnd_Alias A_{{ b }} = /bin/x', 'Cmnd_Alias→alias | A_→alias | b→hole | /bin/x→path'],
  ['#includedir {{ etc }}/sudoers.d', '#includedir→import | etc→hole | /sudoers.d→path'],
  ['# {{ ansible_managed }}', '#→comment | ansible_managed→hole'],
])('colours the entry %s', (text, expected) => expect(sudoers(text)).toBe(expected));

it.each([
  ['{# a\nkim ALL = ALL\n#}', 'comment'],
  ['<%# a\nkim ALL = ALL\n-%>', 'comment'],
  ['{{- /* a\nkim ALL = ALL\n*/ -}}', 'comment'],
  ['{% set a = [\nkim ALL = ALL\n] %}', 'statement'],
  ['<%- |\nkim ALL = ALL\n| -%>', 'statement'],
])('follows %j over its lines, and no further', (text, kind) => {
  const tokens = sudoers(`${text}\nDefaults fqdn`);
  expect(tokens).toContain(`kim ALL = ALL→${kind}`);
  expect(tokens).toMatch(/Defaults→defaults \| fqdn→property-name$/);
});

it('continues an entry over lines that hold only a tag', () => {
  expect(command('\\\n{% for c in all %}\n  /bin/a, \\\n  {% endfor %}\n  /bin/b\nkim ALL')).toBe(
    '\\→continuation | for c in all→statement | /bin/a→path | \\→continuation | endfor→statement | ' +
      '/bin/b→path | kim→name | ALL→all',
  );
});

it.each([
  'Defaults passprompt="<%u> {%p}"',
  'Defaults iolog_dir=/log/%{user}/%{seq}',
  'u h = /bin/x {{a',
  'u h = /bin/x a{#b',
  'kim@example.org h = /bin/x $1',
  '# an open {{ or <% in a comment',
])('sees no template that runs on in %s', (line) => {
  const tokens = sudoers(`${line}\nDefaults fqdn`);
  expect(tokens).toMatch(/Defaults→defaults \| fqdn→property-name$/);
  if (!line.startsWith('#')) expect(tokens).not.toMatch(/→(hole|statement)/);
});

it.each([
  [
    "{{ g }}:x:{{ id }}:kim,{{ m | join(',') }}",
    "g→hole | x→password | id→hole | kim→member | m | join(→hole | ','→hole | )→hole",
  ],
  ['a_<%= @b[:c] %>:x:1:', 'a_→group | @b[:c]→hole | x→password | 1→id'],
  [
    '{% if a %}b:x:1:c{% endif %}',
    'if a→statement | b→group | x→password | 1→id | c→member | endif→statement',
  ],
  ['{#\na:x\n#}\nb:x', '{#→comment | a:x→comment | #}→comment | b→group | x→password'],
])('colours the group template %j', (text, expected) => expect(group(text)).toBe(expected));

it('colours a passwd template', () => {
  expect(passwd('{% for u in all %}\n{{ u[1:] }}:x:${UID:-1}:2::/home/{{ u }}:@SHELL@')).toBe(
    'for u in all→statement | u[1:]→hole | x→password | UID:-1→hole | 2→id | /home/→home | u→hole | SHELL→hole',
  );
});
