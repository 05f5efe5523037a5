// Puts a carrier's writes into the files and the order in which sudo will read them.
import { groupBy } from '../util/collections';
import { hasHole } from '../util/holes';
import { baseName } from '../util/paths';
import { followFrom } from './conditions';
import type { Write } from './contents';
import { isSkippedDropIn, roleOfDestination } from './shapes';
import { Traced } from './traced';

/** Text that is written without a break. */
export interface Passage {
  readonly text: Traced;
  readonly certain: boolean;
  readonly host: object;
  readonly inert: boolean;
}

export function passagesOf(writes: readonly Write[]): Passage[] {
  return [...groupBy(writes, (write) => write.host ?? write)].flatMap(([host, own]) => {
    const files = [...groupBy(own, (write) => write.destination?.text ?? write).values()];
    return files
      .sort((a, b) => (rankOf(a) < rankOf(b) ? -1 : 1))
      .flatMap((file) => passagesOfFile(file, host));
  });
}

/** The name of a drop-in, if sudo passes over it. */
export function skippedName({ text }: Traced): string | undefined {
  const name = baseName(text);
  return roleOfDestination(text) === 'drop-in' && isSkippedDropIn(name) ? name : undefined;
}

/** Drop-ins by name. What is added to the main file comes after them, since stock files end with their include. */
function rankOf([{ destination } = {} as Write]: readonly Write[]): string {
  return roleOfDestination(destination?.text ?? '') === 'drop-in'
    ? `0${baseName(destination?.text ?? '')}`
    : '1';
}

function passagesOfFile(writes: readonly Write[], sharedHost: object): Passage[] {
  const { destination, appends } = writes[0] as Write;
  const role = roleOfDestination(destination?.text ?? '');
  const hasKnownPlace = role === 'main' ? appends : role && !hasHole(baseName(destination?.text ?? ''));
  const isSkipped = destination !== undefined && skippedName(destination) !== undefined;
  const host = hasKnownPlace && !isSkipped ? sharedHost : {};

  let passages: Passage[] = [];
  let kept = 0;
  for (const { text, certain, appends } of writes) {
    const { conditions } = text;
    if (!appends) {
      // What a later write replaces, or may replace, never meets it.
      const former = {};
      const replaced = passages.slice(kept).map((old) => ({
        ...old,
        host: former,
        inert: old.inert || followFrom(conditions, old.text.conditions),
      }));
      passages = [...passages.slice(0, kept), ...replaced];
      kept = passages.length;
    }
    const last = passages.length > kept ? passages.at(-1) : undefined;
    const isOpen = last !== undefined && !/(?<!\\[ \t]*)\n$/.test(last.text.text);
    const alike =
      isOpen && followFrom(conditions, last.text.conditions) && followFrom(last.text.conditions, conditions);
    if (isOpen) passages.pop();
    // A line that is put together under several conditions has forms that we do not follow.
    passages.push({
      text: isOpen ? Traced.join([last.text, text]) : text,
      certain: certain && (!isOpen || (alike && last.certain)),
      host,
      inert: isSkipped,
    });
  }
  return passages;
}
