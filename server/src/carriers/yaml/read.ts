// Finds sudo rules in YAML and JSON: first where a known tool puts them, then in any text that reads like them.
import { addIfNew } from '../../util/collections';
import { isAllHoles } from '../../util/holes';
import { allOf, type Condition } from '../conditions';
import type { Contents } from '../contents';
import { CannotRead } from '../limits';
import { HOLDS_RULES, isPlainlyEntry, isPrivilege, MAY_HOLD_RULES, passesForSudoers } from '../shapes';
import { mayWriteRules, readScript } from '../shell/script';
import { engineOf } from '../template/engines';
import { Traced } from '../traced';
import { conditionsOfTask, readTask } from './ansible';
import { readCloudConfig } from './cloud-init';
import { interpolated, readSudoConfigs } from './hiera';
import { readSaltState } from './salt';
import { get, getText, parseYaml, type Mapping, type Text, type Value } from './values';

const CLOUD_CONFIG = /^\s*(?:#.*\n\s*){0,50}#\s?cloud-config/;

/** Keys of text that is searched for, compared or shown. */
const NOT_WRITTEN =
  /regex|pattern|search|match|grep|contain|^insert|expect|assert|verif|detect|descr|comment|example|^docs?$|help|title|summary|^(?:name|msg|message|that|when|unless|onlyif|before|after|test)$|_when$/i;
const ABOUT_SUDO = /sudo|privilege/i;
const SAYS_SUDOERS = /sudoers(?:[_-]?(?:content|file|text|conf|config))?$/i;
const CONTENT = /^(?:contents?|line|block|text|inline)$/;

const RUN_OR_WRITTEN = /run|cmd|command|script|shell|inline|sudo|content|data/i;

/** Where a value stands. */
interface Position {
  /** The keys that lead to it, the nearest last. */
  readonly keys: readonly Text[];
  readonly holder: Mapping | undefined;
  readonly conditions: readonly Condition[];
}

export function readYaml(source: Traced, contents: Contents, path: string): void {
  const reader = new YamlReader(contents, path);
  for (const document of documentsOf(source)) {
    if (CLOUD_CONFIG.test(source.text) || /user-?data|cloud\.cfg/.test(path))
      reader.readCloudConfig(document);
    reader.read(document, { keys: [], holder: undefined, conditions: [] });
  }
}

/** A hole on a line of its own may be text of a block, or else lines of YAML that we must do without. */
function documentsOf(source: Traced): Value[] {
  try {
    return parseYaml(source);
  } catch (error) {
    const lacking = source.replace(/^.+\n/gm, ([line]) => (isAllHoles(line) ? '' : undefined));
    if (!(error instanceof CannotRead) || lacking === source) throw error;
    return parseYaml(lacking);
  }
}

class YamlReader {
  /** An alias leads to a value again, and a value that a tool's reader took needs no guess. */
  private readonly seen = new Set<Value>();

  constructor(
    private readonly contents: Contents,
    private readonly path: string,
  ) {}

  readCloudConfig(document: Value): void {
    for (const config of [document, get(get(document, 'autoinstall'), 'user-data')])
      for (const taken of config ? readCloudConfig(config, this.contents) : []) this.seen.add(taken);
  }

  read(value: Value, position: Position): void {
    if (!addIfNew(this.seen, value)) return;
    if (value.kind === 'mapping') this.readMapping(value, position);
    else if (value.kind === 'list') for (const item of value.items) this.read(item, position);
    else if (MAY_HOLD_RULES.test(value.raw)) this.readText(value, position);
  }

  private readMapping(mapping: Mapping, { keys, conditions: outer }: Position): void {
    const { contents } = this;
    const conditions = allOf(outer, conditionsOfTask(mapping));
    if (readTask(mapping, conditions, contents)) return;
    for (const [key, value] of mapping.entries) {
      if (
        !key.isQuoted &&
        !NOT_WRITTEN.test(keys.at(-1)?.raw ?? '') &&
        key.raw.includes('=') &&
        /\b(?:NO)?(?:PASSWD|SETENV|EXEC)$/.test(key.raw)
      ) {
        const reason = 'YAML takes the ": " in this rule for the end of a key, so the rule needs quotes';
        contents.gaps.push({ span: key.traced().span, reason, reported: true });
      } else if (!readSaltState(key, value, contents) && !readSudoConfigs(key, value, contents)) {
        this.read(value, { keys: [...keys, key], holder: mapping, conditions });
      }
    }
  }

  private readText(value: Text, { keys, holder, conditions }: Position): void {
    const { contents, path } = this;
    const key = keys.at(-1)?.raw ?? '';
    if (NOT_WRITTEN.test(key)) return;
    // GitHub's `${{ x }}` is no Jinja.
    const source = interpolated(value.traced()).replace(/\$\{\{[^{}]*\}\}/g, (_, tag) => tag.asHole());
    const read = (): void => {
      const isScript = mayWriteRules(source.text);
      const engine = engineOf('', source.text, isScript ? 'marked' : 'dollars');
      const text = (engine ? contents.render(source, engine) : source).under(conditions);
      const isKeyed =
        SAYS_SUDOERS.test(key) && !isPrivilege(text.text) && text.text.split('\n').some(isPlainlyEntry);
      if (CLOUD_CONFIG.test(text.text)) readYaml(text, contents, path);
      else if (isKeyed && passesForSudoers(text.text)) contents.write({ text, certain: true });
      else if (isScript) readScript(text, contents);
      else if (
        CONTENT.test(key) ||
        [path.split('/').slice(-3).join('/'), ...keys.map(({ raw }) => raw)].some((name) =>
          ABOUT_SUDO.test(name),
        )
      )
        contents.consider(text, () => userOf(holder, keys));
    };
    // Prose that mentions a command does not parse as one, and is no fault.
    contents.attempt(source, read, RUN_OR_WRITTEN.test(key) && HOLDS_RULES.test(source.text));
  }
}

/** Whom a rule without users is for: as its mapping says, or else a hole that is named after the key above. */
function userOf(holder: Mapping | undefined, keys: readonly Text[]): Traced | undefined {
  const name =
    getText(holder, 'user', 'username') ??
    (keys.at(-1)?.raw === 'sudo' ? getText(holder, 'name') : undefined);
  if (name && /^[a-z_][\w.-]*$/.test(name.raw)) return name.traced();
  const owner = keys.findLast(({ raw }) => !ABOUT_SUDO.test(raw))?.traced();
  return owner && Traced.added(`(users of ${owner.text})`, owner.span).asHole(owner.span.start);
}
