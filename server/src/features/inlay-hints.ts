import { occurrencesIn } from '../policy/occurrences';
import { isAccountFile, type Policy, type SourceFile, type SudoersFile } from '../policy/policy';
import { hex, inRoleRange } from '../policy/roles/gids';
import { rolesOf } from '../policy/roles/roles';
import { grantsOfRule } from '../policy/sudoers/grants';
import { overlaps, textOf, touches, type Span } from '../util/text';

interface InlayHint {
  readonly offset: number;
  readonly label: string;
  /** Whether it belongs to the text before it, or to the text after. */
  readonly side: 'after' | 'before';
  readonly tooltip: string;
}

/** What a reader would otherwise have to work out: a gid's other base, and the tags that a command inherits. */
export function inlayHintsIn(policy: Policy, file: SourceFile, span: Span): InlayHint[] {
  const hints =
    file.kind === 'sudoers'
      ? inheritedTags(file, span)
      : isAccountFile(file)
        ? hexGids(policy, file)
        : decimalGids(policy, file);
  return hints.filter(({ offset }) => touches(span, offset));
}

function hexGids(policy: Policy, file: SourceFile): InlayHint[] {
  if (rolesOf(policy).source === 'none') return [];
  return occurrencesIn(policy, file)
    .filter(
      (gid) => gid.kind === 'gid' && inRoleRange(BigInt(gid.name)) && !/x/i.test(textOf(file.text, gid)),
    )
    .map(({ end, name }) => ({
      offset: end,
      label: hex(BigInt(name)),
      side: 'after',
      tooltip: 'A scope byte, then 24 role bits',
    }));
}

function decimalGids(policy: Policy, file: SourceFile): InlayHint[] {
  return rolesOf(policy).roles.flatMap(({ definition, gid, group }) => {
    if (definition?.file !== file || definition.generated) return [];
    const value = definition.valueSpan ?? definition.nameSpan;
    if (textOf(file.text, value) === String(gid)) return [];
    return [
      { offset: value.end, label: `gid ${gid}`, side: 'after', tooltip: `The gid of the group ${group}` },
    ];
  });
}

function inheritedTags(file: SudoersFile, span: Span): InlayHint[] {
  return file.tree.entries.flatMap((entry) => {
    if (entry.kind !== 'rule' || !overlaps(entry, span)) return [];
    return grantsOfRule(file, entry).flatMap(({ written: { spec, tags } }) => {
      const inherited = Object.values(tags).filter((tag) => !spec.tags.includes(tag));
      if (inherited.length === 0 || spec.command.negated) return [];
      const label = inherited.map(({ name }) => `${name}:`).join('');
      return [
        {
          offset: spec.command.start,
          label,
          side: 'before',
          tooltip: 'Carried on from an earlier command of this list',
        },
      ];
    });
  });
}
