import { expect, it } from 'vitest';
import { coverageOf } from '../../server/src/workspace/coverage';
import { findingsIn, reportOn } from '../support/carriers';
import { changed, ROOT, workspaceOf } from '../support/policy';
import { words } from '../support/sudoers-generator';
import { mutated } from './inputs';
import { demand, fuzz, TIMEOUT } from './runs';

const RULE = 'ann ALL = (root) NOPASSWD: /bin/df';
const ECHO = `echo "${RULE}" >> /etc/sudoers\n`;

const SAMPLES = Object.entries({
  'sudoers.j2': `{% for u in all %}\n{{ u }} ALL = {% if u.a %}NOPASSWD: {% endif %}/bin/df, {{ c }}\n{% endfor %}\n${RULE}\n`,
  'sudoers.erb': `<% @all.each do |u| -%>\n<%= u %> ALL = <%= "NOPASSWD:" if @a %> ALL\n<% end -%>\n${RULE}\n`,
  'sudoers.tmpl': `{{- range .All }}\n{{ . }} ALL = /bin/df\n{{- end }}\n${RULE}\n`,
  'sudoers.in': `Cmnd_Alias X = @BIN@/app, \\\n  \${dir}/app\n@USER@ ALL = X\n`,
  'group.j2': `root:x:0:\n{{ g }}:x:{{ n }}:{% for u in all %}{{ u }},{% endfor %}ann\n`,
  'a.sh': `f=/etc/sudoers.d/a\nadd() { echo "$1" | tee -a $f; }\nif a; then add "${RULE}"; fi\ncat <<E >> $f\n$U ALL = DIR/df\nE\nsed -i 's|DIR|/bin|' $f\nsh -c 'printf "%s\\n" "${RULE}" >> /etc/sudoers'\n`,
  Dockerfile: `FROM a\nARG U=ann\nRUN true \\\n && ${ECHO}COPY <<E /etc/sudoers.d/$U\n${RULE}\nE\n`,
  'tasks.yml': `- copy:\n    dest: /etc/sudoers.d/{{ item }}\n    content: |\n      {{ item }} ALL = ALL\n  loop: [a, b]\n- lineinfile: dest=/etc/sudoers line="ann ALL = ALL"\n- community.general.sudoers: {name: a, user: ann, commands: [/bin/df]}\n`,
  'user-data': `#cloud-config\nusers:\n- name: &a ann\n  sudo: ["ALL=(ALL) NOPASSWD:ALL"]\nwrite_files:\n- path: /etc/sudoers.d/a\n  content: >\n    ${RULE}\n`,
  'a.sls': `/etc/sudoers.d/a:\n  file.managed:\n    - contents: "{{ u }} ALL = ALL"\n`,
  'a.pp': `if $a {\n  file { '/etc/sudoers.d/a': content => @("E"/L)\n    \${u} ALL = ALL\n    | E\n  }\n}\nsudo::conf { 'b': content => '${RULE}' }\n`,
  'ks.cfg': `%post\n${ECHO}%end\n`,
  Vagrantfile: `c.vm.provision 'shell', inline: <<-SH\n  ${ECHO}SH\n`,
});

const PIECES = words`{{ }} {% %} {%·else·%} <% %> -%> $( \${ ) } " ' \` << <<E \\ | > &a *a [ @(E) 😀`;

function spoiltSample(random) {
  const [name, clean] = random.pick(SAMPLES);
  let text = clean;
  for (let slips = 1 + random.below(3); slips > 0; slips--) {
    const at = random.below(text.length);
    text = random.chance(0.6)
      ? mutated(random, text)
      : text.slice(0, at) + random.pick(PIECES) + text.slice(at);
  }
  return { [name]: text };
}

it(
  'reads any template or carrier without a fault, and writes no hole into it',
  async () => {
    const { fixes } = await fuzz(250, (random, tally) => {
      const files = spoiltSample(random);
      for (const policy of workspaceOf(files).policiesUnder(ROOT))
        for (const path of policy.files.keys())
          demand(!coverageOf(policy, path).reason?.includes('internal error'), 'a reader fails', files);
      for (const { rule, line, name, fixes } of findingsIn(files)) {
        demand(line <= files[name].split(/\r\n?|\n/).length, `${rule} is out of range`, files);
        for (const { changes } of fixes?.() ?? []) {
          const after = Object.values(changed(files, changes)).join('');
          demand(!/[\udc00-\udc7f]/u.test(after), `the fix of ${rule} writes a hole`, files);
          tally('fixes');
        }
      }
    });
    expect(fixes).toBeGreaterThan(0);
  },
  TIMEOUT,
);

// Each of these would take minutes if the work grew faster than the text.
it.each([
  ['sudoers.j2', `${RULE}\n`, '{{ '],
  ['sudoers.j2', `${RULE}\n{{ `, "\\'"],
  ['sudoers.tpl', `${RULE}\n`, '<% '],
  ['tasks.yml', '- copy: dest=/etc/sudoers a=', '{{'],
  ['tasks.yml', 'run: sudoers ', 'echo '],
  ['a.pp', '$a = "NOPASSWD ', '${a}'],
  ['a.pp', '# NOPASSWD\n', '/* '],
  ['a.pp', '# NOPASSWD\n$a = @(E)\n', ' '],
  ['a.tf', '# sudoers\n"', '${a}'],
  ['a.tf', '# sudoers\n', '<<E\n'],
])('gets through %s with %j and then %j many times', (name, start, piece) => {
  expect(reportOn(name, start + piece.repeat(100_000)).length).toBeLessThan(3);
});

it('stops at a file that doubles with each line', () => {
  const script = `echo a > x\n${'cat x >> x\n'.repeat(60)}${ECHO}`;
  expect(reportOn('a.sh', script)).toEqual(['1 info unchecked-text']);
});
