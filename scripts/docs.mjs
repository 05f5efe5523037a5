// Rewrites what is derived from the registry of rules: their index, and their ids in the configuration's schema.
// With --check, it only says whether those are out of date.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const INDEX = 'docs/rules/README.md';
const SCHEMA = 'schemas/rbac-policy.schema.json';

const { rules } = JSON.parse(
  execFileSync(process.execPath, ['dist/rbac-policy.js', 'explain', '--format', 'json']),
);

const sections = [...new Set(rules.map(({ family }) => family))].map((family) => {
  const rows = rules
    .filter((rule) => rule.family === family)
    .map(({ rule, severity, summary }) => `- [${rule}](${rule}.md) (${severity}): ${summary}`);
  return `## ${family}\n\n${rows.join('\n')}`;
});
const index = `# Rules

An **error** is something that the system rejects, drops or misreads. A **warning** is accepted, but very likely not
what was meant. An **info** is a risk worth a look. Each rule is listed with its usual severity, which
[the configuration](../configuration.md) can change. \`rbac-policy explain RULE\` prints a rule's page.

${sections.join('\n\n')}
`;

const schema = JSON.parse(readFileSync(SCHEMA, 'utf8'));
schema.properties.rules.properties = Object.fromEntries(
  rules.map(({ rule }) => [rule, { $ref: '#/definitions/severity' }]),
);

for (const [filepath, text] of [
  [INDEX, index],
  [SCHEMA, JSON.stringify(schema)],
]) {
  const formatted = await format(text, { ...(await resolveConfig(filepath)), filepath });
  if (!process.argv.includes('--check')) {
    writeFileSync(filepath, formatted);
  } else if (readFileSync(filepath, 'utf8') !== formatted) {
    console.error(`${filepath} is out of date: run "npm run docs"`);
    process.exitCode = 1;
  }
}
