import type { Contents } from '../contents';
import { roleOfDestination } from '../shapes';
import { SALT } from '../template/engines';
import { Traced } from '../traced';
import { get, getText, itemsOf, textsOf, type Mapping, type Text, type Value } from './values';

/** Says whether a value is a state of the `file` module for sudoers. `id` is its key. */
export function readSaltState(id: Text, state: Value, contents: Contents): boolean {
  const entries = state.kind === 'mapping' ? state.entries : [];
  const [key, list] =
    entries.find(([{ raw }, value]) => /^file(\.|$)/.test(raw) && value.kind === 'list') ?? [];
  if (!key) return false;
  const action = key.raw.split('.')[1] ?? textsOf(list)[0]?.raw ?? '';
  const options: Mapping = {
    kind: 'mapping',
    entries: itemsOf(list).flatMap((item) => (item.kind === 'mapping' ? item.entries : [])),
  };
  const destination = (getText(options, 'name') ?? id).traced();
  const engine = getText(options, 'template')?.raw === 'jinja' ? SALT : undefined;
  const sources = action === 'managed' ? textsOf(get(options, 'source')) : [];
  for (const { raw } of sources) contents.install([raw.replace('salt://', '')], destination, engine);
  if (!roleOfDestination(destination.text)) return false;

  const texts = textsOf(get(options, 'contents', 'text', 'content')).map(({ traced }) => traced());
  if (/^(managed|append|prepend|blockreplace|line)$/.test(action) && texts.length > 0)
    contents.write({ text: Traced.lines(texts), certain: true, destination });
  else if (get(options, 'contents_pillar', 'repl'))
    contents.gaps.push({ span: destination.span, reason: 'a state takes its text from elsewhere' });
  return true;
}
