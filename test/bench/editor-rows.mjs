import { measure, median, percentile, visudo } from './measure.mjs';
import { cProject, fleetSudoers, seeded, singleSudoers, surroundings, wholePolicy } from './policies.mjs';
import { DEBOUNCE, startServer } from './server.mjs';

const LINES = 10_000;
const DROP_IN = 'sudoers.d/1010-teams';
const singleFile = () => ({ ...singleSudoers(LINES), ...surroundings(LINES) });

/** With eight users to a team, this makes 5,000. */
const MATRIX_LINES = 15_625;

const EDIT = { must: 1, goal: 0.25 };
const REQUEST = { must: 0.25, goal: 0.1 };

/** These rows are timed from the editor's side, so they always go by the clock. */
export const EDITOR_ROWS = [
  editorRow('edit-file', 'Edit to diagnostics, in one file', singleFile, 'sudoers', breakAndMend, EDIT),
  editorRow(
    'edit-drop-in',
    'Edit to diagnostics, in a drop-in',
    () => wholePolicy(LINES),
    DROP_IN,
    breakAndMend,
    EDIT,
  ),
  editorRow(
    'edit-fleet',
    'Edit to diagnostics, for a fleet',
    () => fleetSudoers(LINES),
    'sudoers',
    breakAndMend,
    EDIT,
  ),
  editorRow('hover', 'Hover', singleFile, 'sudoers', requests('hover'), REQUEST),
  editorRow('completion', 'Completion', singleFile, 'sudoers', requests('completion'), REQUEST),
  editorRow(
    'completion-typing',
    'Completion right after a key',
    singleFile,
    'sudoers',
    typeAndComplete,
    REQUEST,
  ),
  matrixRow('matrix', 'in teams', () => ({ ...singleSudoers(MATRIX_LINES), ...surroundings(MATRIX_LINES) })),
  matrixRow('matrix-fleet', 'in a fleet', () => fleetSudoers(5_560)),
  { id: 'c-project', run: openCProject },
];

/** `act` does one round at a random rule, and gives the times that it took. */
function editorRow(id, title, generate, name, act, limits) {
  async function run({ bundle, write, repetitions }) {
    const files = generate();
    const folder = write(files);
    const peer = visudo(folder, files);
    const random = seeded(1);
    const rules = rulesIn(files[name]);
    const server = await startServer(bundle, folder);
    const [ours, theirs] = [[], []];
    try {
      await server.open(name, files[name]);
      for (let round = 0; round < 4 * repetitions; round++) {
        ours.push(...(await act(server, name, () => rules[random(rules.length)])));
        theirs.push(measure(peer).wall);
      }
    } finally {
      server.stop();
    }
    const [rank, statistic] = limits === EDIT ? [50, 'median'] : [95, '95th percentile'];
    const sides = { ours: percentile(ours, rank), theirs: median(theirs) };
    return [
      { title: `${title}, 10,000 lines, ${statistic}`, peer: '`visudo -c`', unit: 'ms', ...sides, ...limits },
    ];
  }
  return { id, run };
}

function rulesIn(text) {
  return [...text.split('\n').entries()].filter(([, line]) => /^(T\d+_LEADS|u\d+,) /.test(line));
}

/** The request comes when the edit has been checked. Its peer is the first matrix of the same server. */
function matrixRow(id, layout, generate) {
  async function run({ bundle, write, repetitions }) {
    const files = generate();
    const rules = rulesIn(files.sudoers);
    const random = seeded(1);
    const server = await startServer(bundle, write(files));
    const durations = [];
    try {
      await server.open('sudoers', files.sudoers);
      for (let round = 0; round <= repetitions; round++) {
        await server.edit('sudoers', rangeOf(rules[random(rules.length)][0], 0, 0), `guest${round}, `);
        durations.push(await timed(() => server.matrix('sudoers')));
      }
    } finally {
      server.stop();
    }
    const [theirs, ...later] = durations;
    const title = `The matrix of 5,000 users ${layout}, after an edit`;
    return [{ title, peer: 'the first matrix', unit: 'ms', ours: median(later), theirs }];
  }
  return { id, run };
}

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

const rangeOf = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

async function breakAndMend(server, name, pickRule) {
  const [line] = pickRule();
  const hasError = () =>
    server.diagnosticsOf(name).some(({ range, severity }) => range.start.line === line && severity === 1);
  const breaking = await timed(() => server.edit(name, rangeOf(line, 0, 0), '='));
  if (!hasError()) throw new Error('the broken line drew no error');
  const mending = await timed(() => server.edit(name, rangeOf(line, 0, 1), ''));
  if (hasError()) throw new Error('the mended line kept its error');
  return [breaking - DEBOUNCE, mending - DEBOUNCE];
}

async function ask(server, method, name, position) {
  const answer = await server.request(method, name, position);
  if (!answer || (answer.items ?? answer).length === 0) throw new Error(`${method} gave nothing`);
}

/** Asks in the user, the host and the command of a rule. */
function requests(method) {
  return async (server, name, pickRule) => {
    const [line, text] = pickRule();
    const durations = [];
    for (const character of [2, text.indexOf(' ') + 3, text.length - 2])
      durations.push(await timed(() => ask(server, method, name, { line, character })));
    return durations;
  };
}

/** The request finds a text that nothing has parsed yet. */
async function typeAndComplete(server, name, pickRule) {
  const [line, { length }] = pickRule();
  const durations = [];
  for (const [range, text] of [
    [rangeOf(line, length - 1, length), ''],
    [rangeOf(line, length - 1, length - 1), 'E'],
  ]) {
    const checked = server.edit(name, range, text);
    durations.push(await timed(() => ask(server, 'completion', name, { line, character: length - 1 })));
    await checked;
  }
  return durations;
}

async function openCProject({ bundle, write, repetitions }) {
  const folders = [write(cProject(5_000)), write({})];
  const durations = folders.map(() => []);
  for (let round = 0; round < repetitions; round++)
    for (const [index, folder] of folders.entries())
      durations[index].push(await timed(async () => (await startServer(bundle, folder)).stop()));
  const [ours, theirs] = durations.map(median);
  const title = 'Server start to first check, C project of 25,000 files and no policy';
  return [{ title, peer: 'an empty folder', unit: 'ms', ours, theirs }];
}
