import { editIn, type Fix } from '../../edits/change';
import { type Defined, distinctRolesOf } from '../../policy/roles/defined';
import { kauthCatalogue } from '../../facts/kauth';
import { roleNameFor } from '../../facts/kauth-inference';
import { closest } from '../../util/spelling';
import type { Rule } from '../rule';
import { roleInWords } from './parts/role-words';

export const roleWithoutKauth: Rule = {
  id: 'role-without-kauth',
  severity: 'info',
  *check(policy) {
    for (const role of distinctRolesOf(policy)) {
      if (role.kind !== 'single' || role.kauthSource !== 'none') continue;
      yield {
        place: role.place,
        message: `no kauth action is known for ${roleInWords(role)}`,
        help: 'nothing can tell what its holders may do: add "@kauth KAUTH_..." to its comment',
        fixes: () => annotationFixes(role),
      };
    }
  },
};

let actionsByRoleName: Map<string, string> | undefined;

function annotationFixes({ name, definition: { file, span, generated } }: Defined): Fix[] {
  actionsByRoleName ??= new Map(
    [...kauthCatalogue().values()]
      .filter(({ isPrivilege }) => isPrivilege)
      .map((entry) => [roleNameFor(entry), entry.name]),
  );
  const action = actionsByRoleName.get(closest(name, actionsByRoleName.keys()) ?? '');
  if (action === undefined || generated) return [];
  const edit = { start: span.end, end: span.end, newText: ` /* @kauth ${action} */` };
  return [
    {
      title: `Add "@kauth ${action}" (the role then stands for it)`,
      safe: false,
      changes: [editIn(file, edit)],
    },
  ];
}
