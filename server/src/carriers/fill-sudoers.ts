// Makes each hole of a line of sudoers stand for what the grammar needs there.
import { DIGEST_BYTES, TAGS } from '../syntax/sudoers/keywords';
import { firstMisfit } from '../syntax/sudoers/misfit';
import { HOLES, isAllHoles, revealHoles, UNSEEN_SLASH } from '../util/holes';
import type { Span } from '../util/text';
import { Traced } from './traced';

/** A line with its holes filled. */
export interface Filled {
  readonly text: Traced;
  readonly holes: readonly Span[];
  /** No filling mends it: the text around the holes is wrong. */
  readonly broken: boolean;
  readonly openTags?: boolean;
  /** A hole stands for more than a name, a list or a command, so the line may mean more than it shows. */
  readonly vague?: boolean;
}

interface Filling {
  readonly text: string;
  readonly openTags?: boolean;
  readonly vague?: boolean;
}

const MOST_TRIES = 1000;
const MOST_HOLES = 200;
/** A hole is not to blame for a misfit that comes more than this many holes after it. */
const REACH = 2;

/** Undefined for a line about which nothing can be said. */
export function fillSudoers(line: Traced): Filled | undefined {
  const { text } = line;
  const holes = /^\s*#(?!include)/.test(text) ? [] : [...text.matchAll(HOLES)];
  if (isAllHoles(text) || holes.length > MOST_HOLES) return undefined;
  const literals = holes.length > 0 ? text.split(HOLES) : [text];
  const choices = holes.map(({ 0: hole, index }) =>
    fillingsOf(hole, text.slice(0, index), text.slice(index + hole.length)),
  );

  let tries = 0;
  /** How many holes stand before the furthest misfit. */
  let reached = 0;
  let best: { fillings: Filling[]; left: number; isAtHole: boolean } | undefined;
  /** Tries every filling of one hole, and goes on to the next hole where the line then parses as far as that. */
  function search(chosen: readonly Filling[]): Filling[] | undefined {
    for (const filling of choices[chosen.length] ?? [undefined]) {
      const fixed = filling ? [...chosen, filling] : [];
      const fillings = choices.map((all, index) => fixed[index] ?? (all[0] as Filling));
      const { whole, spans } = joined(literals, fillings);
      const misfit = tries++ < MOST_TRIES ? firstMisfit(whole) : 0;
      if (misfit === undefined) return fillings;
      const left = literalAfter(whole, spans, misfit);
      if (!best || (left < best.left && !fillings.some(({ vague }) => vague))) {
        const isAtHole = spans.some(({ start, end }) => start <= misfit && misfit < end);
        best = { fillings, left, isAtHole };
      }
      reached = Math.max(reached, spans.filter(({ start }) => start <= misfit).length);
      const next = spans[fixed.length];
      const found = next && !/\s/.test(whole.slice(misfit, next.start)) && search(fixed);
      if (found) return found;
      if (reached > fixed.length + REACH) break;
    }
    return undefined;
  }

  const fitting = search([]);
  // A misfit at a hole is our filling's fault, unless the text before it plainly lacks something.
  const lacksMark = literals.some(followsTag) || /=\s*\([^)]*$/.test(literals.join(''));
  if (!fitting && (tries > MOST_TRIES || (best?.isAtHole && !lacksMark))) return undefined;
  const fillings = fitting ?? best?.fillings ?? [];
  let index = 0;
  return {
    text: holes.length > 0 ? line.replace(HOLES, () => fillings[index++]?.text) : line,
    holes: joined(literals, fillings).spans,
    broken: !fitting,
    openTags: fillings.some(({ openTags }) => openTags),
    vague: fillings.some(({ vague }) => vague),
  };
}

function joined(literals: readonly string[], fillings: readonly Filling[]): { whole: string; spans: Span[] } {
  let whole = literals[0] ?? '';
  const spans = fillings.map(({ text }, index) => {
    const start = whole.length;
    whole += text + literals[index + 1];
    return { start, end: start + text.length };
  });
  return { whole, spans };
}

/** Whether a text ends in a tag that lacks its colon. */
function followsTag(before: string): boolean {
  return TAGS.has(/(\w+)\s+$/.exec(before.slice(-40))?.[1] ?? '');
}

/** How much of the line's own text lies past an offset. */
function literalAfter(whole: string, holes: readonly Span[], offset: number): number {
  const filled = holes.reduce((sum, { start, end }) => sum + Math.max(0, end - Math.max(start, offset)), 0);
  return whole.length - offset - filled;
}

/** What a hole may well stand for between two texts, the likeliest first. */
function fillingsOf(hole: string, before: string, after: string): Filling[] {
  const command = UNSEEN_SLASH + hole;
  const alias =
    revealHoles(hole)
      .toUpperCase()
      .replace(/[^A-Z\d]+/g, '_')
      .replace(/^[_\d]+|_$/g, '') || 'X';
  const sole = soleFilling(hole, alias, before, after);
  if (sole) return [sole];

  const isLast = /^(?:#.*)?$/.test(after.trim());
  const isGlued = /[^\s,=:(!]$/.test(before) || /^[^\s,=:)]/.test(after);
  const endsItem = isLast || /^\s*[,:]/.test(after);
  const tags = { text: '', openTags: true, vague: before.trim() === '' };
  const mayBeTags =
    /[=):,]\s*$/.test(before) &&
    !endsItem &&
    (/^\s*(?:\(|[A-Z][A-Z\d_]*\s*(?:[,:]|$))/.test(after) || /TAG|PASSW|SETENV|NOEXEC|OPTION/.test(alias));
  const inCapitals = /(?:^|[\s,=:!(])[A-Z][A-Z\d_]*$/.test(before) || /^[A-Z\d_]+(?:[\s,=)]|$)/.test(after);
  const lacksEquals = !`${before}${after}`.includes('=');
  const privilege = `${hole} = (${hole})`;

  const candidates: [fits: boolean, filling: Filling][] = [
    [mayBeTags && /RUN_?AS/.test(alias), { text: `(${hole})` }],
    [mayBeTags, tags],
    [/^\s*Defaults$/.test(before), { text: `:${hole}` }],
    [followsTag(before), { text: command }],
    [true, { text: hole }],
    [/^\s*Defaults\b/.test(before), { text: 'unknown', vague: true }],
    [/^\s*Defaults\b/.test(before), { text: '+=', vague: true }],
    [/^\s*:/.test(after), { text: 'PASSWD', openTags: true }],
    [!/\w$/.test(before), { text: command }],
    [isGlued || !isLast, tags],
    [inCapitals, { text: alias }],
    [/PASSWD$/.test(before), { text: ':', openTags: true }],
    // Lists whose separators are in the holes.
    [endsItem && !followsTag(before), { text: `, ${command}` }],
    [/[^\s,=(:]\s*$/.test(before), { text: `, ${hole}` }],
    [!endsItem, { text: `${hole},` }],
    // Larger parts of a line.
    [before.trim() === '', { text: `${hole} ${hole}`, vague: true }],
    ...['', `${hole} `].flatMap((users): [boolean, Filling][] => [
      [lacksEquals && !endsItem, { text: `${users}${privilege}`, vague: true, openTags: true }],
      [lacksEquals && endsItem, { text: `${users}${privilege} PASSWD`, vague: true, openTags: true }],
      [lacksEquals && endsItem, { text: `${users}${privilege} ${command}`, vague: true, openTags: true }],
    ]),
    [lacksEquals && endsItem, { text: `= (${hole}) ${command}`, vague: true, openTags: true }],
  ];
  return candidates.flatMap(([fits, filling]) => (fits ? [filling] : []));
}

/** The filling of a hole where only one kind of word can stand. */
function soleFilling(hole: string, alias: string, before: string, after: string): Filling | undefined {
  const [, algorithm = ''] = /(sha\d+)\s*:\s*$/.exec(before) ?? [];
  const bytes = DIGEST_BYTES.get(algorithm);
  if (bytes) return { text: '0'.repeat(2 * bytes) };
  if (/\bTIMEOUT\s*=\s*$|[(,%:]#$/.test(before)) return { text: '1', vague: true };
  if (/\bNOTBEFORE\s*=\s*$/.test(before)) return { text: '19700101000000Z', vague: true };
  if (/\bNOTAFTER\s*=\s*$/.test(before)) return { text: '99990101000000Z', vague: true };
  const [, kind] = /^\s*(\w+)_Alias\s+[^\s=]*$/.exec(before) ?? [];
  if (kind === undefined) return undefined;
  const items = `${kind.startsWith('C') ? UNSEEN_SLASH : ''}${hole}`;
  return { text: after.includes('=') ? alias : `${alias} = ${items}`, vague: true };
}
