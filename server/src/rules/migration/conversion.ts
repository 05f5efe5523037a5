import type { Fix } from '../../edits/change';

export function conversionOf({ path }: { readonly path: string }): Fix {
  const title = 'Save as UTF-8 with LF line endings (its lines then take effect)';
  return { title, safe: false, changes: [{ kind: 'convert', path }] };
}
