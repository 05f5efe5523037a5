import { toShownPath } from '../../disk/paths';
import { visible } from '../../util/wording';
import { colors, complain, print, printJson } from '../command';
import { coverageInWords, NOTHING_FOUND } from '../formats/text';
import { openWorkspace } from '../load';
import { pathsGiven, select, type SelectionOptions } from '../selection';

export function run(args: string[], options: SelectionOptions): number {
  const paths = pathsGiven(args, options);
  const { files, gaps } = select(openWorkspace(options, paths), paths, options.kind);
  const rows = [...files]
    .map(([path, { kind, form, checked, reason = null }]) => ({
      file: toShownPath(path),
      kind,
      form,
      checked,
      reason,
    }))
    .sort((a, b) => (a.file < b.file ? -1 : 1));
  if (options.format === 'json') {
    printJson({ files: rows });
  } else if (rows.length > 0) {
    const width = rows.reduce((widest, { kind }) => Math.max(widest, kind.length), 0);
    const lines = rows.map(({ file, kind, form, checked, reason }) => {
      const extent = (checked === 'whole' ? String : colors.yellow)(checked.padEnd(5));
      const why = reason === null ? '' : colors.dim(`  (${visible(reason)})`);
      return `${kind.padEnd(width)}  ${form.padEnd(8)}  ${extent}  ${visible(file)}${why}`;
    });
    const { checked, unchecked } = coverageInWords(files);
    print(`${lines.join('\n')}\n\n"check" covers ${checked}.${unchecked}`);
  }
  gaps.forEach(complain);
  if (rows.length === 0 && gaps.length === 0) complain(NOTHING_FOUND);
  return 0;
}
