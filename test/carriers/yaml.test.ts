import { describe, expect, it } from 'vitest';
import { coverageIn, faultsIn, findingsIn, reportOn, rulesIn } from '../support/carriers';

const TASKS = 'tasks/main.yml';

describe('Ansible', () => {
  it.each([
    ['{name: a, user: al, commands: ALL}', ['al ALL=NOPASSWD: ALL']],
    ['{name: a, user: al, nopassword: no, commands: "/bin/a x, /bin/b"}', ['al ALL= /bin/a x,  /bin/b']],
    [
      '{name: a, group: ops, host: web1, runas: "app:app", noexec: true, setenv: yes, commands: [/bin/a x, /bin/b]}',
      ['%ops web1=(app:app)NOEXEC:NOPASSWD:SETENV: /bin/a x, /bin/b'],
    ],
    [
      '{name: a, user: al, defaults: ["!requiretty"], commands: /bin/a}',
      ['Defaults:al !requiretty', 'al ALL=NOPASSWD: /bin/a'],
    ],
    [
      '{name: a, user: "{{ u }}", nopassword: "{{ lax }}", commands: /bin/a}',
      ['{{ u }} ALL=NOPASSWD: /bin/a', '{{ u }} ALL= /bin/a'],
    ],
    ['{name: a, user: al, commands: ALL, state: absent}', undefined],
  ])('writes the rule of the sudoers module: %s', (options, rules) => {
    expect(rulesIn(TASKS, `- community.general.sudoers: ${options}\n`)).toEqual(rules);
  });

  it.each([
    'copy: {dest: /etc/sudoers.d/a, content: "ann ALL = ls"}',
    'ansible.builtin.lineinfile: {path: /etc/sudoers, line: ann ALL = ls}',
    'blockinfile:\n    dest: /usr/local/etc/sudoers\n    block: |\n      bob ALL = /bin/ls\n      ann ALL = ls',
    'lineinfile: dest=/etc/sudoers regexp="^ann" line="ann ALL = ls"',
    'lineinfile:\n  args: {dest: /etc/sudoers, line: ann ALL = ls}',
    'lineinfile: {dest: "{{ target }}", line: ann ALL = ls, validate: visudo -cf %s}',
    'lineinfile: {dest: "{{ sudoers_dir }}/a", line: "{{ item }}"}\n  loop: ["bob ALL = /bin/ls", "ann ALL = ls"]',
    'lineinfile: {dest: /etc/sudoers, line: "{{ item.who }} ALL = ls"}\n  with_items: [{who: ann}, {who: bob}]',
    "shell: echo '{{ u }} ALL = ls' >> /etc/sudoers",
    'block:\n  - copy: {dest: /etc/sudoers.d/a, content: "\\u0061nn\\tALL = \\\n      ls\\n"}',
    "copy: {dest: /etc/sudoers.d/a, content: 'o''hara ALL = ls'}",
    'copy:\n    dest: /etc/sudoers.d/a\n    content: >\n      ann ALL =\n      ls',
  ])('places the mistake of %j', (task) => {
    expect(findingsIn({ [TASKS]: `- ${task}\n` })).toMatchObject([{ severity: 'error', text: 'ls' }]);
  });

  it('takes no pattern, title or removed line for a rule', () => {
    const tasks = `- name: ann ALL=(ALL) NOPASSWD ALL
  lineinfile: {path: /etc/sudoers, regexp: '^ann ALL=\\(', line: 'ann ALL = (root', state: absent}
- assert: {that: "'ann ALL=(ALL) ALL' in sudoers"}
- command: grep 'ann ALL=(ALL) ALL' /etc/sudoers
`;
    expect(rulesIn(TASKS, tasks)).toBeUndefined();
  });

  it('keeps tasks apart, since they may be for other hosts', () => {
    const task =
      '- copy: {dest: /etc/sudoers.d/a, content: "Cmnd_Alias X = /bin/ls\\nann ALL = X, OTHER\\n"}\n';
    expect(reportOn(TASKS, task + task)).toEqual([]);
  });

  it('flags a destination that sudo will skip', () => {
    const tasks =
      '- template: {src: a.j2, dest: "/etc/sudoers.d/{{ app }}.conf"}\n- copy: {src: b.sudo, dest: /etc/sudoers.d/}\n- copy: {src: c, dest: "/etc/sudoers.d/{{ a.b }}"}\n';
    expect(findingsIn({ [TASKS]: tasks })).toMatchObject([
      { rule: 'skipped-drop-in', line: 1, text: '{{ app }}.conf' },
      { rule: 'skipped-drop-in', line: 2, message: expect.stringContaining('"b.sudo"') },
    ]);
  });

  it('knows that copy fills nothing in', () => {
    const task = { [TASKS]: '- copy: {src: app, dest: /etc/sudoers.d/app}\n' };
    expect(faultsIn('files/app', '{{ u }} ALL = (root) /bin/ls\n', task)).toEqual(['1 error sudoers-syntax']);
  });

  it('says that a task which rewrites lines was not followed', () => {
    const tasks = "- replace: {path: /etc/sudoers, regexp: '^# (%wheel)', replace: '\\1'}\n";
    expect(coverageIn({ [TASKS]: tasks })).toEqual({ [TASKS]: 'sudoers embedded none' });
  });
});

describe('cloud-init', () => {
  it('writes each name before its rules, and all of a document to one host', () => {
    const text = `#cloud-config
users:
  - default
  - {name: nobody, sudo: false}
  - name: app
    sudo: ['ALL=(ALL) /bin/ls', 'ALL=(ALL) TOOLS']
write_files:
  - path: /etc/sudoers.d/10-tools
    content: |
      Cmnd_Alias TOOLS = /bin/df
      Cmnd_Alias TOOLS = /bin/ps
`;
    expect(rulesIn('user-data', text).slice(2)).toEqual(['app ALL=(ALL) /bin/ls', 'app ALL=(ALL) TOOLS']);
    expect(faultsIn('user-data', text)).toEqual(['11 error duplicate-alias']);
  });

  it('is found in a template, and in a string of another file', () => {
    const config = '#cloud-config\nusers:\n  - name: ${user}\n    sudo: ALL=(ALL) ls\n';
    expect(faultsIn('init.yaml.tftpl', config)).toEqual(['4 error sudoers-syntax']);
    expect(faultsIn('vm.yaml', `userData: |\n${config.replace(/^(?=.)/gm, '  ')}`)).toEqual([
      '5 error sudoers-syntax',
    ]);
    expect(faultsIn('main.tf', `user_data = <<EOT\n${config}EOT\n`)).toEqual(['5 error sudoers-syntax']);
  });

  it('notes a rule that YAML takes for a mapping', () => {
    const text = '#cloud-config\nusers:\n  - name: app\n    sudo:\n      - ALL=(ALL) NOPASSWD: ALL\n';
    expect(findingsIn({ 'user-data': text })).toMatchObject([
      { line: 5, help: expect.stringContaining('needs quotes') },
    ]);
  });
});

it.each([
  ['common.yaml', 'sudo::configs:\n  web:\n    content: "%{lookup(\'u\')} ALL = ls"\n', 3],
  [
    'init.sls',
    '{% for u in users %}\n/etc/sudoers.d/{{ u }}:\n  file.managed:\n    - contents: {{ u }} ALL = ls\n{% endfor %}\n',
    4,
  ],
  [
    'init.sls',
    'rule:\n  file:\n    - append\n    - name: /etc/sudoers\n    - text:\n      - ann ALL = ls\n',
    6,
  ],
  ['values.yaml', 'conf:\n  nova_sudoers: |\n    Defaults !requiretty\n    nova ALL = ls\n', 4],
  [
    'templates/map.yaml',
    'metadata:\n{{- include "labels" . | nindent 2 }}\ndata:\n  sudoers: |\n    {{ .Values.user }} ALL = (root) /bin/ls\n    ann ALL = ls\n',
    6,
  ],
  ['image.json', '{"inline": ["echo \\"ann ALL = ls\\" > /etc/sudoers.d/ann"]}', 1],
  ['tasks.yml', '\uFEFF- lineinfile:\r\n    path: /etc/sudoers\r\n    line: ann ALL = ls\r\n', 3],
])('finds the mistake in %s', (name, text, line) => {
  expect(findingsIn({ [name]: text })).toMatchObject([{ severity: 'error', line, text: 'ls' }]);
});

it('draws no error from text that only reads like a rule', () => {
  const text = "groups:\n  ops:\n    privileges: ['ALL = (root NOPASSWD: /bin/ls', 'ALL = /bin/bash']\n";
  expect(reportOn('data.yaml', text)).toEqual(['3 warning sudoers-syntax', '3 info shell-escape']);
});

it('finds rules that a folded string joins', () => {
  expect(faultsIn('values.yaml', 'sudoers: >\n  ann ALL = /bin/ls\n  bob ALL = /bin/ls\n')).toEqual([
    '2 error joined-lines',
  ]);
});

describe('YAML that cannot be read', () => {
  const rule = 'sudoers: "ann ALL=(ALL) NOPASSWD: /bin/ls"\n';
  const noteOn = (text) =>
    findingsIn({ 'a.yml': text }).map(({ rule, message, help }) => `${rule}: ${message}: ${help}`);

  it('gets one note, and none if it shows no sign of rules', () => {
    expect(noteOn(`${rule}a: b: c\nd: [\ne: "\n`)).toEqual([
      expect.stringMatching(/^unchecked-text: .*YAML does not parse/),
    ]);
    expect(noteOn('# not sudoers\na: b: c\n')).toEqual([]);
  });

  it('meets the limits', () => {
    expect(noteOn(`${rule}a: ${'['.repeat(20_000)}${']'.repeat(20_000)}\n`)).toEqual([
      expect.stringContaining('nested'),
    ]);
    expect(noteOn(`${rule}a: ${'['.repeat(101)}x${']'.repeat(101)}\n`)).toEqual([
      expect.stringContaining('limit of 100'),
    ]);
    expect(noteOn(`${rule}a: &a x\nb: [${'*a,'.repeat(10_001)}]\n`)).toEqual([
      expect.stringContaining('limit of 10,000'),
    ]);
    expect(noteOn(rule + '# filler\n'.repeat(250_000))).toEqual([expect.stringContaining('limit of 2 MiB')]);
  });

  it('never expands an alias', () => {
    const levels = Array.from(
      { length: 30 },
      (_, i) => `sudo${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]\n`,
    );
    expect(rulesIn('a.yml', `sudo0: &a0 "ann ALL=(ALL) /bin/ls"\n${levels.join('')}`)).toEqual([
      'ann ALL=(ALL) /bin/ls',
    ]);
  });
});

it.each([
  '- action: lineinfile dest=/etc/sudoers line="ann ALL = ls"',
  '- local_action: {module: lineinfile, dest: /etc/sudoers, line: ann ALL = ls}',
  '- lineinfile: dest=/etc/sudoers line="{{ u | default("ann") }} ALL = NOPASSWD\\x3a ls"',
  '- {lineinfile: {dest: /etc/sudoers, line: "{{ item }} ALL = ls"}, with_items: [[ann]]}',
  '- {lineinfile: {dest: /etc/sudoers, line: "{{ item.l }}", state: "{{ item.s }}"}, loop: [{l: a b, s: absent}, {l: ann ALL = ls, s: present}]}',
  '- copy: {dest: /etc/sudoers.d/a, content: "ann ALL = ls"}\n- copy: {dest: /etc/sudoers.d/b, content: "{{ a"}',
])('a task is followed through %j', (tasks) => {
  expect(faultsIn('tasks/main.yml', `${tasks}\n`)).toEqual(['1 error sudoers-syntax']);
});

it("a task's source may start with a variable", () => {
  const task = '- template: {src: "{{ role_path }}/templates/a.j2", dest: /etc/sudoers.d/a}\n';
  expect(faultsIn('templates/a.j2', 'ann\n', { 'tasks/main.yml': task })).toEqual(['1 error sudoers-syntax']);
});

it('user data may have placeholders, whatever its name', () => {
  const text =
    '#cloud-config\nusers:\n- name: ${user}\n  sudo: ["ALL = ${command}", "{{ rule }}", ALL = ls]\n';
  expect(faultsIn('vm.yaml', text)).toEqual(['4 error sudoers-syntax']);
});
