import { window } from 'vscode';

/** Shows a message that holds users' text. In a notification, "[a](b)" would be a link, and may run a command. */
export function tell(message: string): undefined {
  void window.showInformationMessage(message.replaceAll('](', '] ('));
  return undefined;
}
