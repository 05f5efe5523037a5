// Users' text stays text, in the places where VS Code reads markup of its own.

/** In a picker or the status bar, "$(name)" would draw an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}

/** In a notification or below an input box, "[a](b)" would be a link, and may run a command. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
