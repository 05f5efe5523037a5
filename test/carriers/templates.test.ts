import { describe, expect, it } from 'vitest';
import { afterFix, coverageIn, faultsIn, findingsIn, reportOn, rulesIn } from '../support/carriers';

const jinja = (text) => faultsIn('sudoers.j2', `${text}\n`);

describe('a hole stands for whatever is needed', () => {
  it.each([
    '{{ u }} ALL = (root) /bin/ls',
    '%{{ g }}, {{ u }}_svc {{ hosts }} = ({{ r }}:{{ g }}) NOPASSWD: {{ commands | join(", ") }}',
    'ann ALL = {{ dir }}/bin/app {{ args }}, !{{ denied }}',
    'ann ALL = (root) {{ tags }} ALL',
    'ann ALL = (root) {{ nopasswd }}/bin/ls',
    'ann ALL = (root) {{ tag }}: /bin/ls',
    'ann ALL = (root) {{ no }}PASSWD: ALL',
    'ann ALL = {{ runas }} NOPASSWD: /bin/ls',
    'ann ALL = ALL{{ exceptions }}',
    'ann ALL = ALL {{ exceptions }}',
    'ann {{ spec }}',
    '%{{ g }} {{ spec }}: /bin/ls',
    '{{ who_and_where }} = (root) ALL',
    '{{ u }} {{ privileges }}: {{ command }}',
    '{{ prefix }} %wheel ALL = ALL',
    '{{ raw }}',
    'ann ALL = TIMEOUT={{ t }} CWD={{ d }} NOTAFTER={{ date }} sha256:{{ sum }} /bin/ls',
    '%#{{ gid }} ALL = (#{{ uid }}) /bin/ls',
    'Defaults {{ setting }}',
    'Defaults env_reset, {{ name }}={{ value }}',
    'Defaults{{ binding }} !requiretty',
    'Defaults:{{ u }} passwd_tries={{ n }}, secure_path="{{ path }}:/bin"',
    'Defaults!{{ command }} !{{ flag }}',
    'Defaults env_keep {{ operator }} "A"',
    'Cmnd_Alias {{ name | upper }} = {{ commands }}\nann ALL = {{ name | upper }}',
    'Cmnd_Alias APP_{{ n }} = /bin/ls\nann ALL = APP_{{ n }}',
    'User_Alias {{ definition }}',
    'User_Alias A = {{ first }}{{ others }} {{ last }}\nA ALL = ALL',
    '#includedir {{ folder }}',
    'ann ALL = /bin/ls {{ continues }}\n  /bin/df, /bin/ps\n',
    '{{ ansible_managed | comment }}\n# {{ ansible_managed }}\nann ALL = /bin/ls # {{ why }}',
    'ann ALL = /bin/ls {{ {"a": {"b": "}}"}} }}',
    'ann ALL = /bin/docker ps --format {% raw %}{{.Names}}{% endraw %}\n',
  ])('%j', (template) => expect(jinja(template)).toEqual([]));

  it.each([
    ['{{ u }} ALL = (root NOPASSWD: /bin/ls', 'NOPASSWD:'],
    ['ann ALL = ({{ r }} NOPASSWD: /bin/ls', 'NOPASSWD:'],
    ['{{ u }} ALL = systemctl restart {{ unit }}', 'systemctl'],
    ['{{ u }} ALL = NOPASSWD {{ command }}', 'NOPASSWD'],
    ['{{ u }} ALL = {{ command }},', ','],
    ['ann ALL = ({{ r }} {{ command }}', ')'],
    ['{{ u }} ALL (root) /bin/ls', '('],
    ['Defaults:{{ u }} !requirety', 'requirety'],
    ['Cmnd_Alias lower = {{ commands }}', 'lower'],
  ])('but does not excuse %j', (template, near) => {
    const findings = findingsIn({ 'sudoers.j2': `${template}\n` });
    expect(findings).toMatchObject([{ severity: 'error' }]);
    expect(`${findings[0].text} ${findings[0].message}`).toContain(near);
    expect(findings[0].message.isWellFormed()).toBe(true);
  });

  it('and hides no risk around it', () => {
    expect(reportOn('sudoers.j2', '{{ u }} ALL = /usr/bin/vim {{ file }}\n')).toEqual([
      '1 info shell-escape',
    ]);
    expect(reportOn('sudoers.j2', "ann ALL = {{ 'NOPASSWD: ' if lax else '' }}ALL\n")).toEqual([
      '1 info passwordless-all',
    ]);
  });

  it('that cannot be forged in a plain file', () => {
    expect(faultsIn('Dockerfile', "FROM x\nRUN printf 'ann ALL = \\udc41\\n' > /etc/sudoers.d/a\n")).toEqual([
      '2 error sudoers-syntax',
    ]);
  });
});

describe('branches', () => {
  const either = (a, b, test = 'a') => `{% if ${test} %}\n${a}\n{% else %}\n${b}\n{% endif %}\n`;
  const only = (test, line) => `{% if ${test} %}\n${line}\n{% endif %}\n`;

  it('are all checked, however deep', () => {
    const text = either('ann ALL = /bin/ls', either('bob ALL = ls', 'cy ALL = (x /bin/ls', 'b'));
    expect(jinja(text)).toEqual(['5 error sudoers-syntax', '7 error sudoers-syntax']);
  });

  it('clash only where both are sure to be written', () => {
    const alias = 'Cmnd_Alias X = /bin/ls';
    expect(jinja(only('os == "a"', alias) + only('os == "b"', alias))).toEqual([]);
    expect(jinja(only('a', alias) + only('a', alias))).toEqual(['5 error duplicate-alias']);
    expect(jinja(`${only('a', alias)}${alias}`)).toEqual(['4 error duplicate-alias']);
  });

  it('override only what they are always written with', () => {
    const [lax, strict] = ['ann ALL = NOPASSWD: /bin/ls', 'ann ALL = /bin/ls'];
    expect(jinja(either(lax, strict))).toEqual([]);
    expect(jinja(`${lax}\n${only('strict', strict)}`)).toEqual([]);
    expect(jinja(only('lax', lax) + strict)).toEqual(['2 warning overridden-rule']);
  });

  it("show the risks of each branch's alias", () => {
    const text = `${either('Cmnd_Alias X = /bin/ls', 'Cmnd_Alias X = /bin/bash')}ann ALL = X\n`;
    expect(reportOn('sudoers.j2', text)).toEqual(['4 info shell-escape']);
  });

  it('inside a line name the one that breaks it', () => {
    expect(findingsIn({ 'sudoers.j2': 'ann ALL = {% if a %}NOPASSWD{% endif %} /bin/ls\n' })).toMatchObject([
      { severity: 'error', text: 'NOPASSWD', help: expect.stringMatching(/^where "a" is true, /) },
    ]);
  });

  it('draw no error from a combination that may never come', () => {
    expect(jinja('{% if a %}ann{% endif %}{% if b %}bob{% endif %} ALL = /bin/ls')).toEqual([]);
    expect(jinja('{% if a %}ann{% elif b %}bob{% endif %} ALL = /bin/ls')).toEqual([]);
    expect(jinja('ann ALL = {% if a %}(root{% endif %}{% if not a %}(app{% endif %}) /bin/ls')).toEqual([]);
  });

  it('report a mistake that they share once', () => {
    expect(jinja('ann ALL = {% if a %}NOPASSWD: {% endif %}{% if b %}SETENV: {% endif %}ls')).toEqual([
      '1 error sudoers-syntax',
    ]);
  });

  it('come to text that grows with their number', () => {
    const many = (each) => Array.from({ length: 300 }, (_, index) => each(index)).join('');
    const lines = many((i) => only(`c${i}`, `u${i} ALL = /bin/ls`));
    expect(rulesIn('sudoers.j2', lines)).toHaveLength(300);
    const chain = `{% if c %}\n${many((i) => `{% elif c${i} %}\nu${i} ALL = /bin/ls\n`)}{% endif %}\n`;
    expect(rulesIn('sudoers.j2', chain)).toHaveLength(300);
    const inline = `ann ALL = /bin/ls${many((i) => (i < 40 ? `{% if c${i} %}, ${i === 33 ? '' : '/bin/'}t${i}{% endif %}` : ''))} # all\n`;
    expect(jinja(inline)).toEqual(['1 error sudoers-syntax']);
    expect(coverageIn({ 'sudoers.j2': inline })).toEqual({ 'sudoers.j2': 'sudoers template part' });
  });
});

describe('a loop', () => {
  const list = (separator) =>
    `Cmnd_Alias X = {% for c in all %}/bin/{{ c }}${separator}{% endfor %} # X\nann ALL = X`;

  it('places its separators', () => {
    expect(jinja(list('{% if not loop.last %}, {% endif %}'))).toEqual([]);
    expect(jinja(list('{{ "" if loop.last else ", " }}'))).toEqual([]);
    expect(jinja(list('{% if loop.index < all | length %}, {% endif %}'))).toEqual([]);
    expect(jinja(list(', '))).toEqual(['1 error sudoers-syntax']);
  });

  it('may run over continued lines', () => {
    const text =
      'Cmnd_Alias X = \\\n{% for c in all %}\n  {{ c }}{% if not loop.last %}, \\{% endif %}\n\n{% endfor %}\nann ALL = X';
    expect(jinja(text)).toEqual([]);
  });

  it('does not clash with itself', () => {
    expect(
      jinja(
        '{% for c in all %}\n{% if not loop.first %}\n\n{% endif %}\nCmnd_Alias X = /bin/ls\n{% endfor %}',
      ),
    ).toEqual([]);
  });
});

describe('joined lines', () => {
  const joined = 'ann ALL = /bin/id{% if more %}, /bin/df{% endif %}\nbob ALL = /bin/id\n';

  it('are one finding, whose fix parts them', () => {
    expect(reportOn('sudoers.j2', joined)).toEqual(['1 error joined-lines']);
    expect(afterFix('sudoers.j2', joined, 'joined-lines')).toBe(joined.replace('\nbob', '\n\nbob'));
  });

  it.each([
    ['sudoers.j2', '# Rules{% if a %} for a{% endif %}\nbob ALL = /bin/id\n', 'warning'],
    ['sudoers.j2', 'ann ALL = ALL{% if a %}{% endif %}\nbob ALL = (root) NOPASSWD: /bin/id\n', 'error'],
    ['sudoers.j2', '{% for u in all %}{{ u }} ALL = /bin/id {% endfor %}\n', 'error'],
    ['sudoers.erb', 'ann ALL = /bin/id<% if @a %> -u<% end -%>\nDefaults env_reset\n', 'warning'],
    ['sudoers.tmpl', 'ann ALL = /bin/id\n{{- if .b -}}\nbob ALL = /bin/id\n{{ end }}\n', 'error'],
  ])('are found in %s: %j', (name, text, severity) => {
    expect(faultsIn(name, text)).toEqual([`1 ${severity} joined-lines`]);
  });

  it('do not come about where the engine keeps the line ending', () => {
    expect(faultsIn('sudoers.jinja', joined)).toEqual([]);
    expect(faultsIn('sudoers.j2', `#jinja2: trim_blocks: False\n${joined}`)).toEqual([]);
    expect(faultsIn('sudoers.j2', joined.replace('endif %}', 'endif +%}'))).toEqual([]);
    const task = { 'tasks/main.yml': '- template: {src: x.j2, dest: /etc/sudoers.d/x, trim_blocks: no}\n' };
    expect(faultsIn('templates/x.j2', joined, task)).toEqual([]);
  });

  it('are not told of a hole, which may end its own line', () => {
    expect(
      faultsIn(
        'sudoers.erb',
        'ann ALL = <%= @commands -%>\nbob ALL = ls\n<%= @more -%>\nbob ALL = (root) ls\n',
      ),
    ).toHaveLength(2);
    expect(faultsIn('sudoers.erb', 'ann ALL = <%= @commands -%>\nbob ALL = /bin/id\n')).toEqual([]);
  });

  it('are meant where a branch switches the next line off', () => {
    expect(faultsIn('sudoers.erb', '<% unless @wheel %># <% end -%>\n%wheel ALL = ALL\n')).toEqual([]);
  });
});

describe('each engine', () => {
  it.each([
    [
      'sudoers.erb',
      '<%# note -%>\n<% @all.each do |u| -%>\n<%- if u.admin? then -%>\n%<%= u %> ALL = ALL\n<%- else -%>\n<%= u %> ALL = ls\n<%- end -%>\n<% end if @all -%>\n',
      6,
    ],
    [
      'sudoers.erb',
      "<%\n  # choose\n  case @os\n  when 'a'\n-%>\nann ALL = /bin/ls\n<% when 'b' -%>\nann ALL = ls\n<% end -%>\n",
      8,
    ],
    [
      'sudoers.epp',
      '<%- | Array $all, | -%>\n<% $all.each |$u| { -%>\n<% if $u == 1 { -%>\n<%= $u %> ALL = ALL\n<% } else { -%>\nann ALL = ls\n<% } -%>\n<% } -%>\n',
      6,
    ],
    [
      'sudoers.tmpl',
      '{{/* note */}}\n{{- range $i, $u := .All }}\n{{ $u }} ALL = ALL\n{{- else }}\nann ALL = ls\n{{- end }}\n',
      5,
    ],
    ['sudoers.in', '@USER@ ALL = @BINDIR@/app\n@USER@ ALL = ls\n', 2],
    ['sudoers.template', '${USER} ALL = ${PREFIX}/app, $HOME/app\n%ACCOUNT% ALL = __DIR__/app, ls\n', 2],
    ['sudoers.tftpl', '%{ for u in all ~}\n${u} ALL = ${tool}\n${u} ALL = ls\n%{ endfor ~}\n', 3],
    [
      'sudoers.j2',
      '#jinja2: variable_start_string: "[%", variable_end_string: "%]"\n[% u %] ALL = [% c %]\nann ALL = ls\n',
      3,
    ],
    [
      'sudoers.j2',
      '{% macro m(u) %}\nnot a rule\n{% endmacro %}\n{% set x %}nor this{% endset %}\n{% set y = 1 %}\nann ALL = ls\n',
      6,
    ],
  ])('finds the one mistake of %s: %j', (name, text, line) => {
    expect(faultsIn(name, text)).toEqual([`${line} error sudoers-syntax`]);
  });

  it('leaves no empty line for a line of code in Chef, and does in Puppet', () => {
    const text = 'ann ALL = /bin/ls, \\\n<% if true %>\n  /bin/df, \\\n<% end %>\n  /bin/ps\n';
    expect(faultsIn('cookbooks/a/templates/sudoers.erb', text)).toEqual([]);
    expect(faultsIn('modules/a/templates/sudoers.erb', text)).toContain('1 error sudoers-syntax');
  });

  it.each([
    '{% if a %}\nann ALL = ls\n',
    'ann ALL = ls\n{% endfor %}\n',
    'ann ALL = {{ ls\n',
    `${'{% if a %}'.repeat(200)}\n`,
  ])('gives one note for %j', (text) => {
    expect(findingsIn({ 'sudoers.j2': text })).toMatchObject([{ rule: 'unchecked-text', severity: 'info' }]);
    expect(coverageIn({ 'sudoers.j2': text })).toEqual({ 'sudoers.j2': 'sudoers template none' });
  });
});

describe('a template of accounts', () => {
  it('is checked around its holes', () => {
    const text =
      'root:x:0:\n{% for g in groups %}\n{{ g.name }}:x:{{ g.gid }}:{{ g.members | join(",") }}\n{% endfor %}\n{{ more }}\nops:x:{{ gid }}:\nweb:x:0x50:{{ u }}\n';
    expect(faultsIn('group.j2', text)).toEqual(['7 error hex-gid']);
    expect(
      faultsIn(
        'passwd.erb',
        '<%= @u %>:x:<%= @id %>:<%= @id %>::/home/<%= @u %>:/bin/sh\nann:x:1:1:/bin/sh\n',
      ),
    ).toEqual(['2 error malformed-line']);
  });

  it('may have a name in each of two branches', () => {
    expect(faultsIn('group.j2', '{% if a %}\nops:x:50:\n{% else %}\nops:x:51:\n{% endif %}\n')).toEqual([]);
  });

  it('may hold any account that the files beside it name', () => {
    const others = {
      'files/sudoers': '%ops ALL = /bin/ls\n',
      'files/passwd': 'ann:x:1000:1000::/:/bin/sh\n',
    };
    expect(faultsIn('files/group', 'root:x:0:\n{{ name }}:x:{{ gid }}:\n', others)).toEqual([]);
  });
});

it.each(['{dir}', '<DIR>', '%(dir)s', '%%DIR%%', '$dir', '$(bindir)', '[% dir %]', '##DIR##', '@@DIR@@'])(
  '%s is a placeholder in a file that is named as a template',
  (hole) => {
    const text = `${hole} ALL = ${hole}/df\nann ALL = ls\n`;
    expect(faultsIn('sudoers.in', text)).toEqual(['2 error sudoers-syntax']);
  },
);

it('a tag of EPP may open two blocks', () => {
  const text = '<% if $a { $b.each |$u| { -%>\n<%= $u %> ALL = ls\n<% } } -%>\n';
  expect(faultsIn('sudoers.epp', text)).toEqual(['2 error sudoers-syntax']);
});
