// Several pickers in a row. Closing one gives the focus back to the editor. A webview takes it a moment later, and
// by then it takes it from the next picker. So in a dialogue each picker stays until the next replaces it.
import type { QuickInput } from 'vscode';

let dialogues = 0;
let answered: QuickInput | undefined;

export async function inOneDialogue<Result>(converse: () => Promise<Result>): Promise<Result> {
  dialogues++;
  try {
    return await converse();
  } finally {
    dialogues--;
    answered?.hide();
  }
}

/** Closes a picker that has its answer, now or when the dialogue has moved on. */
export function retire(picker: QuickInput): void {
  if (dialogues === 0) return picker.hide();
  answered = picker;
  picker.busy = true;
  picker.onDidHide(() => {
    if (answered === picker) answered = undefined;
  });
}
