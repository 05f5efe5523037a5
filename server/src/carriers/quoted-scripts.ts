// Shell commands in the strings of a file whose own language we need not follow: Packer, Terraform, Vagrant.
import type { Contents } from './contents';
import { unescaped } from './escapes';
import { MAY_HOLD_RULES } from './shapes';
import { mayWriteRules, readScript, type Surroundings } from './shell/script';
import type { Traced } from './traced';

/** A comment, a here-document or a string. */
const TOKEN =
  /(?:#|\/\/).*|<<[-~]?(["']?)([A-Z_]+)\1.*\n((?:.*\n)*?)(?:[ \t]*\2\b|.*$)|"(?:\$\{[^{}]*\}|\$(?!\{[^{}]*\})|[^"\\\n$]|\\.)*"|'[^'\n]*'/dg;

/** Packer types these as keys. */
const KEYSTROKE =
  /<(enter|return)>|<(?:wait\w*|spacebar|tab|esc|bs|del|up|down|left\w*|right\w*|home|end|f\d+)>/g;

export function readQuotedScripts(
  source: Traced,
  contents: Contents,
  around: Surroundings = {},
  readOther?: (text: Traced) => void,
): void {
  for (const { 0: token, index, indices } of source.text.matchAll(TOKEN)) {
    if (!/^["'<]/.test(token) || !MAY_HOLD_RULES.test(token)) continue;
    const [start, end] = indices?.[3] ?? [index + 1, index + token.length - 1];
    const body = source.slice(start, end);
    const filled = around.disk ? body : withHoles(body);
    const text = token.startsWith('"')
      ? unescaped(filled, '\\"/')
      : token.startsWith('<')
        ? dedented(filled)
        : filled;
    contents.attempt(text, () => {
      const lines = text.replace(KEYSTROKE, ([, enter]) => (enter ? '\n' : ''));
      if (/^\s*#cloud-config/.test(text.text) || !mayWriteRules(text.text)) readOther?.(text);
      // What is typed at a console may be answers to prompts, too.
      else
        for (const script of lines === text ? [text] : lines.matches(/^.*sudoers.*$/gm))
          readScript(script, contents, around);
    });
  }
}

/** `${var.user}` and Ruby's `#{user}`. */
function withHoles(text: Traced): Traced {
  return text.replace(/\$\$(?=\{)|[$#]\{[^{}]*\}/g, ([written], hole) =>
    written === '$$' ? '$' : hole.asHole(),
  );
}

function dedented(text: Traced): Traced {
  const indents = text.text.match(/^[ \t]*(?=\S)/gm) ?? [];
  const least = indents.reduce((shortest, { length }) => Math.min(shortest, length), 200);
  return text.replace(new RegExp(`^[ \\t]{0,${least}}`, 'gm'), () => '');
}
