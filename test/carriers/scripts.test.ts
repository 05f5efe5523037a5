import { describe, expect, it } from 'vitest';
import { coverageIn, faultsIn, findingsIn, reportOn, rulesIn } from '../support/carriers';

describe('a script', () => {
  it.each([
    "echo 'ann ALL = ls' > /etc/sudoers.d/a",
    'echo "$USER ALL = ls" | sudo tee -a /etc/sudoers > /dev/null',
    'echo ann ALL = ls >>"$ROOT/etc/sudoers"',
    "echo -e 'bob ALL = /bin/df\\nann ALL = ls' > /etc/sudoers.d/a",
    "printf '%s\\n' 'bob ALL = /bin/df' 'ann ALL = ls' > /etc/sudoers.d/a",
    'printf \'%%%s ALL = ls\\n\' "$group" > /etc/sudoers.d/a',
    'cat <<-EOF > /etc/sudoers.d/a\n\t$(id -un) ALL = ls\n\tEOF',
    "sudo tee /etc/sudoers.d/a <<'EOF'\nann ALL = /bin/df, \\\n  ls\nEOF",
    "tee /etc/sudoers.d/a <<< $'ann\\tALL = ls'",
    "{ echo 'bob ALL = /bin/df'; echo 'ann ALL = ls'; } > /etc/sudoers.d/a",
    'dir=/etc/sudoers.d\nreadonly file="${dir}/a"\necho "ann ALL = ls" > $file',
    'echo "ann ALL = ls" > "${TARGET:-/etc/sudoers.d/a}"',
    'rule="ann ALL = ls"\necho "$rule" > /etc/sudoers.d/a',
    'tmp=$(mktemp)\necho "ann ALL = ls" > "$tmp"\nvisudo -cf "$tmp" && install -m 440 "$tmp" /etc/sudoers.d/a',
    "echo 'ann ALL = ls' | install -m 0440 /dev/stdin /etc/sudoers.d/a",
    "echo 'ann ALL = ls' | sudo EDITOR='tee -a' visudo",
    'sudo sh -c "echo \\"ann ALL = ls\\" >> /etc/sudoers"',
    "chroot /mnt bash <<EOF\necho 'ann ALL = ls' >> /etc/sudoers\nEOF",
    'setup() {\n  for u in a b; do\n    $SUDO echo "$u ALL = ls" >> /etc/sudoers\n  done\n}',
    'write() {\n  local f="$DIR/a"\n  echo "ann ALL = ls" > "$f"\n}\nDIR=/etc/sudoers.d\nwrite',
    'add() { echo "$1" | sudo tee -a /etc/sudoers; }\nadd "bob ALL = /bin/df"\nadd "ann ALL = ls"',
    'rules() { echo "ann ALL = ls"; }\nrules > /etc/sudoers.d/a',
    'f() { f; echo "ann ALL = ls" >> /etc/sudoers; }\nf',
    'read -r -d "" R <<EOF || true\nann ALL = ls\nEOF\necho "$R" > /etc/sudoers.d/a',
    'R=$(cat <<EOF\nann ALL = ls\nEOF\n)\necho "$R" > /etc/sudoers.d/a',
    'if [ "$a" ]; then R="ann ALL = ls"; echo "$R" > /etc/sudoers.d/a; fi',
    'T=$(mktemp); echo hello > $T; T=$(mktemp); echo "ann ALL = ls" >> $T; cp ${T} /etc/sudoers.d/a',
    "sudo bash -c 'cat > /etc/sudoers.d/a' <<EOF\nann ALL = ls\nEOF",
    'echo "ann ALL = ls" | ssh web1 "sudo tee /etc/sudoers.d/a"',
    'echo "ann ALL = ls" | docker exec -i web tee /etc/sudoers.d/a',
    'on_chroot <<EOF\necho "ann ALL = ls" > /etc/sudoers.d/a\nEOF',
    'cat > /mnt/next.sh <<EOF\n#!/bin/sh\necho "ann ALL = ls" > /etc/sudoers.d/a\nEOF',
    'cd /etc/sudoers.d && echo "ann ALL = ls" > a',
    'echo "ann ALL = ls" > /etc/sudoers.d/.a && mv /etc/sudoers.d/.a /etc/sudoers.d/a',
    'echo "ann ALL = ls" >> /etc/sudoers; sed -i /requiretty/d /etc/sudoers',
    "case $1 in\n  a) echo 'ann ALL = ls' >> /etc/sudoers ;;\nesac",
  ])('is followed through %j', (script) => {
    expect(findingsIn({ 'setup.sh': `${script}\n` })).toMatchObject([{ severity: 'error', text: 'ls' }]);
  });

  it.each([
    "grep -q 'ann ALL=(' /etc/sudoers",
    "echo 'Add this to /etc/sudoers: ann ALL=(ALL) NOPASSWD: ALL'",
    'echo "run: echo \'ann ALL = ls\' >> /etc/sudoers"',
    "# echo 'ann ALL = ls' >> /etc/sudoers",
    'cat <<EOF\nann ALL=(ALL) NOPASSWD: ALL\nEOF',
    'cp /etc/sudoers /etc/sudoers.bak && rm /etc/sudoers.d/a.conf',
    "echo 'sudoers: files ldap' >> /etc/nsswitch.conf",
    "echo 'done' > /var/log/sudoers.log",
  ])('writes no rule with %j', (script) => expect(rulesIn('setup.sh', `${script}\n`)).toBeUndefined());

  it.each([
    '{ echo "Cmnd_Alias X = \\\\"; list_commands; echo "ann ALL = X"; } > /etc/sudoers.d/a',
    '{ printf "ann ALL = "; join_by , a b; } > /etc/sudoers.d/a',
    'f=/etc/sudoers.d/a; printf "ann ALL = " > $f\nif a; then echo /bin/a >> $f; else echo /bin/b >> $f; fi',
    'echo "ann ALL = DIR/df" > /etc/sudoers.d/a; sed -i "s|DIR|$d|" /etc/sudoers.d/a',
    "echo 'ann ALL = $DIR/df' | envsubst > /etc/sudoers.d/a",
    'a() { local f=/etc/sudoers.d/a; }\na\necho hello there > $f',
    'f=/etc/sudoers.d/a\nfor f in *; do echo hello there > $f; done\nread f; echo hello > $f',
    '(cd /etc/sudoers.d); echo hello there > notes',
    'echo "ann ALL = NOPASSWD: /bin/df" > /etc/sudoers.d/a; rm /etc/sudoers.d/a\necho "ann ALL = /bin/df" > /etc/sudoers.d/b',
    'if a; then echo "ann ALL = NOPASSWD: /bin/df" >> /etc/sudoers; exit; fi\necho "ann ALL = /bin/df" >> /etc/sudoers',
    "sed -i 's/^%sudo ALL=(ALL)/%sudo ALL=(ALL) NOPASSWD:/' /etc/sudoers",
  ])('is not at fault in %j', (script) => expect(faultsIn('a.sh', `${script}\n`)).toEqual([]));

  it.each(["'$a ann ALL = /bin/df'", "-e 's/^ann.*/ann ALL = \\/bin\\/df/'"])(
    'adds a rule with sed %s',
    (script) => expect(rulesIn('a.sh', `sed -i ${script} /etc/sudoers\n`)).toEqual(['ann ALL = /bin/df']),
  );

  it('fills in the words that it replaces in a file', () => {
    const script = { 'install.sh': 'sed "s|INSTALL_DIR|$d|" app.sudoers > /etc/sudoers.d/app\n' };
    expect(faultsIn('app.sudoers', 'ann ALL = INSTALL_DIR/df\nann ALL = ls\n', script)).toEqual([
      '2 error sudoers-syntax',
    ]);
  });

  it('is told by its first line', () => {
    expect(faultsIn('bin/setup', "#!/usr/bin/env bash\necho 'ann ALL = ls' >> /etc/sudoers\n")).toEqual([
      '2 error sudoers-syntax',
    ]);
  });

  it('puts a line together from several writes', () => {
    const add = (text, options = '') => `echo ${options}'${text}' >> /etc/sudoers.d/a\n`;
    expect(faultsIn('a.sh', add('ann ALL = ', '-n ') + add('/bin/ls, \\') + add('/bin/df'))).toEqual([]);
    expect(faultsIn('a.sh', add('ann ALL = /bin/ls ', '-n ') + add('bob ALL = /bin/ls'))).toEqual([
      '1 error joined-lines',
    ]);
  });

  it('has branches that do not clash, and files that do', () => {
    const define = (file) => `echo 'Cmnd_Alias X = /bin/ls' >> /etc/sudoers.d/${file}\n`;
    expect(faultsIn('a.sh', `if [ "$1" ]; then\n${define('a')}else\n${define('a')}fi\n`)).toEqual([]);
    expect(faultsIn('a.sh', define('b') + define('a'))).toEqual(['1 error duplicate-alias']);
    expect(faultsIn('a.sh', define('a') + define('a').replace('>>', '>'))).toEqual([]);
  });

  it('draws no error where shells differ, or a filter changes the text', () => {
    expect(faultsIn('a.sh', "echo 'bob ALL = /bin/df\\nann ALL = ls' > /etc/sudoers.d/a\n")).toEqual([
      '1 warning sudoers-syntax',
    ]);
    expect(faultsIn('a.sh', "echo 'ann ALL = BIN/ls' | sed s,B.N,/bin, > /etc/sudoers.d/a\n")).toEqual([
      '1 warning sudoers-syntax',
    ]);
  });

  it('names the files that it installs, and the names that sudo skips', () => {
    const script = { 'install.sh': 'cp "$here/conf/rules" /etc/sudoers.d/app.rules\n' };
    expect(faultsIn('conf/rules', 'ann ALL = ls\n', script).sort()).toEqual([
      '1 error sudoers-syntax',
      '1 warning skipped-drop-in',
    ]);
  });

  it('is checked in part where it writes what we cannot follow', () => {
    const script = "echo 'ann ALL = /bin/ls' >> /etc/sudoers\nmake-rules >> /etc/sudoers\n";
    expect(coverageIn({ 'a.sh': script })).toEqual({ 'a.sh': 'sudoers embedded part' });
  });

  it('gets one note if it does not parse, or its variables explode', () => {
    const write = "echo 'ann ALL = ls' >> /etc/sudoers\n";
    expect(reportOn('a.sh', `${write}if true; then\necho "\n`)).toMatchObject([
      expect.stringContaining('unchecked-text'),
    ]);
    const doubling = Array.from({ length: 60 }, (_, i) => `v${i + 1}="$v${i} $v${i}"\n`).join('');
    expect(reportOn('a.sh', `v0='a b'\n${doubling}${write}`)).toEqual(['1 info unchecked-text']);
    expect(reportOn('a.sh', `${'( '.repeat(5000)}${write}${') '.repeat(5000)}`)).toMatchObject([
      expect.stringContaining('unchecked-text'),
    ]);
  });
});

describe('a Dockerfile', () => {
  it.each([
    "RUN apt-get update \\\n  # the rule\n  && echo 'ann ALL = \\\nls' > /etc/sudoers.d/a",
    'ARG U=ann\nENV F=/etc/sudoers.d/$U\nRUN --mount=type=cache,target=/x echo "$U ALL = ls" > $F',
    "RUN <<EOF\nset -e\necho 'ann ALL = ls' > /etc/sudoers.d/a\nEOF",
    'RUN cat > /etc/sudoers.d/a <<EOF\nann ALL = ls\nEOF',
    'COPY --chmod=440 <<EOF /etc/sudoers.d/a\n$U ALL = ls\nEOF',
    'RUN ["sh", "-c", "echo \'ann ALL = ls\' > /etc/sudoers.d/a"]',
  ])('is followed through %j', (instruction) => {
    expect(findingsIn({ Dockerfile: `FROM debian\n${instruction}\nUSER ann\n` })).toMatchObject([
      { severity: 'error', text: 'ls' },
    ]);
  });

  it('is one host for each stage', () => {
    const define = "RUN echo 'Cmnd_Alias X = /bin/ls' >> /etc/sudoers\n";
    expect(faultsIn('Dockerfile', `FROM a\n${define}FROM b\n${define}`)).toEqual([]);
    expect(faultsIn('Containerfile.dev', `FROM a\n${define}${define}`)).toEqual(['3 error duplicate-alias']);
  });

  it('names the files that it copies', () => {
    expect(
      faultsIn('rules', 'ann ALL = ls\n', { Dockerfile: 'FROM a\nCOPY ./rules /etc/sudoers.d/\n' }),
    ).toEqual(['1 error sudoers-syntax']);
  });
});

it.each([
  ['ks.cfg', "rootpw it's\n%post --log=/x\necho 'ann ALL = ls' >> /etc/sudoers\n%end\n"],
  [
    'preseed.cfg',
    'd-i preseed/late_command string \\\n  in-target sh -c "echo \'ann ALL = ls\' > /etc/sudoers.d/a"\n',
  ],
  ['Makefile', "RULES := $(DESTDIR)/etc/sudoers.d/a\ninstall:\n\t@echo '$(USER) ALL = ls' > $(RULES)\n"],
  ['a.spec', '%install\ncat > %{buildroot}%{_sysconfdir}/sudoers.d/%{name} <<EOF\n%%ops ALL = ls\nEOF\n'],
  ['a.pkr.hcl', 'inline = ["echo \\"${var.user} ALL = ls\\" > /etc/sudoers.d/a<enter>"]\n'],
  [
    'Vagrantfile',
    "config.vm.provision 'shell', inline: <<-SHELL\n  echo '#{user} ALL = ls' >> /etc/sudoers\nSHELL\n",
  ],
  ['setup.sh.j2', "{% if a %}\necho '{{ u }} ALL = ls' >> /etc/sudoers\n{% endif %}\n"],
])('commands are followed in %s', (name, text) => {
  expect(findingsIn({ [name]: text })).toMatchObject([{ severity: 'error', text: 'ls' }]);
});
