// Templates, tasks and scripts that write sudo rules, some of them with a slip in the literal text.
import { stringify } from 'yaml';

/** What the holes of a template hold when it is really rendered. */
export const VALUES = {
  user: 'ann',
  group: 'ops',
  app: 'www',
  dir: '/opt/app',
  unit: 'web',
  tool: '/bin/df',
  tags: 'NOPASSWD:',
  limit: 3,
};

const SLIPS = [
  (line) => line.replace(' = ', ' '),
  (line) => line.replace(')', ''),
  (line) => line.replace('NOPASSWD:', 'NOPASSWD'),
  (line) => line.replace(/(?<!\}\} )\/usr\/bin\/(?=\w)/, ''),
  (line) => line.replace('requiretty', 'requirety'),
  (line) => `${line},`,
  (line) => line.replace('id', 'id a:b'),
];

const slipped = ({ chance, pick }, line, odds) => (chance(odds) ? pick(SLIPS)(line) : line);

export function plainRule(random, odds = 0.25) {
  const { pick } = random;
  const line = pick([
    () =>
      `${pick(['ann', '%ops', 'bob, cy'])} ALL = ${pick(['(root) ', '(www:www) ', ''])}${pick(['NOPASSWD: ', ''])}${pick(COMMANDS)}`,
    () => `Defaults:ann ${pick(['!requiretty', 'env_keep += "A B"', "passprompt=it's"])}`,
  ])();
  return slipped(random, line, odds);
}

const COMMANDS = [
  'ALL',
  '/usr/bin/id ""',
  '/usr/bin/id -u, !/bin/sh',
  '/usr/bin/chown a\\:b /srv/*',
  '/usr/bin/printf 5%',
  '/usr/bin/echo $HOME',
];

/** Its tests are `a` and `b`, and its loops run over `items`. */
export function template(random) {
  const { chance, pick } = random;
  const test = () => pick(['a', 'b', 'not a']);
  const command = () =>
    pick([
      '/usr/bin/id',
      '{{ tool }}',
      '{{ dir }}/bin/run',
      '/usr/bin/systemctl restart {{ unit }}',
      `/usr/bin/id{% if ${test()} %}, {{ tool }}{% endif %}${pick([' # more', ' # more', '\n', ''])}`,
      `{% for c in items %}/usr/bin/{{ c }}${pick(['{% if not loop.last %}, {% endif %}', '{{ "" if loop.last else ", " }}', ', '])}{% endfor %}\n`,
    ]);
  const tags = () =>
    pick([
      '',
      'NOPASSWD: ',
      '{{ tags }} ',
      `{{ 'NOPASSWD: ' if ${test()} else '' }}`,
      `{% if ${test()} %}NOPASSWD: {% endif %}`,
    ]);
  const line = () =>
    chance(0.2)
      ? slipped(
          random,
          pick(['Defaults:{{ user }} !requiretty', 'Defaults passwd_tries={{ limit }}', '# {{ user }} only']),
          0.1,
        )
      : slipped(
          random,
          `${pick(['bob', '{{ user }}', '%{{ group }}'])} ALL = (${pick(['root', '{{ app }}'])}) ${tags()}${command()}`,
          0.12,
        );
  const block = (depth) => {
    const inner = () => block(depth + 1);
    const [open, close] = [pick(['{%', '{%', '{%', '  {%', '{%-']), pick(['%}', '%}', '%}', '-%}', '+%}'])];
    const tag = (code) => `${open} ${code} ${close}\n`;
    if (depth > 1 || chance(0.5)) return `${line()}\n`;
    if (chance(0.3)) return tag('for i in items') + inner() + tag('endfor');
    return tag(`if ${test()}`) + inner() + (chance(0.5) ? tag('else') + inner() : '') + tag('endif');
  };
  return block(0) + block(0) + block(1);
}

/** A task that writes `{{ root }}/etc/sudoers.d/NAME`, in one of YAML's styles. */
export function task(random, name) {
  const { chance, pick } = random;
  const dest = `{{ root }}/etc/sudoers.d/${name}`;
  const lines = () => `${plainRule(random)}\n${plainRule(random, 0)}\n`;
  const call = pick([
    () => ({ copy: { dest, content: lines() } }),
    () => ({ 'ansible.builtin.lineinfile': { path: dest, create: true, line: plainRule(random) } }),
    () => ({
      lineinfile: { dest, create: true, line: '{{ item }}' },
      loop: ['ann ALL = /bin/ls', plainRule(random)],
    }),
    () => ({ blockinfile: { path: dest, create: true, block: lines() } }),
    () => ({
      'community.general.sudoers': {
        name,
        sudoers_path: '{{ root }}/etc/sudoers.d',
        validation: 'absent',
        ...pick([{ user: 'ann' }, { group: 'ops' }]),
        ...(chance(0.5) && { runas: pick(['root', 'www:www', 'a b']) }),
        ...(chance(0.5) && { nopassword: chance(0.5) }),
        ...(chance(0.3) && { setenv: true, host: 'web1' }),
        commands: pick([pick(COMMANDS), [pick(COMMANDS), pick(['/bin/df', 'df'])], '/bin/a x,y']),
      },
    }),
  ])();
  const defaultStringType = pick(['PLAIN', 'QUOTE_DOUBLE', 'QUOTE_SINGLE', 'BLOCK_LITERAL', 'BLOCK_FOLDED']);
  return stringify([call], {
    defaultStringType,
    defaultKeyType: 'PLAIN',
    lineWidth: pick([30, 80]),
    minContentWidth: 10,
    version: '1.1',
  });
}

/** A script that writes `$ROOT/etc/sudoers.d/rules`. */
export function script(random) {
  const { chance, pick } = random;
  const single = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  const quoted = (text) =>
    pick([single(text), `"${text.replace(/[\\"$`]/g, '\\$&')}"`, text.replace(/[^\w/]/g, '\\$&')]);
  const path = pick([
    '"$ROOT/etc/sudoers.d/rules"',
    '$ROOT/etc/sudoers.d/rules',
    '"$file"',
    '${folder}/rules',
  ]);
  const write = (appends) => {
    const [one, other] = [plainRule(random), plainRule(random, 0)];
    const into = pick([`${appends ? '>>' : '>'} ${path}`, `| tee ${appends ? '-a ' : ''}${path} >/dev/null`]);
    return pick([
      () => `echo ${quoted(one)} ${into}`,
      () => `printf '%s\\n' ${quoted(one)} ${quoted(other)} ${into}`,
      () => `printf ${single(`${one.replace(/[%\\]/g, '$&$&')}${chance(0.9) ? '\\n' : ' '}`)} ${into}`,
      () => `{ echo ${quoted(one)}; echo ${quoted(other)}; } ${into}`,
      () => `cat <<'EOF' ${into}\n${one}\n${other}\nEOF`,
      () => `cat <<-EOF ${into}\n\t${one.replace(/[\\$`]/g, '\\$&')}\n\tEOF`,
      () => `sh -c ${single(`echo ${single(one)} ${appends ? '>>' : '>'} "$ROOT/etc/sudoers.d/rules"`)}`,
      () => `echo ${quoted(one)} > "$ROOT/new" && cat "$ROOT/new" ${into}`,
    ])();
  };
  const head = `#!/bin/${pick(['sh', 'bash'])}\nfolder=$ROOT/etc/sudoers.d\nfile="$folder/rules"\n`;
  return `${head}${write(false)}\n${chance(0.5) ? `${write(true)}\n` : ''}`;
}
