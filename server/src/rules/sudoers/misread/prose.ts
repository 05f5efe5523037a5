import type { Setting } from '../../../syntax/sudoers/tree';

/** Whether a setting's value is text for people, in which any character may be meant. */
export function isProse({ name }: Setting): boolean {
  return /^(passprompt(_regex)?|mailsub|\w+_message)$/.test(name.text);
}
