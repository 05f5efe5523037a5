import { replaceAt } from '../../edits/change';
import { definedCandidatesOf } from '../../policy/roles/defined';
import { kauthCatalogue, kauthEntry, kauthScopeNamed } from '../../facts/kauth';
import { placeIn } from '../../policy/policy';
import { remembered } from '../../util/collections';
import { closest } from '../../util/spelling';
import { quote } from '../../util/wording';
import type { Rule } from '../rule';
import { roleInWords } from './parts/role-words';

/** Each guess searches the whole catalogue. */
const MOST_GUESSES = 500;

export const unknownKauth: Rule = {
  id: 'unknown-kauth',
  severity: 'warning',
  *check(policy) {
    const guesses = new Map<string, string | undefined>();
    for (const role of definedCandidatesOf(policy)) {
      for (const annotation of role.unknownKauth) {
        const { name } = annotation;
        // A scope beside an action only says where the action belongs.
        if (role.kauth.length > 0 && kauthScopeNamed(name)) continue;
        const place = placeIn(role.definition.file, annotation);
        const meant = remembered(guesses, name, () =>
          guesses.size < MOST_GUESSES ? nameMeant(name) : undefined,
        );
        const advice = meant ? `did you mean ${meant}?` : 'name an action or request of kauth(9)';
        yield {
          place,
          message: `${quote(name)} is no kauth action or request`,
          help: `it says nothing of what ${roleInWords(role)} allows: ${advice}`,
          fixes: () =>
            meant
              ? [
                  {
                    title: `Change to ${meant} (the role then stands for it)`,
                    safe: false,
                    changes: [replaceAt(place, meant)],
                  },
                ]
              : [],
        };
      }
    }
  },
};

/** Besides slips of the fingers, people drop or add the "REQ" that marks a request. */
function nameMeant(name: string): string | undefined {
  const stem = name.toUpperCase().replace(/^(KAUTH_)?(REQ_)?/, '');
  const forms = [`KAUTH_${stem}`, `KAUTH_REQ_${stem}`];
  return (
    forms.find(kauthEntry) ??
    [name, ...forms]
      .map((form) => closest(form, kauthCatalogue().keys()))
      .find((guess) => guess !== undefined)
  );
}
