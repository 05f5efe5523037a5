// The engine's paths are absolute and use "/" on every system: "/etc/group", "c:/hosts/web/group".
// The shells convert at the edge, so one file has one spelling in here.

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The folder that holds a path. The top folder is its own parent. */
export function parentOf(path: string): string {
  const slash = path.lastIndexOf('/');
  return path.slice(0, slash === path.indexOf('/') ? slash + 1 : slash);
}

/** Appends `rest`, even if it starts with "/", and resolves "." and "..". */
export function join(folder: string, rest: string): string {
  const top = /^(\/\/(?=[^/])|[^/]*\/)/.exec(folder)?.[0] ?? '/';
  const parts: string[] = [];
  for (const part of `${folder.slice(top.length)}/${rest}`.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return top + parts.join('/');
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(withSlash(folder));
}

/** What the paths below a folder start with. Only a top folder has its slash already. */
export function withSlash(folder: string): string {
  return folder.endsWith('/') ? folder : `${folder}/`;
}

export function relativeTo(folder: string, path: string): string {
  const from = folder.split('/').filter(Boolean);
  const to = path.split('/').filter(Boolean);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/') || '.';
}
