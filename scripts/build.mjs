// Builds dist/. With --debug, the bundles are readable and carry source maps.
import { installDependencies } from './support/project.mjs';

installDependencies();
const { bundle } = await import('./support/bundle.mjs');
await bundle({ debug: process.argv.includes('--debug') });
