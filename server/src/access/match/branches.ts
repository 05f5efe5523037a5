// What is unknown about the lines of a template or script: whether they are written, and what their holes hold.
import type { Condition } from '../../carriers/conditions';
import { lineAt } from '../../carriers/fragment';
import { placeIn, type Place, type SudoersFile } from '../../policy/policy';
import type { Grant } from '../../policy/sudoers/grants';
import type { Leaf } from '../../policy/sudoers/leaves';
import { matchesWildcard } from '../../policy/sudoers/wildcard';
import { HOLES, revealHoles, UNSEEN_SLASH } from '../../util/holes';
import { quote } from '../../util/wording';
import { and, firstOf, type Case, type Truth } from './truth';

/** Whether sudo gets to read the line at an offset. */
export function isWritten(file: SudoersFile, offset: number): Truth {
  const line = file.fragment && lineAt(file.fragment, offset);
  if (!line) return true;
  const place = placeIn(file, { start: offset, end: offset + 1 });
  return line.conditions.reduce<Truth>((all, one) => and(all, holds(one, place)), !line.inert);
}

/** Whether each alias that leads to a leaf is defined so. */
export function isLeafWritten({ via }: Leaf): Truth {
  let written: Truth = true;
  for (let step = via; step?.alias.file.fragment; step = step.via)
    written = and(written, isWritten(step.alias.file, step.alias.entry.start));
  return written;
}

function holds({ choice: { key, tests }, branch }: Condition, place: Place): Truth {
  const cases = tests.slice(0, branch + 1).map((test, index): Case => {
    const reason = `the files do not say whether ${quote(test)} is true`;
    return [{ key: `branch ${index} ${key}`, reason, place }, index === branch];
  });
  return firstOf(cases, branch === tests.length);
}

/** What a grant's tags say of the password, if anything. */
export function passwordTagOf({ file, rule, clause }: Grant): Truth | undefined {
  const { tags } = clause.effects;
  if (tags.PASSWD?.on === false || !file.fragment || !lineAt(file.fragment, rule.start)?.openTags)
    return tags.PASSWD?.on;
  return {
    key: `tags ${file.path} ${rule.start}`,
    reason: 'a hole may stand for NOPASSWD',
    place: placeIn(file, rule),
  };
}

export function whatHoleHides(written: string): string {
  return `the files do not say what ${quote(written)} stands for`;
}

/** Whether a name with a hole is the one that is asked about. To ask by the hole's own text means that it is. */
export function holeMatches(written: string, asked: string | undefined, place: Place | undefined): Truth {
  if (asked !== undefined && revealHoles(written) === revealHoles(asked)) return true;
  return { key: `${written} is ${asked}`, reason: whatHoleHides(written), place };
}

/** The same for a path or for arguments, of which the text around the holes must fit. */
export function holePatternMatches(written: string, asked: string, place: Place): Truth {
  const pattern = written
    .replace(UNSEEN_SLASH, '')
    .replace(HOLES, '*')
    .replace(/ ?\* ?/g, '*');
  const matches = holeMatches(written, asked, place);
  return matches === true || ((pattern.startsWith('^') || matchesWildcard(pattern, asked)) && matches);
}
