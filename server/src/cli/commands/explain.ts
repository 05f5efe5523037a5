import { pageOf, summaryOfPage } from '../../rules/pages';
import { RULE_FAMILIES, RULES } from '../../rules/registry';
import type { Rule } from '../../rules/rule';
import { closest } from '../../util/spelling';
import { quote } from '../../util/wording';
import { colors, print, printJson, UsageError, type CommonOptions } from '../command';

export function run([id]: string[], { format }: CommonOptions): number {
  if (id !== undefined) {
    const rule = assertRule(id);
    if (format === 'json') printJson({ ...describe(rule), page: pageOf(id) });
    else print(pageOf(id)?.trimEnd() ?? '');
  } else if (format === 'json') {
    printJson({ rules: RULES.map(describe) });
  } else {
    print(
      [...RULE_FAMILIES]
        .map(([title, rules]) => [colors.bold(title), ...rules.map(row)].join('\n'))
        .join('\n\n'),
    );
  }
  return 0;
}

export function assertRule(id: string): Rule {
  const rule = RULES.find((rule) => rule.id === id);
  if (rule) return rule;
  const meant = closest(
    id,
    RULES.map((rule) => rule.id),
  );
  throw new UsageError(
    `there is no rule ${quote(id)}: ${meant ? `did you mean ${meant}?` : '"rbac-policy explain" lists them'}`,
  );
}

function describe(rule: Rule): Record<'rule' | 'family' | 'severity' | 'summary', string> {
  const [family = ''] = [...RULE_FAMILIES].find(([, rules]) => rules.includes(rule)) ?? [];
  return { rule: rule.id, family, severity: rule.severity, summary: summaryOfPage(pageOf(rule.id) ?? '') };
}

function row(rule: Rule): string {
  return `  ${rule.id.padEnd(28)} ${rule.severity.padEnd(8)} ${describe(rule).summary}`;
}
