import { resolveCliPathFromVSCodeExecutablePath } from '@vscode/test-electron';
import spawn from 'cross-spawn';
import { once } from 'node:events';
import { join } from 'node:path';

/** Runs windows of the desktop VS Code that @vscode/test-electron has downloaded. */
export function desktopLauncher(executable) {
  const profile = (data) => [`--user-data-dir=${data}`, `--extensions-dir=${join(data, 'extensions')}`];
  return {
    name: 'desktop VS Code',
    settingsFile: (data) => join(data, 'User/settings.json'),

    install(data, vsix) {
      const cli = resolveCliPathFromVSCodeExecutablePath(executable);
      const { status, stderr } = spawn.sync(cli, [...profile(data), '--install-extension', vsix]);
      if (status !== 0) throw new Error(`VS Code did not install ${vsix}: ${stderr}`);
    },

    // The library's runTests always turns Workspace Trust off, and would leave Restricted Mode untested.
    async run({ data, open, untrusted, suite, debugPort, env, finished }) {
      const args = [
        open ?? '--new-window',
        ...profile(data),
        ...[
          '--no-sandbox',
          '--disable-gpu-sandbox',
          '--disable-updates',
          '--skip-welcome',
          '--skip-release-notes',
        ],
        ...(untrusted ? [] : ['--disable-workspace-trust']),
        `--remote-debugging-port=${debugPort}`,
        `--extensionDevelopmentPath=${suite.extension}`,
        `--extensionTestsPath=${suite.main}`,
      ];
      // A terminal inside VS Code may have ELECTRON_RUN_AS_NODE set.
      const options = { env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, ...env }, stdio: 'ignore' };
      const editor = spawn(executable, args, options);
      const exited = once(editor, 'exit');
      await Promise.race([finished, exited]);
      editor.kill();
      await exited;
    },
  };
}
