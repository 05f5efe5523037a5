import { expect, it } from 'vitest';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';

const sudoers = 'bob ALL = (app) ALL\napp ALL = NOPASSWD: ALL\ncat ALL = /opt/tool\n';

it('prints each route step by step, the line that most pass through, and what it does not know', () => {
  const { status, stdout } = run(scratch({ sudoers }), ['routes']);
  expect([status, stdout]).toEqual([
    0,
    `app → root: granted, without a password
  sudoers:2: "app" may run ALL as root
bob → root: granted, with a password
  sudoers:1: "bob" may run ALL as "app"
  sudoers:2: "app" may run ALL as root

Most routes pass through sudoers:2 (2 users).

note: there is no group or passwd file here, so routes by group or uid may be missing
note: sudoers:3: "/opt/tool" takes any arguments, and is not a program that we know
`,
  ]);
});

it('looks for no route from root', () => {
  expect(run(scratch({ sudoers }), ['routes', 'root']).stdout).toBe('"root" needs no route to "root"\n');
});

it("gives one user's routes to another account as JSON", () => {
  const { stdout } = run(scratch({ sudoers }), ['routes', 'bob', '--to', 'app', '--format', 'json']);
  const step = { file: 'sudoers', line: 1, text: '"bob" may run ALL as "app"' };
  expect(JSON.parse(stdout).routes).toMatchObject([
    { user: 'bob', to: 'app', grade: 'granted', password: true, steps: [step] },
  ]);
});
