import type { Condition } from '../conditions';
import type { Contents } from '../contents';
import { ANSIBLE } from '../template/engines';
import type { Traced } from '../traced';
import { getText, type Mapping, type Text } from './values';

/** One run of a module. */
export interface Call {
  readonly module: string;
  /** The module's name, as the task has it. */
  readonly cause: Traced;
  readonly options: Mapping;
  readonly conditions: readonly Condition[];
  /** An option's text with the loop's item in it, but otherwise still a template. */
  readonly bind: (text: Text) => Traced;
  readonly contents: Contents;
}

/** An option's text, written out. Its branches stand one after the other, so it suits texts of whole lines. */
export function optionOf(call: Call, ...names: string[]): Traced | undefined {
  const text = getText(call.options, ...names);
  return text && call.contents.render(call.bind(text), ANSIBLE);
}

/** The same for a name or a path, in which each tag is simply a hole. */
export function nameOf(call: Call, ...names: string[]): Traced | undefined {
  const text = getText(call.options, ...names);
  return (
    text &&
    call
      .bind(text)
      .replace(/\{%.{0,2000}%\}|\{\{(?:(?!\{\{).)*?\}\}/gs, (_, tag) => tag.asHole())
      .trim()
  );
}
