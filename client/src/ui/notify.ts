import { commands, window } from 'vscode';
import { withoutLinks } from './text';

/** Shows a notification. Every one goes through here, since any may come to hold users' text. */
export function tell(message: string, level: 'information' | 'error' = 'information'): undefined {
  const text = withoutLinks(message);
  void (level === 'error' ? window.showErrorMessage(text) : window.showInformationMessage(text));
  return undefined;
}

/** Shows a notification with one button, and says whether the user pressed it. */
export async function offer(message: string, button: string): Promise<boolean> {
  return (await window.showInformationMessage(withoutLinks(message), button)) === button;
}

/** Shows a notification whose button runs a command, and does not wait for it. */
export function offerCommand(message: string, button: string, command: string): undefined {
  void offer(message, button).then((pressed) => pressed && commands.executeCommand(command));
  return undefined;
}
