// In this window the suite claims .j2 and .epp, as the Jinja and Puppet extensions do.
import assert from 'node:assert/strict';
import { eventually, expectProblems, host, hoverOn, open, replace } from '../support/editor';

describe('Beside the Jinja and Puppet extensions:', () => {
  for (const [name, user, language] of [
    ['sudoers.j2', '{{ user }}', 'jinja-html'],
    ['sudoers.d/app.j2', '{{ user }}', 'jinja-html'],
    ['sudoers.d/app.epp', '<%= $user %>', 'puppet'],
  ]) {
    it(`${name} stays theirs, and is checked as you type`, async () => {
      const document = await open(host({ [name]: `${user} ALL = (root) NOPASSWD: /usr/bin/id\n` })(name));
      await eventually(async () => assert.match(await hoverOn(document, 'NOPASSWD'), /password/));
      await replace(document, '/usr/bin/id', 'id');
      const [error] = await expectProblems(document.uri, ['sudoers-syntax']);
      assert.equal(document.getText(error.range), 'id');
      assert.equal(document.languageId, language);
    });
  }
});
