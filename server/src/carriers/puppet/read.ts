// Finds sudo rules in a Puppet manifest: first in the resources that are known to write them, then in any string.
import type { Condition } from '../conditions';
import type { Contents } from '../contents';
import { isPrivilege, MAY_HOLD_RULES, readsLikeSudoers, roleOfDestination } from '../shapes';
import { mayWriteRules, readScript } from '../shell/script';
import { Traced } from '../traced';
import { outlineOf, type Resource } from './resources';
import { tokensOf, type Token } from './tokens';

/** Attributes whose text is searched for or shown. */
const NOT_WRITTEN = /^\$?(match|after|unless|onlyif|pattern|regex\w*|description|message|comment)$/;

export function readManifest(source: Traced, contents: Contents): void {
  const { resources, uses } = outlineOf(tokensOf(source));
  const taken = new Set<Token>();
  for (const [resource, conditions] of resources)
    for (const token of readResource(resource, conditions, contents)) taken.add(token);

  for (const { token, resource, name, conditions } of uses) {
    if (taken.has(token) || NOT_WRITTEN.test(name) || !MAY_HOLD_RULES.test(token.text)) continue;
    const text = token.traced().under(conditions);
    if (mayWriteRules(text.text)) contents.attempt(text, () => readScript(text, contents));
    else if (!isAbsent(resource)) contents.consider(text, () => resource && userOf(resource));
    else if (isPrivilege(text.text) || readsLikeSudoers(text.text))
      contents.write({ text: Traced.added('#\n', text.span), certain: false });
  }
}

/** Gives the strings that it has accounted for. */
function readResource(
  resource: Resource,
  conditions: readonly Condition[],
  contents: Contents,
): readonly Token[] {
  const { type, title, attributes } = resource;
  const isConf = type === 'sudo::conf';
  if (!isConf && !/^(file|file_line|concat::fragment)$/.test(type)) return [];
  const named = valueOf(attributes.get('path') ?? attributes.get('target') ?? title);
  // The module makes a name that sudo reads.
  const destination = isConf
    ? Traced.added('/etc/sudoers.d/conf', named?.span ?? { start: 0, end: 0 })
    : named;
  if (!destination || isAbsent(resource)) return [];

  const content = attributes.get('content') ?? attributes.get('line') ?? [];
  const [call, , argument] = content;
  const isTemplate = call?.kind === 'word' && /^(template|epp)$/.test(call.text);
  const template = isTemplate ? argument : attributes.get('template')?.[0];
  const copied =
    call?.text === 'file' ? argument : attributes.get('source')?.find(({ kind }) => kind === 'string');
  if (template) contents.install(inModule(template.text, 'templates'), destination, { name: 'erb' });
  else if (copied) contents.install(inModule(copied.text, 'files'), destination, 'verbatim');
  if (!roleOfDestination(destination.text) || template || copied || !call) return [];

  const strings = content.filter(({ kind }) => kind === 'string');
  if (content.some(({ kind, text }) => kind !== 'string' && !/^[[\],]$/.test(text))) {
    contents.gaps.push({ span: call.traced().span, reason: 'the content of a resource is computed' });
    return [];
  }
  const text = Traced.lines(strings.map(({ traced }) => traced())).under(conditions);
  // A fragment may hold part of a line.
  contents.write({ text, certain: type !== 'concat::fragment', destination });
  return strings;
}

/** A lone string, word or variable. */
function valueOf([token, more]: readonly Token[]): Traced | undefined {
  if (!token || more) return undefined;
  return token.kind === 'word' && token.text.startsWith('$') ? token.traced().asHole() : token.traced();
}

function isAbsent(resource: Resource | undefined): boolean {
  return (
    resource?.attributes
      .get('ensure')
      ?.map(({ text }) => text)
      .join() === 'absent'
  );
}

/** `module/name` is `module/FOLDER/name`, or `FOLDER/name` where the repository is the module. */
function inModule(reference: string, folder: string): string[] {
  const [module = '', ...rest] = reference.replace(/^puppet:\/\/[^/]*\/(modules\/)?/, '').split('/');
  const path = `${folder}/${rest.join('/')}`;
  return [`${module}/${path}`, path];
}

/** Whom a rule without users is for, by the conventions of defined types such as `sudo::user`. */
function userOf({ type, title, attributes }: Resource): Traced | undefined {
  const isGroup = /sudo.*group$/.test(type);
  const given = valueOf(attributes.get(isGroup ? 'group' : 'user') ?? title);
  if (!given) return undefined;
  if (/sudo.*(user|group)$/.test(type) && /^[^\s:=,()!]+$/.test(given.text))
    return Traced.join([isGroup ? '%' : '', given]);
  return Traced.added(`(user of ${given.text})`, given.span).asHole(given.span.start);
}
