import { window } from 'vscode';
import { withoutLinks } from './text';

/** Shows a notification. Every one goes through here, since any may come to hold users' text. */
export function tell(message: string, level: 'information' | 'error' = 'information'): undefined {
  const text = withoutLinks(message);
  void (level === 'error' ? window.showErrorMessage(text) : window.showInformationMessage(text));
  return undefined;
}
