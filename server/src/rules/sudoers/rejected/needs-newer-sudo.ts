import { sudoOf } from '../../../facts/sudo-behaviours';
import { SYNTAX_SINCE } from '../../../facts/sudo-versions';
import { placeIn, type Policy, type SudoersFile } from '../../../policy/policy';
import { lackedFeaturesOf, type LackedFeature } from '../../../policy/sudoers/features';
import type { Span } from '../../../util/text';
import type { Report, Rule } from '../../rule';
import { fixOf, judgedFiles, settingsOf } from './judged';

export const needsNewerSudo: Rule = { id: 'needs-newer-sudo', severity: 'error', check };

function* check(policy: Policy): Iterable<Report> {
  const version = policy.sudoVersion;
  const report = (file: SudoersFile, span: Span, what: string, needed: string, note = ''): Report => ({
    place: placeIn(file, span),
    message: `${what} needs sudo ${needed}, and the target is ${version}`,
    help: `raise the sudo version${note}, or do without it and without any limit that it sets`,
  });

  const { lackedSettings, lackedSyntax } = sudoOf(policy);
  for (const { file, setting } of lackedSettings.size > 0 ? settingsOf(policy) : []) {
    const { name, value } = setting;
    const written = `${name.text}=${value?.text}`;
    const [forValue, forName] = [lackedSettings.get(written), lackedSettings.get(name.text)];
    if (value && forValue) yield report(file, value, written, forValue);
    else if (forName) yield report(file, name, `the setting ${name.text}`, forName);
  }

  if (lackedSyntax.size === 0) return;
  const newestFirst = [...lackedSyntax.values()];
  for (const file of judgedFiles(policy)) {
    for (const entry of file.tree.entries) {
      // One finding for a line, which names the version that all of it needs.
      let newest: LackedFeature | undefined;
      for (const feature of lackedFeaturesOf(policy, file, entry))
        if (!newest || newestFirst.indexOf(feature.needed) < newestFirst.indexOf(newest.needed))
          newest = feature;
      if (!newest) continue;
      const { name, span, older } = newest;
      const first = SYNTAX_SINCE.get(name);
      const note =
        first === newest.needed ? '' : ` (a build from ${first} on will do if it has it compiled in)`;
      const fixes = older ? [{ title: `Write it as sudo ${version} reads it`, edits: [older] }] : [];
      yield {
        ...report(file, span, name, newest.needed, note),
        fixes: () => fixes.map((repair) => fixOf(file, repair)),
      };
    }
  }
}
