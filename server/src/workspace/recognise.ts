// Tells, from a file's name and text together, whether it holds rules although its name is not one of a host's.
import type { FragmentKind } from '../carriers/assemble';
import { FIELD_COUNTS, type AccountKind } from '../carriers/fill-accounts';
import { LARGEST_CARRIER } from '../carriers/limits';
import { carrierOf, mayBeCarrier, mayCarry, type Carried } from '../carriers/read';
import {
  entryLinesOf,
  isPlainlyEntry,
  MAY_HOLD_RULES,
  passesForSudoers,
  readsLikeSudoers,
} from '../carriers/shapes';
import { hasTemplateSuffix, withoutTemplateSuffix } from '../carriers/template/engines';
import { holeFor, isAllHoles } from '../util/holes';
import { baseName, parentOf } from '../util/paths';
import { kindOf } from './file-kinds';
import type { Content } from './file-system';
import { carriedBy, engineAt, takesHoles, templateIn } from './fragments';

/** What a file turned out to be. */
export type Sighting =
  | { readonly carried: Carried }
  /** Without `certain`, only its text says so. */
  | { readonly kind: FragmentKind; readonly certain: boolean };

const SAYS_SUDOERS = /sudoers|(?:^|[._-])sudo(?:$|[._-])/i;
const SAMPLE = /[._-](?:example|sample|dist|txt)$/i;

/** Documentation, programs, data of other tools, and copies that nothing reads. */
const NOT_RULES =
  /^(?:README|LICEN[CS]E|CHANGES|CHANGELOG|NEWS|INSTALL|TODO|UPGRADING)(?:$|\.)|[~-]$|\.(?:md|rst|adoc|html?|tex|man|mdoc|po|pot|c|h|cc|go|rs|py|rb|pl|pm|js|ts|php|java|nix|lua|ps1|ya?ml|json|toml|xml|ini|sh|pp|sls|vim|aug|ldif|csv|log|out|err|ok|diff|patch|bak|backup|old|orig|save|tmp|sw[a-p]|disabled?|off|rpm\w+|pac\w+|apk-new|dpkg-\w+|ucf-\w+|gz|xz|png|svg|jpe?g|pdf|so)$/i;

/** Whether a file's name makes it worth a look at its text. */
export function isWorthALook(path: string): boolean {
  // Its name says what it is already, and it may be very large.
  if (kindOf(path) === 'sudoers' && !hasTemplateSuffix(path) && !carrierOf(path, '')) return false;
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
  const mayBePlain = mayBeRules(path) && !/^#!\s*\//.test(text);
  // "sudoers.install" is named as a script is.
  if (!carrierOf(path, text) || (mayBePlain && SAYS_SUDOERS.test(baseName(path)) && readsLikeSudoers(text)))
    return mayBePlain ? asSudoers(path, content) : undefined;
  const carried = carriedBy(path, content);
  return carried && { carried };
}

/** The less that a name says, the more the text must. */
function asSudoers(path: string, content: Content): Sighting | undefined {
  const { text } = content;
  const name = baseName(withoutTemplateSuffix(path));
  if (kindOf(withoutTemplateSuffix(path)) === 'sudoers') return { kind: 'sudoers', certain: true };
  const isNamed = SAYS_SUDOERS.test(name) || /sudoers/.test(baseName(parentOf(path)));
  if (!isNamed && (text.length > LARGEST_CARRIER || !MAY_HOLD_RULES.test(text))) return undefined;

  const written = writtenOut(path, content, 'sudoers');
  const lines = entryLinesOf(written);
  // An unknown extension may be another language's, and lines that are all holes say nothing.
  const isEnough =
    /sudoers[^.]*$/i.test(name) ||
    (lines.length === 0 && /sudoers/i.test(name)) ||
    lines.some(name.includes('.') ? isEntry : Boolean);
  if (isNamed && isEnough && passesForSudoers(written))
    return { kind: 'sudoers', certain: !SAMPLE.test(name) };
  return readsLikeSudoers(written) ? { kind: 'sudoers', certain: false } : undefined;
}

function isEntry(line: string): boolean {
  return (
    isPlainlyEntry(line) ||
    /^\s*(?:Defaults\b|[#@]include|\w+_Alias\s|[^\s=]+\s+[^\s=]+\s*=\s*[(/A-Z])/.test(line)
  );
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
  const engine = engineAt(path, content.text);
  if (!engine) return content.text;
  const { traced, gaps } = templateIn(content, kind, engine);
  if (gaps.some(({ reported }) => reported))
    return content.text.replace(/\{%[^%]*%\}|<%(?!=)[^%]*%>/g, '').replace(/\{\{[^{}]*\}\}|<%[^%]*%>/g, 'x');
  // Lines that are all holes are no part of a fragment.
  return traced.text + (gaps.length > 0 ? WHOLE_LINES : '');
}

const WHOLE_LINES = `${holeFor('lines')}\n`;
