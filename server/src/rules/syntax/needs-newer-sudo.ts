import { SUDO_SETTINGS } from '../../facts/sudo-defaults';
import { ALL_OPTIONS_SINCE, sudoAtLeast, SYNTAX_SINCE } from '../../facts/sudo-versions';
import { placeIn, type Policy, type SudoersFile } from '../../policy/policy';
import { BUILD_OPTIONS } from '../../syntax/sudoers/keywords';
import type { Span } from '../../util/text';
import type { Report, Rule } from '../rule';
import { featuresOf, type Feature } from './features';
import { fixOf, judgedFiles, settingsOf } from './judged';

export const needsNewerSudo: Rule = { id: 'needs-newer-sudo', severity: 'error', check };

function* check(policy: Policy): Iterable<Report> {
  const version = policy.sudoVersion;
  const report = (file: SudoersFile, span: Span, what: string, needed: string, note = ''): Report => ({
    place: placeIn(file, span),
    message: `${what} needs sudo ${needed}${note}, and the target is ${version}: do without it, or raise the sudo version`,
  });

  for (const { file, setting } of settingsOf(policy)) {
    const { name, value } = setting;
    const { since, newerValues } = SUDO_SETTINGS.get(name.text) ?? {};
    const valueSince = value && newerValues?.get(value.text);
    if (value && valueSince && !sudoAtLeast(version, valueSince))
      yield report(file, value, `${name.text}=${value.text}`, valueSince);
    else if (since && !sudoAtLeast(version, since))
      yield report(file, name, `the setting ${name.text}`, since);
  }

  const lacking = new Map(
    [...SYNTAX_SINCE.keys()]
      .map((name) => [name, neededFor(name)] as const)
      .filter(([, needed]) => !sudoAtLeast(version, needed)),
  );
  if (lacking.size === 0) return;
  for (const file of judgedFiles(policy)) {
    for (const entry of file.tree.entries) {
      // One finding for a line, which names the version that all of it needs.
      let newest: { feature: Feature; needed: string } | undefined;
      for (const feature of featuresOf(file, entry)) {
        const needed = lacking.get(feature.name);
        if (needed && (!newest || !sudoAtLeast(newest.needed, needed))) newest = { feature, needed };
      }
      if (!newest) continue;
      const { name, span, older } = newest.feature;
      const first = SYNTAX_SINCE.get(name);
      const note = first === newest.needed ? '' : ` (or a build from ${first} on that has it compiled in)`;
      const fixes = older ? [{ title: `Write it as sudo ${version} reads it`, edits: [older] }] : [];
      yield {
        ...report(file, span, name, newest.needed, note),
        fixes: () => fixes.map((repair) => fixOf(file, repair)),
      };
    }
  }
}

/** Debian's build stands for those before every option was compiled in. */
function neededFor(name: string): string {
  return BUILD_OPTIONS.has(name.slice(0, -1))
    ? ALL_OPTIONS_SINCE
    : (SYNTAX_SINCE.get(name) ?? ALL_OPTIONS_SINCE);
}
