import type { Contents } from '../contents';
import { roleOfDestination } from '../shapes';
import { Traced } from '../traced';
import { get, getText, itemsOf, textsOf, truthOf, type Value } from './values';

const USERS_FILE = '/etc/sudoers.d/90-cloud-init-users';

/** Reads one cloud-config document, all of which reaches one host. It gives the values that it has accounted for. */
export function readCloudConfig(config: Value, contents: Contents): Value[] {
  const host = {};
  const taken: Value[] = [];
  for (const file of itemsOf(get(config, 'write_files'))) {
    const destination = getText(file, 'path')?.traced();
    if (!destination || !roleOfDestination(destination.text)) continue;
    taken.push(file);
    const text = getText(file, 'content')?.traced();
    if (text && !/b64|base64|gz/.test(getText(file, 'encoding')?.raw ?? ''))
      contents.write({ text, certain: true, destination, appends: truthOf(get(file, 'append')), host });
    else
      contents.gaps.push({
        span: destination.span,
        reason: 'the content of a file is encoded, or is fetched',
      });
  }

  const defaultUsers = [get(config, 'user'), get(get(config, 'system_info'), 'default_user')];
  for (const user of [...itemsOf(get(config, 'users')), ...defaultUsers]) {
    const sudo = get(user, 'sudo');
    const rules = textsOf(sudo).filter(
      (rule) => !/^(~|null|)$/i.test(rule.raw) && truthOf(rule) === undefined,
    );
    taken.push(...rules);
    for (const rule of rules.map(({ traced }) => traced())) {
      const name =
        getText(user, 'name')?.traced().asShared() ?? Traced.added('(default user)', rule.span).asHole();
      const text = Traced.lines([Traced.join([name, ' ', rule])]);
      contents.write({
        text,
        certain: true,
        destination: Traced.added(USERS_FILE, rule.span),
        appends: true,
        host,
      });
    }
  }
  return taken;
}
