import { DockerfileParser } from 'dockerfile-ast';
import { Lines } from '../util/lines';
import { baseName } from '../util/paths';
import type { Contents } from './contents';
import { readQuotedScripts } from './quoted-scripts';
import { MAY_HOLD_RULES } from './shapes';
import { Disk } from './shell/disk';
import { operandsOf } from './shell/programs';
import { readScript } from './shell/script';
import { Traced } from './traced';

/** What the instructions of one stage share. */
interface Stage {
  readonly disk: Disk;
  readonly variables: Map<string, Traced>;
  isBash: boolean;
}

const HERE_DOCUMENT = /<<-?\s*["']?\w/;
const WORD = /"[^"]*"|'[^']*'|\S+/g;

export function readDockerfile(source: Traced, contents: Contents): void {
  const dockerfile = DockerfileParser.parse(source.text);
  const lines = new Lines(source.text, 'editor');
  const continuation = new RegExp(
    `\\${dockerfile.getEscapeCharacter()}[ \\t]*\\n(?:[ \\t]*(?:#.*)?\\n)*`,
    'g',
  );
  const newStage = (): Stage => ({ disk: new Disk(contents), variables: new Map(), isBash: false });
  let stage = newStage();

  for (const instruction of dockerfile.getInstructions()) {
    const keyword = instruction.getKeyword();
    const whole = source.slice(
      lines.offsetAt(instruction.getInstructionRange().end),
      lines.offsetAt(instruction.getRange().end),
    );
    // Only the instruction's own line is continued. A here-document below it stays as it is.
    const headEnd = /^(?:.*[\\`][ \t]*\n(?:[ \t]*(?:#.*)?\n)*)*.*/.exec(whole.text)?.[0].length ?? 0;
    const head = whole
      .slice(0, headEnd)
      .replace(continuation, () => '')
      .replace(/^(?:\s*--\S+)*\s*/g, () => '');
    const rest = whole.slice(headEnd);
    if (keyword === 'FROM') {
      stage.disk.close();
      stage = newStage();
    } else if (keyword === 'SHELL') {
      stage.isBash = head.text.includes('bash');
    } else if (keyword === 'ENV' || keyword === 'ARG') {
      for (const [name, value] of pairsIn(head)) stage.variables.set(name, expanded(value, stage).asShared());
    } else if (keyword === 'COPY' || keyword === 'ADD') {
      readCopy(head, rest, stage, contents, /--from=/.test(whole.text));
    } else if (keyword === 'RUN' && (MAY_HOLD_RULES.test(whole.text) || /sudo/i.test(whole.text))) {
      contents.attempt(whole, () => readRun(head, rest, stage, contents));
    }
  }
  stage.disk.close();
}

function readRun(head: Traced, rest: Traced, stage: Stage, contents: Contents): void {
  const around = { ...stage, lookup: (name: string) => stage.variables.get(name) };
  if (/^\[\s*"/.test(head.text)) return readQuotedScripts(head, contents, around);
  const isWholeScript = /^<<\S+\s*$/.test(head.text);
  const script = isWholeScript ? bodyOf(rest) : Traced.join([head, rest]);
  readScript(script, contents, { ...around, isBash: stage.isBash || /^#!.*bash/.test(script.text) });
}

function readCopy(head: Traced, rest: Traced, stage: Stage, contents: Contents, isFromStage: boolean): void {
  const isList = head.text.startsWith('[');
  const words = operandsOf(
    head.matches(isList ? /"[^"]*"/g : WORD).map((word) => expanded(unquoted(word), stage)),
  );
  const target = words.pop();
  if (!target || isFromStage) return;
  if (!HERE_DOCUMENT.test(head.text)) {
    for (const { text } of words)
      contents.install([text.replace(/^\.?\//, ''), baseName(text)], target, undefined);
    return;
  }
  const body = bodyOf(rest).replace(head.text.includes('<<-') ? /^\t+/gm : /$^/g, () => '');
  const text = /<<-?["']/.test(head.text) ? body : body.replace(VARIABLE, (_, name) => name.asHole());
  stage.disk.write(target, [{ text }], false);
}

/** A here-document without the line that ends it. */
function bodyOf(rest: Traced): Traced {
  return rest.slice(1, rest.text.trimEnd().lastIndexOf('\n') + 1);
}

function pairsIn(head: Traced): [string, Traced][] {
  const older = /^(\w+)\s+(?!\S*=)/.exec(head.text);
  if (older) return [[older[1] ?? '', unquoted(head.slice(older[0].length).trim())]];
  return head.matches(/\b\w+=(?:"[^"]*"|'[^']*'|\S+)/g).map((pair) => {
    const equals = pair.text.indexOf('=');
    return [pair.text.slice(0, equals), unquoted(pair.slice(equals + 1))];
  });
}

function unquoted(word: Traced): Traced {
  return /^(["']).*\1$/s.test(word.text) ? word.slice(1, word.text.length - 1) : word;
}

const VARIABLE = /\$(?:(\w+)|\{(\w+)[^}]*\})/g;

/** A value that doubles with each line is cut short. */
const LONGEST_VALUE = 4096;

function expanded(word: Traced, { variables }: Stage): Traced {
  return word.replace(VARIABLE, ([, bare, braced], written) => {
    const value = variables.get(bare ?? braced ?? '');
    return value && value.text.length < LONGEST_VALUE ? value : written.asHole();
  });
}
