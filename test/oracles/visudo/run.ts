import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFiles } from '../../support/scratch';
import { findTool } from '../../support/tools';

/** The version of the installed visudo, if there is one. */
export function visudoVersion() {
  const visudo = findTool('visudo');
  return visudo && /version (\S+)/.exec(execFileSync(visudo, ['-V'], { encoding: 'utf8' }))[1];
}

// One shell for many policies: starting a process from Node costs more than visudo does.
const SCRIPT = `
for folder in *; do
  cd "$folder"
  if "$1" -cf ./sudoers >/dev/null 2>.errors; then "$2" -f json ./sudoers >.json 2>/dev/null; else : >.rejected; fi
  cd ..
done
true`;

/** For each record of files: whether visudo rejects its `sudoers`, what it says, and else what cvtsudoers prints. */
export function askSudo(policies) {
  const folder = mkdtempSync(join(tmpdir(), 'rbac-policy-'));
  try {
    policies.forEach((files, index) => writeFiles(join(folder, `${index}`), files));
    const env = { ...process.env, LC_ALL: 'C', TZ: 'UTC' };
    execFileSync('sh', ['-c', SCRIPT, 'sh', findTool('visudo'), findTool('cvtsudoers')], {
      cwd: folder,
      env,
    });
    return policies.map((_, index) => {
      const read = (name) => readFileSync(join(folder, `${index}`, name), 'utf8');
      const rejected = existsSync(join(folder, `${index}`, '.rejected'));
      return { rejected, errors: read('.errors'), json: rejected ? undefined : read('.json') };
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
