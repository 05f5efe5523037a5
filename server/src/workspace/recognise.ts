// Tells, from a file's name and text together, whether it holds rules although its name is not one of a host's.
import type { FragmentKind } from '../carriers/assemble';
import type { Install } from '../carriers/contents';
import { FIELD_COUNTS, type AccountKind } from '../carriers/fill-accounts';
import type { Fragment } from '../carriers/fragment';
import { carrierOf, mayBeCarrier, mayCarry, readCarrier, readTemplate, type Carried } from '../carriers/read';
import { entryLinesOf, MAY_HOLD_RULES, passesForSudoers, readsLikeSudoers } from '../carriers/shapes';
import {
  engineOf,
  hasTemplateSuffix,
  isNamedAsTemplate,
  withoutTemplateSuffix,
  type Engine,
} from '../carriers/template/engines';
import type { FileKind } from '../policy/policy';
import { firstMisfit } from '../syntax/sudoers/misfit';
import { remembered } from '../util/collections';
import { derived } from '../util/derived';
import { holeFor, isAllHoles } from '../util/holes';
import { baseName, parentOf } from '../util/paths';
import { lineStartAt, nextLineAt, type Span } from '../util/text';
import { isOnThisMachine, kindOf } from './file-kinds';
import type { Content } from './file-system';

/** What a file turned out to be. */
export type Sighting =
  | { readonly carried: Carried }
  /** Without `certain`, only its text says so. */
  | { readonly kind: FragmentKind; readonly certain: boolean };

const SAYS_SUDOERS = /sudoers|(?:^|[._-])sudo(?:$|[._-])/i;
const SAMPLE = /[._-](?:example|sample|dist|txt)$/i;

/** Documentation, programs, data of other tools, and copies that nothing reads. */
const NOT_RULES =
  /^(?:README|LICEN[CS]E|CHANGE|NEWS|INSTALL|TODO|UPGRAD)|[~-]$|\.(?:md|rst|adoc|html?|org|tex|man|mdoc|[1-9]|po|pot|c|h|cc|go|rs|py|rb|pl|pm|js|ts|php|java|ya?ml|json|toml|xml|ini|sh|pp|sls|vim|aug|ldif|csv|log|out|err|ok|diff|patch|bak|backup|old|orig|save|tmp|sw[a-p]|disabled?|off|rpm\w+|pac\w+|apk-new|dpkg-\w+|ucf-\w+|gz|xz|png|svg|jpe?g|pdf|so)$/i;

/** Whether a file's name makes it worth a look at its text. */
export function isWorthALook(path: string): boolean {
  return mayBeCarrier(path) || mayBeRules(path) || accountKindOf(path) !== undefined;
}

/** A cheap test of a text, which most files fail. */
export function mayMatter(path: string, text: string): boolean {
  return mayCarry(text) || SAYS_SUDOERS.test(path) || accountKindOf(path) !== undefined;
}

export function recognise(path: string, content: Content): Sighting | undefined {
  const { text } = content;
  const accounts = accountKindOf(path);
  if (accounts)
    return isAccounts(writtenOut(path, content, accounts), accounts)
      ? { kind: accounts, certain: true }
      : undefined;
  if (carrierOf(path, text)) {
    const carried = carriedBy(path, content);
    return carried && { carried };
  }
  if (!mayBeRules(path) || text.startsWith('#!/')) return undefined;
  const name = baseName(path);
  const isInFolder = /sudoers/.test(baseName(parentOf(path)));
  const isNamed = SAYS_SUDOERS.test(name) || isInFolder;
  if (!isNamed && !MAY_HOLD_RULES.test(text)) return undefined;
  const written = writtenOut(path, content, 'sudoers');
  const isTemplateOfOne = hasTemplateSuffix(path) && kindOf(withoutTemplateSuffix(path)) === 'sudoers';
  // Lines that are all holes need a name that leaves no doubt.
  const isTold = /sudoers/i.test(name) || entryLinesOf(written).length > 0;
  if (isTemplateOfOne || (isNamed && isTold && passesForSudoers(written)))
    return { kind: 'sudoers', certain: !SAMPLE.test(name) };
  return readsLikeSudoers(written) ? { kind: 'sudoers', certain: false } : undefined;
}

function mayBeRules(path: string): boolean {
  const name = baseName(withoutTemplateSuffix(path));
  if (NOT_RULES.test(name) || NOT_RULES.test(baseName(path))) return false;
  const isWhereRulesAre = /sudo/i.test(baseName(parentOf(path)));
  return (
    SAYS_SUDOERS.test(name) ||
    isWhereRulesAre ||
    hasTemplateSuffix(path) ||
    /^[^.]+$|\.(?:conf|cfg|rules?)$/.test(name)
  );
}

function accountKindOf(path: string): AccountKind | undefined {
  const kind = hasTemplateSuffix(path) ? kindOf(withoutTemplateSuffix(path)) : undefined;
  return kind !== 'sudoers' && takesHoles(kind) ? kind : undefined;
}

function takesHoles(kind: FileKind | undefined): kind is FragmentKind {
  return kind === 'sudoers' || (kind !== undefined && kind in FIELD_COUNTS);
}

/** Many a "group.j2" is a web page. */
function isAccounts(text: string, kind: AccountKind): boolean {
  const lines = text.split('\n').filter((line) => /^\s*[^\s#]/.test(line) && !isAllHoles(line));
  const fitting = lines.filter(
    (line) => /^[^\s:<>]+:[^\s:]*:/.test(line) && line.split(':').length >= FIELD_COUNTS[kind] - 1,
  );
  return fitting.length > 0 && 2 * fitting.length >= lines.length;
}

/** A file's text with any template in it written out. Where that does not parse, with its tags left out. */
function writtenOut(path: string, content: Content, kind: FragmentKind): string {
  const engine = engineOf(path, content.text, true);
  if (!engine) return content.text;
  const { traced, gaps } = templateIn(content, kind, engine);
  if (gaps.some(({ reported }) => reported))
    return content.text.replace(/\{%.*?%\}|<%[^=].*?%>/gs, '').replace(/\{\{.*?\}\}|<%.*?%>/gs, 'x');
  // Lines that are all holes are no part of a fragment.
  return traced.text + (gaps.length > 0 ? WHOLE_LINES : '');
}

const WHOLE_LINES = `${holeFor('lines')}\n`;

const carriedOf = derived<Content, Map<string, Carried | undefined>>(() => new Map());
const templatesOf = derived<Content, Map<string, Fragment>>(() => new Map());

function carriedBy(path: string, content: Content): Carried | undefined {
  return remembered(carriedOf(content), path, () => readCarrier(path, content.text));
}

function templateIn(content: Content, kind: FragmentKind, engine: Engine, assumed?: Span): Fragment {
  return remembered(templatesOf(content), JSON.stringify([kind, engine, assumed]), () =>
    readTemplate(content.text, kind, engine, assumed),
  );
}

/** How a file is to be read, where something other than the file says so. */
export type Treatment = Install['engine'] | 'carrier';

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
  if (treatment)
    return /\{[{%#]|<%|^#jinja2:/.test(text) || treatment.name === 'placeholders'
      ? templateIn(content, kind, treatment)
      : undefined;
  if (isOnThisMachine(path) || path.endsWith('.tmp')) return undefined;
  const isNamed = isNamedAsTemplate(path);
  const engine = engineOf(path, text, true);
  if (!engine) return undefined;
  const rejected = isNamed ? undefined : firstTemplateLine(text, kind);
  if (!isNamed && !rejected) return undefined;
  return templateIn(content, kind, engine, rejected?.isBroken ? rejected : undefined);
}

/** The first line that shows a file of an ordinary name to be a template. In arguments, `{{.Name}}` is just text. */
function firstTemplateLine(text: string, kind: FragmentKind): (Span & { isBroken: boolean }) | undefined {
  const mark = /\{\{|\{%|<%|\$\{|@[A-Za-z_]\w+@|%[A-Z][A-Z\d_]{2,}%|\b__[A-Z][A-Z\d_]+__/g;
  let found: (Span & { isBroken: boolean }) | undefined;
  for (let match = mark.exec(text); match; match = mark.exec(text)) {
    const [start, end] = [lineStartAt(text, match.index), nextLineAt(text, match.index)];
    const before = text.slice(start, match.index);
    if (/^\s*#(?!include)/.test(before)) continue;
    const isTag = /^[{<]/.test(match[0]);
    if (kind !== 'sudoers') {
      // A comment field may hold anything.
      if (before.split(':').length !== 5) return { start: match.index, end: match.index + 2, isBroken: true };
      continue;
    }
    const isInArguments =
      /\/\S*\s/.test(before) || /\\\s*\n$/.test(text.slice(Math.max(0, start - 8), start));
    const isBroken =
      !isInArguments && firstMisfit(text.slice(start, end).replace(/\\\s*$/, '')) !== undefined;
    if (isBroken) return { start: match.index, end: match.index + match[0].length, isBroken };
    const isLiteral = isInArguments || /^\s*Defaults\b.*=/.test(before);
    if (
      match[0] === '{%' ||
      match[0] === '<%' ||
      !isLiteral ||
      (!isTag && match[0] !== '${') ||
      /^\{\{ \w/.test(text.slice(match.index, match.index + 4))
    )
      found ??= { start: match.index, end: match.index + match[0].length, isBroken: false };
  }
  return found;
}
