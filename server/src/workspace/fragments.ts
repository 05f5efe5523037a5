// Decides whether a file is read as it stands, as a template or as a carrier, and keeps what that gives.
import type { FragmentKind } from '../carriers/assemble';
import type { Install } from '../carriers/contents';
import { FIELD_COUNTS } from '../carriers/fill-accounts';
import type { Fragment } from '../carriers/fragment';
import { readCarrier, readTemplate, type Carried } from '../carriers/read';
import { engineOf, isNamedAsTemplate, type Engine } from '../carriers/template/engines';
import { firstSignOfTemplate } from '../carriers/template/signs';
import type { FileKind } from '../policy/policy';
import { remembered } from '../util/collections';
import { derived } from '../util/derived';
import type { Span } from '../util/text';
import { isOnThisMachine } from './file-kinds';
import type { Content } from './file-system';

/** How a file is to be read, where something other than the file says so. */
export type Treatment = Install['engine'] | 'carrier';

const carriedOf = derived<Content, Map<string, Carried | undefined>>(() => new Map());
const templatesOf = derived<Content, Map<string, Fragment>>(() => new Map());

export function carriedBy(path: string, content: Content): Carried | undefined {
  return remembered(carriedOf(content), path, () => readCarrier(path, content.text));
}

export function templateIn(content: Content, kind: FragmentKind, engine: Engine, assumed?: Span): Fragment {
  return remembered(templatesOf(content), JSON.stringify([kind, engine, assumed]), () =>
    readTemplate(content.text, kind, engine, assumed),
  );
}

export function takesHoles(kind: FileKind | undefined): kind is FragmentKind {
  return kind === 'sudoers' || (kind !== undefined && kind in FIELD_COUNTS);
}

/** The engine of a file of rules or accounts. Only a file that is named as a template may have loose placeholders. */
export function engineAt(path: string, text: string): Engine | undefined {
  return engineOf(path, text, isNamedAsTemplate(path) ? 'any' : 'dollars');
}

/** The fragment to read in place of a file's own text, if the file is a template or a carrier. */
export function fragmentOf(
  path: string,
  kind: FileKind,
  content: Content,
  treatment: Treatment,
): Fragment | undefined {
  if (!takesHoles(kind) || treatment === 'verbatim') return undefined;
  if (treatment === 'carrier') return carriedBy(path, content)?.fragment;
  const { text } = content;
  if (treatment?.name === 'placeholders') {
    const own = engineAt(path, text);
    return templateIn(content, kind, own && own.name !== 'placeholders' ? own : treatment);
  }
  if (treatment) return /\{[{%#]|<%|^#jinja2:/.test(text) ? templateIn(content, kind, treatment) : undefined;

  const engine = isOnThisMachine(path) || path.endsWith('.tmp') ? undefined : engineAt(path, text);
  if (!engine) return undefined;
  if (isNamedAsTemplate(path)) return templateIn(content, kind, engine);
  const sign = firstSignOfTemplate(text, kind);
  return sign && templateIn(content, kind, engine, sign.breaksLine ? sign : undefined);
}
