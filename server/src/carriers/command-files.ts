// Files that hold shell commands in a thin wrapping: kickstart, preseed, Makefiles and RPM specifications.
import type { Contents } from './contents';
import { Disk } from './shell/disk';
import { mayWriteRules, readScript } from './shell/script';
import type { Traced } from './traced';

const LOGICAL_LINE = /^(?:.*\\\n)*.+/gm;

/** A logical line, with the here-document that it may open. */
const COMMAND = /^(?:.*\\\n)*(?:.*<<-?\s*\\?["']?(\w+).*\n(?:.*\n){0,1000}?[ \t]*\1$|.+)/gm;

/** The sections of a kickstart file run one after the other on one host. */
export function readKickstart(source: Traced, contents: Contents): void {
  const disk = new Disk(contents);
  for (const section of source.matches(/^%(?:post|pre)\b.*\n(?:(?!%(?:end|post|pre|packages)\b).*\n?)*/gm)) {
    const body = section.slice(section.text.indexOf('\n') + 1);
    if (/^.*--interpreter\W(?!\S*sh\b)/.test(section.text) || !mayWriteRules(body.text)) continue;
    contents.attempt(body, () => readScript(body, contents, { disk, isBash: true }));
  }
  disk.close();
}

export function readPreseed(source: Traced, contents: Contents): void {
  for (const line of source.matches(LOGICAL_LINE)) {
    const head = /^\s*d-i\s+\S+_command\s+string\s/.exec(line.text);
    if (head)
      readLine(
        line.slice(head[0].length).replace(/\\\n/g, () => ' '),
        contents,
      );
  }
}

export function readMakefile(source: Traced, contents: Contents): void {
  const paths = new Map<string, Traced>();
  for (const line of source.matches(LOGICAL_LINE)) {
    const [assignment, name] = /^(\w+)\s*[:?+]*=\s*/.exec(line.text) ?? [];
    const commands = line
      .slice(assignment?.length ?? /^\s*[@+-]*/.exec(line.text)?.[0].length ?? 0)
      .replace(/\$(?:\$|[({](\w+)[)}]|\((?:[^()]|\([^()]*\))*\)|[^({])/g, ([written, used], variable) =>
        written === '$$' ? '$' : (paths.get(used ?? '') ?? variable.asHole()),
      );
    if (name && /^\S*sudoers\S{0,200}$/.test(commands.text)) paths.set(name, commands.asShared());
    else if (name || line.text.startsWith('\t')) readLine(commands, contents);
  }
}

export function readRpmSpec(source: Traced, contents: Contents): void {
  const filled = source.replace(/%%|%\{__(\w+)\}|%\{[^{}]*\}/g, ([written, program], macro) =>
    written === '%%' ? '%' : (program ?? macro.asHole()),
  );
  readCommands(filled.slice(0, filled.text.search(/^%changelog|$(?![^])/m)), contents);
}

/** Takes each command by itself, for a file of which the rest may be anything. */
export function readCommands(source: Traced, contents: Contents): void {
  for (const line of source.matches(COMMAND)) if (!/^[%#]/.test(line.text)) readLine(line, contents);
}

function readLine(commands: Traced, contents: Contents): void {
  if (mayWriteRules(commands.text)) contents.attempt(commands, () => readScript(commands, contents));
}
