// Realistic policies, as records of file names and texts, and the ways to spoil them.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { PLATFORM_IDS } from '../../server/src/facts/platforms';
import { RULES } from '../../server/src/rules/registry';
import { exampleOf, pageOf } from '../support/pages';
import { sudoersFiles, words } from '../support/sudoers-generator';
import { withMistake } from '../support/sudoers-mistakes';

function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(
    paths.sort().map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path, 'utf8')]),
  );
}

const EXAMPLES = ['netbsd', 'mistakes', 'migration'].map((name) => filesIn(`examples/${name}`));

const PAGE_EXAMPLES = RULES.flatMap(({ id }) =>
  ['Bad', 'Good'].map((heading) =>
    Object.fromEntries(exampleOf(pageOf(id), heading).map(([name, { text }]) => [name, text])),
  ),
);

const PIECES = words`: :: , ,, # + - * 0x10 010 -1 4294967296 805306369 netroot net_route_role_ root wheel alice __proto__ constructor
  toString 😀 #define· #if·0 #ifdef·X #else #endif #undef· enum·{ } /* */ // ( ) << | ## ? RBAC_NET_ROUTE RBAC_X(a) @group· @kauth·KAUTH_
  /set· /unset· .. mode= uname= type=dir $x $( " ' _user= =YES null [] {} "rules": "files":`;

/** A policy from the examples, the rules' pages or the generator. Some are two of those run together. */
export function somePolicy(random) {
  const { chance, pick } = random;
  const one = () => (chance(0.2) ? pick(EXAMPLES) : chance(0.2) ? sudoersFiles(random) : pick(PAGE_EXAMPLES));
  const files = { ...one() };
  while (chance(0.5)) {
    for (const [name, text] of Object.entries(one()))
      files[name] = name.endsWith('.json') ? text : (files[name] ?? '') + text;
  }
  return files;
}

export function someTarget({ chance, pick }) {
  return {
    platform: chance(0.6) ? pick(PLATFORM_IDS) : undefined,
    sudoVersion: chance(0.2) ? pick(['1.8.0', '1.8.23', '1.9.2', '1.9.9', '1.9.13']) : undefined,
  };
}

/** The text after one slip, of the kinds that befall any format. */
export function mutated(random, text) {
  const { below, chance, pick } = random;
  if (chance(0.45)) return withMistake(random, text);
  if (chance(0.6)) {
    const found = [...text.matchAll(/[\w./]+|[^]|$/g)];
    const { index, 0: word } = pick(found);
    const piece = chance(0.5) ? pick(PIECES) : chance(0.9) ? pick(found)[0] : '\uDCE9';
    return text.slice(0, index) + piece + text.slice(index + (chance(0.6) ? word.length : 0));
  }
  const lines = text.split('\n');
  const [line] = chance(0.5) ? lines.splice(below(lines.length), 1) : [pick(lines)];
  if (chance(0.7)) lines.splice(below(lines.length + 1), 0, line);
  return lines.join('\n');
}

/** The files with up to `most` slips among them. */
export function spoilt(random, files, most = 6) {
  const result = { ...files };
  for (let slips = random.below(most + 1); slips > 0; slips--) {
    const name = random.pick(Object.keys(result));
    result[name] = mutated(random, result[name]);
  }
  return result;
}
