import type { Fix } from '../../../edits/change';
import { placeIn, type Policy, type SudoersFile } from '../../../policy/policy';
import { aliasesOf } from '../../../policy/sudoers/aliases';
import { derived } from '../../../util/derived';
import { baseName, join, parentOf } from '../../../util/paths';
import { quote } from '../../../util/wording';
import type { Report, Rule } from '../../rule';

export const skippedDropIn: Rule = {
  id: 'skipped-drop-in',
  severity: 'warning',
  *check(policy) {
    for (const file of policy.skippedDropIns) {
      const report = reportOf(policy, file);
      if (report) yield report;
    }
    for (const file of policy.sudoers) {
      for (const { name, ...span } of file.fragment?.skipped ?? []) {
        const message = causeOf(name);
        const help = 'none of the lines written to it apply: give it a name without one';
        yield { place: placeIn(file, span), message, help };
      }
    }
  },
};

/** The skipped drop-ins that are meant to be read. */
export const misnamedDropIns = derived((policy: Policy): readonly SudoersFile[] =>
  policy.skippedDropIns.filter((file) => purposeOf(policy, file) === 'misnamed'),
);

/** Documentation, templates, swap files, and names that switch a file off on purpose. */
const NOT_FOR_SUDO =
  /^(README|LICEN[CS]E)|\.(md|rst|adoc|j2|jinja2?|erb|epp|tmpl|tpl|template|in|disabled?|off|example|sample|sw[a-p])$/i;
const BACKUP =
  /(\.~\d+~|~|\.(bak|backup|old|orig|save|tmp|rpmsave|rpmorig|pacsave|dpkg-(old|bak)|ucf-old))$/i;
const UPDATE = /\.(rpmnew|pacnew|apk-new|dpkg-(new|dist)|ucf-(new|dist)|dist)$/;
/** What is there only to say what kind of file it is. */
const EXTENSION = /\.(conf|cfg|sudo|sudoers|txt|rules?)$/i;

function purposeOf(policy: Policy, { path, tree }: SudoersFile): 'none' | 'backup' | 'update' | 'misnamed' {
  const name = baseName(path);
  const parses = tree.entries.some(({ kind }) => kind !== 'broken');
  if (tree.entries.length === 0 || NOT_FOR_SUDO.test(name)) return 'none';
  if (!parses && (!EXTENSION.test(name) || name.endsWith('.txt'))) return 'none';
  if (UPDATE.test(name)) return 'update';
  // A "~" file that is the only copy has probably been left in place of the real one.
  const isOrphan = name.endsWith('~') && !policy.files.has(path.replace(BACKUP, ''));
  return BACKUP.test(name) && !isOrphan ? 'backup' : 'misnamed';
}

function reportOf(policy: Policy, file: SudoersFile): Report | undefined {
  const purpose = purposeOf(policy, file);
  const [first] = file.tree.entries;
  if (purpose === 'none' || !first) return undefined;
  const name = baseName(file.path);
  const place = placeIn(file, first);
  const cause = causeOf(name);
  if (purpose === 'update') {
    const advice = `it is a package's new version of ${quote(name.replace(UPDATE, ''))}; merge what you need, and delete it`;
    return { place, severity: 'info', message: cause, help: advice };
  }
  if (purpose === 'backup')
    return {
      place,
      severity: 'info',
      message: cause,
      help: 'it looks like an old copy; delete it if you no longer need it',
    };

  const newName = freeNameFor(policy, file);
  return {
    place,
    message: cause,
    help: `none of its lines apply: rename it${newName ? ` to ${quote(newName)}` : ''}`,
    fixes: () => (newName && canBeRead(policy, file) ? [renaming(file, newName)] : []),
  };
}

function causeOf(name: string): string {
  return `sudo never reads ${quote(name)}, because its name ${name.endsWith('~') ? 'ends in "~"' : 'holds a dot'}`;
}

function freeNameFor(policy: Policy, { path }: SudoersFile): string | undefined {
  const whole = baseName(path).replace(BACKUP, '').replace(/^\.+/, '');
  return [whole.replace(EXTENSION, ''), whole]
    .map((name) => name.replace(/[.~]/g, '_'))
    .find((name) => {
      const to = join(parentOf(path), name);
      return name !== '' && !policy.files.has(to) && !policy.unreadable.some((other) => other.path === to);
    });
}

/** Renaming must not hand sudo a file with errors. */
function canBeRead(policy: Policy, { tree }: SudoersFile): boolean {
  const { byKind } = aliasesOf(policy);
  return tree.entries.every((entry) =>
    entry.kind === 'alias'
      ? !entry.definitions.some(({ name }) => byKind[entry.aliasKind].has(name.text))
      : entry.kind !== 'broken',
  );
}

function renaming({ path }: SudoersFile, name: string): Fix {
  return {
    title: `Rename to ${quote(name)}, so that its rules take effect`,
    safe: false,
    changes: [{ kind: 'rename', path, to: join(parentOf(path), name) }],
  };
}
