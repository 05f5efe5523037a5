import { describe, expect, it } from 'vitest';
import { afterFix, afterSuppressing, findingsIn, reportOn } from '../support/carriers';

describe('a quick fix', () => {
  it.each([
    ['sudoers.j2', '{{ u }} ALL = {% if a %}SETENV: {% endif %}NOPASSWD /bin/ls\n'],
    ['tasks.yml', "- lineinfile: {path: /etc/sudoers, line: 'ann ALL = NOPASSWD /bin/ls'}\n"],
    ['a.sh', 'echo "$U ALL = NOPASSWD /bin/ls" >> /etc/sudoers\n'],
    ['a.pp', 'sudo::conf { \'a\': content => "ann\\tALL = NOPASSWD /bin/ls" }\n'],
  ])('edits the rule where %s has it', (name, text) => {
    expect(afterFix(name, text, 'sudoers-syntax')).toBe(text.replace('NOPASSWD ', 'NOPASSWD: '));
  });

  it.each([
    ['tasks.yml', '- lineinfile: {path: /etc/sudoers, line: "ann ALL = /bin/chown a:b /x"}\n', 'a\\\\:b'],
    ['tasks.yml', "- lineinfile: {path: /etc/sudoers, line: 'ann ALL = /bin/chown a:b /x'}\n", 'a\\:b'],
    ['a.sh', "#!/bin/bash\necho 'ann ALL = /bin/chown a:b /x' >> /etc/sudoers\n", 'a\\:b'],
  ])('quotes as %s needs: %j', (name, text, escaped) => {
    expect(afterFix(name, text, 'sudoers-syntax')).toBe(text.replace('a:b', escaped));
  });

  it('is not offered where it would break the file around it', () => {
    const plain = '- lineinfile:\n    path: /etc/sudoers\n    line: ann ALL = NOPASSWD /bin/ls\n';
    expect(afterFix('tasks.yml', plain, 'sudoers-syntax')).toBeUndefined();
  });

  it('is not offered for text that is written nowhere, or that has other uses', () => {
    expect(
      afterFix('tasks.yml', '- sudoers: {name: a, user: ann, commands: ALL}\n', 'passwordless-all'),
    ).toBeUndefined();
    const script = 'rule="ann ALL = NOPASSWD /bin/ls"\necho "$rule" >> /etc/sudoers\n';
    expect(afterFix('a.sh', script, 'sudoers-syntax')).toBeUndefined();
  });

  it('indents the lines that it adds to a block', () => {
    const text = 'sudoers: |\n  Cmnd_Alias P = /usr/bin/less /x\n  ann ALL = P\n';
    expect(afterFix('values.yaml', text, 'shell-escape')).toBe(
      text.replace('  ann', '  Defaults!/usr/bin/less noexec\n  ann'),
    );
  });

  it('is never safe in a template, which stands for many texts', () => {
    const fixesIn = (name, text) => findingsIn({ [name]: text }).flatMap(({ fixes }) => fixes?.() ?? []);
    expect(fixesIn('group', 'a:x:50:ann,ann\n')).toMatchObject([{ safe: true }]);
    expect(fixesIn('group.j2', 'a:x:50:ann,ann\n{{ b }}:x:51:\n')).toMatchObject([{ safe: false }]);
  });
});

describe('a suppression', () => {
  const mark = 'rbac-policy: ignore shell-escape';
  const rule = 'ann ALL = /bin/bash';

  it.each([
    ['sudoers.j2', `{# ${mark} #}\n${rule}\n`],
    ['sudoers.erb', `${rule} <%# ${mark} %>\n`],
    ['sudoers.tmpl', `{{/* ${mark} */}}\n{{ .U }} ALL = /bin/bash\n`],
    ['tasks.yml', `- lineinfile:\n    path: /etc/sudoers\n    line: ${rule} # ${mark}\n`],
    ['tasks.yml', `# ${mark}\n- name: Shell\n  lineinfile:\n    path: /etc/sudoers\n    line: ${rule}\n`],
    ['a.sh', `# ${mark}\ncat >> /etc/sudoers <<EOF\nbob ALL = /bin/ls\n${rule}\nEOF\n`],
    ['Dockerfile', `FROM a\n# ${mark}\nRUN true \\\n && echo '${rule}' >> /etc/sudoers\n`],
    ['a.pp', `# rbac-policy: ignore-file shell-escape\n\nsudo::conf { 'a': content => '${rule}' }\n`],
  ])('is read from the comments of %s: %j', (name, text) => {
    expect(reportOn(name, text)).toEqual([]);
    expect(reportOn(name, text.replace('rbac-policy:', 'note:'))).toHaveLength(1);
  });

  it('covers no more than its own task', () => {
    const task = `- lineinfile:\n    path: /etc/sudoers\n    line: ${rule}\n`;
    expect(reportOn('tasks.yml', `# ${mark}\n${task}${task}`)).toEqual(['7 info shell-escape']);
  });

  it('of a rule that does not exist is reported where it stands', () => {
    const text = `- lineinfile: {path: /etc/sudoers, line: ann ALL = /bin/ls} # rbac-policy: ignore shel-escape\n`;
    expect(findingsIn({ 'tasks.yml': text })).toMatchObject([{ rule: 'unknown-rule', text: 'shel-escape' }]);
  });

  it.each([
    ['sudoers.j2', `{{ u }} ALL = /bin/bash\n`, `# ${mark}\n{{ u }}`],
    ['tasks.yml', `- lineinfile:\n    path: /etc/sudoers\n    line: ${rule}\n`, `    # ${mark}\n    line:`],
    ['values.yaml', `a:\n  sudoers: >\n    ann ALL =\n    /bin/bash\n`, `  # ${mark}\n  sudoers:`],
    ['Dockerfile', `FROM a\nRUN true \\\n && echo '${rule}' >> /etc/sudoers\n`, `# ${mark}\nRUN`],
  ])('is written into %s where it changes no rule', (name, text, written) => {
    expect(afterSuppressing(name, text, 'shell-escape')[name]).toContain(written);
  });

  it('goes into the configuration for JSON, which has no comments', () => {
    const files = afterSuppressing('a.json', `{"run": "echo '${rule}' >> /etc/sudoers"}`, 'shell-escape');
    expect(JSON.parse(files['rbac-policy.json'])).toEqual({
      suppress: [{ rule: 'shell-escape', file: 'a.json' }],
    });
  });
});
