import { describe, expect, it } from 'vitest';
import { suppressionFix } from '../../../server/src/features/actions/suppress';
import { checkPolicy } from '../../../server/src/rules/check';
import { changed, findingsOf, policyOf, problemsOf } from '../../support/policy';

const UNUSED = 'Cmnd_Alias A = /bin/a\n';

describe('a suppression comment', () => {
  it.each([
    `# rbac-policy: ignore unused-alias\n${UNUSED}`,
    `# rbac-policy: ignore hex-gid, unused-alias -- kept for later\n\n# More words.\n${UNUSED}`,
    'Cmnd_Alias \\\n  A = /bin/a \\\n  -l # rbac-policy: ignore unused-alias\n',
  ])('covers one logical line in %j', (text) => {
    expect(findingsOf({ sudoers: `${text}Cmnd_Alias B = /bin/b\n` }).map(({ text }) => text)).toEqual(['B']);
  });

  it('covers a whole file', () => {
    expect(
      findingsOf({ sudoers: `${UNUSED}Cmnd_Alias B = /bin/b\n# rbac-policy: ignore-file unused-alias\n` }),
    ).toEqual([]);
  });

  it('covers only the rules that it names', () => {
    expect(problemsOf({ sudoers: `# rbac-policy: ignore hex-gid\n${UNUSED}` })).toEqual([
      'sudoers:2 warning unused-alias',
    ]);
  });
});

describe('the quick fix', () => {
  function suppressed(files, rule) {
    const policy = policyOf(files);
    const finding = checkPolicy(policy, {}).find((finding) => finding.rule === rule);
    const after = changed(files, suppressionFix(policy, finding).changes);
    expect(findingsOf(after)).toHaveLength(findingsOf(files).length - 1);
    return after;
  }

  it('adds a comment above the logical line', () => {
    expect(suppressed({ sudoers: '  Cmnd_Alias \\\n  A = /bin/a\n' }, 'unused-alias').sudoers).toBe(
      '  # rbac-policy: ignore unused-alias\n  Cmnd_Alias \\\n  A = /bin/a\n',
    );
  });

  it("keeps a role's annotations with their role", () => {
    const files = {
      'rbac.h':
        '/* @group a_very_long_name_indeed */\n#define RBAC_NET_ROUTE 0x30000080\n#define RBAC_NET_BIND_PRIVPORT 0x30000002\n',
    };
    const after = suppressed(files, 'name-too-long');
    expect(findingsOf(after, { rule: 'name-too-long' }).map(({ text }) => text)).toEqual([
      'RBAC_NET_BIND_PRIVPORT',
    ]);
  });

  it('uses the configuration for a group file, and keeps its comments', () => {
    const files = {
      group: 'a:*:0x14:\nb:*:0x15:\n',
      'rbac-policy.json': '{\n  // Ours.\n  "platform": "netbsd"\n}\n',
    };
    const after = suppressed(files, 'hex-gid');
    expect(after.group).toBe(files.group);
    expect(after['rbac-policy.json']).toContain('// Ours.');
    expect(problemsOf(after)).toEqual(['group:2 error hex-gid']);
  });
});
