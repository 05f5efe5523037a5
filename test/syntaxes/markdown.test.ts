import { expect, it } from 'vitest';
import { tokenizerFor } from './tokenize';

const tokens = await tokenizerFor('markdown', 'text.html.markdown');

it.each([
  ['```sudoers', '```'],
  ['~~~~ Sudoers', '~~~~'],
])('colours a fence from %s to %s, and nothing around it', (opening, closing) => {
  expect(tokens(`kim ALL\n${opening}\nDefaults fqdn\n{{ u }} ALL = /bin/ls\n${closing}\nkim ALL`)).toMatch(
    /^sudoers→language \| Defaults→defaults \| fqdn→property-name \| u→hole \| ALL→all \| \/bin\/ls→path$/i,
  );
});

it('ends an open entry or tag with the fence', () => {
  for (const line of ['u h = \\', '{# open'])
    expect(tokens(`\`\`\`sudoers\n${line}\n\`\`\`\nkim`)).not.toMatch(/kim/);
});

it.each(['sh', 'sudoers-ldap'])('leaves a fence of %s alone', (language) =>
  expect(tokens(`\`\`\`${language}\nkim ALL = ALL\n\`\`\``)).toBe(''),
);
