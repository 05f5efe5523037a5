import { Disposable, EventEmitter, window, type Uri, type WebviewPanel } from 'vscode';

const changed = new EventEmitter<void>();
export const onDidChangeActiveView = changed.event;

const views = new Map<WebviewPanel, () => Uri>();

/** The active editor's file. An access view that has the focus stands for a file of its policy. */
export function activeFile(): Uri | undefined {
  const view = [...views].find(([frame]) => frame.active);
  return view ? view[1]() : window.activeTextEditor?.document.uri;
}

export function followView(frame: WebviewPanel, fileOf: () => Uri): Disposable {
  views.set(frame, fileOf);
  changed.fire();
  return Disposable.from(
    frame.onDidChangeViewState(() => changed.fire()),
    new Disposable(() => {
      views.delete(frame);
      changed.fire();
    }),
  );
}
