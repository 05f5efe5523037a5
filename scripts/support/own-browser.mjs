// A browser for a machine that has none. The npm package @sparticuz/chromium holds a headless Chromium for
// Linux on x64, with the libraries and the font that a bare system lacks. It needs no root and no download site.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { npm, ROOT } from './project.mjs';

const VERSION = '147.0.0';

const HOME = join(ROOT, '.cache', `chromium-${VERSION}`);
const EXECUTABLE = join(HOME, 'chromium');

const FONT_CONFIGURATION = `<?xml version="1.0"?>
<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;

/** Installs it if need be, and gives its `executablePath` and `env`. Undefined on a system that it cannot run on. */
export function ownBrowser() {
  const hasGlibc = process.report.getReport().header.glibcVersionRuntime !== undefined;
  if (process.platform !== 'linux' || process.arch !== 'x64' || !hasGlibc) return undefined;
  install();
  const libraries = [join(HOME, 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  return {
    executablePath: EXECUTABLE,
    env: { ...process.env, LD_LIBRARY_PATH: libraries, FONTCONFIG_FILE: join(HOME, 'fonts.conf') },
  };
}

function install() {
  const complete = join(HOME, 'complete');
  if (existsSync(complete)) return;
  console.error(`Installing a headless Chromium into ${HOME} (about 220 MB, once)...`);
  rmSync(HOME, { recursive: true, force: true });
  mkdirSync(HOME, { recursive: true });
  const dependencies = { '@sparticuz/chromium': VERSION };
  writeFileSync(join(HOME, 'package.json'), JSON.stringify({ private: true, dependencies }));
  npm(['install', '--ignore-scripts'], HOME);

  // The package's own loader unpacks into the shared temporary folder, and the libraries only on AWS Lambda.
  const unpacked = (name) =>
    brotliDecompressSync(readFileSync(join(HOME, 'node_modules/@sparticuz/chromium/bin', `${name}.br`)));
  writeFileSync(EXECUTABLE, unpacked('chromium'), { mode: 0o755 });
  for (const name of ['al2023', 'fonts', 'swiftshader'])
    execFileSync('tar', ['-xof', '-'], { cwd: HOME, input: unpacked(`${name}.tar`) });
  writeFileSync(join(HOME, 'fonts.conf'), FONT_CONFIGURATION);
  rmSync(join(HOME, 'node_modules'), { recursive: true });
  writeFileSync(complete, '');
}
