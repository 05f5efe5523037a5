// community.general.sudoers, which writes one rule from its options and escapes nothing.
import { ANSIBLE } from '../template/engines';
import { Traced } from '../traced';
import { nameOf, type Call } from './ansible-call';
import { get, getText, textsOf, truthOf, type Text } from './values';

/** In the order that the module writes them, with their defaults. */
const TAGS = [
  ['noexec', 'NOEXEC:', false],
  ['nopassword', 'NOPASSWD:', true],
  ['setenv', 'SETENV:', false],
] as const;

export function readSudoersModule(call: Call): boolean {
  const { options, cause, conditions, contents, bind } = call;
  const name = nameOf(call, 'name');
  const [user, group] = [getText(options, 'user'), getText(options, 'group')];
  const commands = get(options, 'commands');
  if (!name || !(user ?? group) || !commands) return false;
  if (nameOf(call, 'state')?.text === 'absent') return true;

  const owner = user ? bind(user) : Traced.join(['%', bind(group as Text)]);
  const [host, runas] = [getText(options, 'host'), getText(options, 'runas')];
  const defaults = textsOf(get(options, 'defaults')).flatMap((item) => [
    'Defaults:',
    owner.asShared(),
    ' ',
    bind(item),
    '\n',
  ]);
  const rule = [owner, ' ', host ? bind(host) : 'ALL', '=', ...(runas ? ['(', bind(runas), ')'] : [])];
  const listed = textsOf(commands).flatMap((item) => {
    const text = bind(item);
    // A lone string is split at every comma, even an escaped one.
    return commands === item ? text.matches(/(?:\{\{.*?\}\}|[^,])+/gs) : [text];
  });
  if (commands.kind === 'list' && listed.length < commands.items.length) return false;
  const list = listed.flatMap((command, index) => (index > 0 ? [', ', command] : [command]));
  const template = Traced.join([...defaults, ...rule, ...tagsOf(call), ' ', ...list, '\n']);

  const folder = nameOf(call, 'sudoers_path')?.text.replace(/\/$/, '') ?? '/etc/sudoers.d';
  const destination = Traced.join([`${folder}/`, name], cause.span);
  contents.write({ text: contents.render(template, ANSIBLE).under(conditions), certain: true, destination });
  return true;
}

/** A tag whose option is a template is written as a branch. */
function tagsOf({ options, cause, bind }: Call): Traced[] {
  return TAGS.flatMap(([name, tag, byDefault]) => {
    const given = getText(options, name);
    const written = given && bind(given);
    const truth = written ? truthOf({ ...given, raw: written.text }) : byDefault;
    const test = written?.text.replace(/[{}%]/g, '').trim();
    const text = truth === undefined ? `{% if ${test} %}${tag}{% endif %}` : truth ? tag : '';
    return Traced.added(text, (written ?? cause).span);
  });
}
