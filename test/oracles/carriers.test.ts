// What we make of templates, tasks and scripts, against what Ansible and sh really write and visudo says of it.
// CARRIER_SCALE multiplies the number of each, and prints the tallies.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { findingsIn, rulesIn } from '../support/carriers';
import { scratch, writeFiles } from '../support/scratch';
import { randomOf } from '../support/sudoers-generator';
import { describeWith, findTool } from '../support/tools';
import { script, task, template, VALUES } from './carriers/generate';
import { askSudo } from './visudo/run';

const SCALE = Number(process.env.CARRIER_SCALE ?? 1);
const TIMEOUT = 300_000 * SCALE;

const seeded = (count, generate) =>
  Array.from({ length: count * SCALE }, (_, seed) => generate(randomOf(seed), seed));
const hasError = (name, text) => findingsIn({ [name]: text }).some(({ severity }) => severity === 'error');
const entriesOf = (text) =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => /^[^#]/.test(line));

function rejectedAmong(texts) {
  const distinct = [...new Set(texts)];
  const verdicts = askSudo(distinct.map((sudoers) => ({ sudoers })));
  return new Set(distinct.filter((_, index) => verdicts[index].rejected));
}

function play(folder, tasks, vars) {
  const head = `- hosts: localhost\n  gather_facts: false\n  vars: ${JSON.stringify(vars)}\n  tasks:\n`;
  writeFiles(folder, { 'play.yml': head + tasks.replace(/^(?=.)/gm, '  ') });
  const env = {
    ...process.env,
    LC_ALL: 'C.UTF-8',
    HOME: folder,
    ANSIBLE_REMOTE_TMP: join(folder, 'tmp'),
    ANSIBLE_PIPELINING: '1',
  };
  execFileSync(findTool('ansible-playbook'), ['play.yml'], {
    cwd: folder,
    env,
    stdio: 'pipe',
    maxBuffer: 1 << 28,
  });
}

/** The same lines, and an error if and only if visudo rejects them. */
function expectAgreement(name, sources, written) {
  const rejected = rejectedAmong(written);
  for (const [index, source] of sources.entries()) {
    const real = { lines: entriesOf(written[index]), error: rejected.has(written[index]) };
    expect({ lines: rulesIn(name, source), error: hasError(name, source) }, source).toEqual(real);
  }
  const broken = written.filter((text) => rejected.has(text)).length;
  expect([broken > 0, broken < written.length]).toEqual([true, true]);
  if (SCALE > 1) console.log(name, { compared: written.length, broken });
}

describeWith(['ansible-playbook', 'visudo', 'cvtsudoers'], 'against Ansible', () => {
  it('a template has an error where a branch is rejected, and only there', { timeout: TIMEOUT }, () => {
    const templates = seeded(40, template);
    const cases = [true, false].flatMap((a) =>
      [true, false].flatMap((b) => [['x'], ['x', 'y']].map((items) => ({ a, b, items }))),
    );
    const folder = scratch(
      Object.fromEntries(templates.map((text, index) => [`templates/${index}.j2`, text])),
    );
    // The lookup renders as the template module does, without starting a process for each.
    const each = `{% set all = [] %}{% for n in range(${templates.length}) %}{% for one in cases %}{% set _ = all.append(lookup('template', n ~ '.j2', template_vars=one, convert_data=false)) %}{% endfor %}{% endfor %}{{ all | to_json }}`;
    play(folder, `- copy: {dest: "${folder}/all.json", content: "${each}"}\n`, { ...VALUES, cases });
    const rendered = JSON.parse(readFileSync(join(folder, 'all.json'), 'utf8'));
    const rejected = rejectedAmong(rendered);

    const wrong = [];
    const tally = { compared: templates.length, errors: 0, onlyInCombination: 0 };
    for (const [index, text] of templates.entries()) {
      const results = cases.map((one, at) => ({
        ...one,
        count: one.items.length,
        isRejected: rejected.has(rendered[index * cases.length + at]),
      }));
      const isBranchBroken = ['a', 'b', 'count'].some((key) =>
        results.some((one) => results.every((other) => other[key] !== one[key] || other.isRejected)),
      );
      const isSometimesBroken = results.some(({ isRejected }) => isRejected);
      const reported = hasError('sudoers.j2', text);
      // Whether sudo rejects two joined lines may rest on what their holes hold.
      const isJoined = findingsIn({ 'sudoers.j2': text }).some(({ rule }) => rule === 'joined-lines');
      if (reported ? !isSometimesBroken : isBranchBroken && !isJoined)
        wrong.push(`${reported ? 'false' : 'missed'}:\n${text}`);
      tally.errors += reported ? 1 : 0;
      tally.onlyInCombination += isSometimesBroken && !reported ? 1 : 0;
    }
    expect(wrong).toEqual([]);
    expect([tally.errors > 0, tally.errors < tally.compared]).toEqual([true, true]);
    if (SCALE > 1) console.log('templates', tally);
  });

  it('a task writes the rules that we read in it', { timeout: TIMEOUT }, () => {
    const tasks = seeded(12, (random, seed) => task(random, `t${seed}`));
    const folder = scratch({ 'etc/sudoers.d/README': '' });
    play(folder, tasks.join(''), { root: folder });
    const written = tasks.map((_, seed) => readFileSync(join(folder, `etc/sudoers.d/t${seed}`), 'utf8'));
    expectAgreement('tasks.yml', tasks, written);
  });
});

describeWith(['visudo', 'cvtsudoers', 'bash'], 'against sh and bash', () => {
  it('a script writes the rules that we read in it', { timeout: TIMEOUT }, () => {
    const scripts = seeded(80, script);
    const folder = scratch(
      Object.fromEntries(
        scripts.flatMap((text, index) => [
          [`${index}/run`, text],
          [`${index}/etc/sudoers.d/README`, ''],
        ]),
      ),
    );
    execFileSync('sh', ['-ec', 'for one in *; do chmod +x $one/run; ROOT=$PWD/$one $one/run; done'], {
      cwd: folder,
    });
    const written = scripts.map((_, index) =>
      readFileSync(join(folder, `${index}/etc/sudoers.d/rules`), 'utf8'),
    );
    expectAgreement('run.sh', scripts, written);
  });
});
