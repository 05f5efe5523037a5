import type { Contents } from '../contents';
import { Traced } from '../traced';
import { get, getText, textsOf, type Text, type Value } from './values';

/** Says whether a key is the sudo module's `sudo::configs`: a drop-in for each title. */
export function readSudoConfigs(key: Text, configs: Value, contents: Contents): boolean {
  if (key.raw !== 'sudo::configs' || configs.kind !== 'mapping') return false;
  for (const [, config] of configs.entries) {
    const texts = textsOf(get(config, 'content')).map(({ traced }) => interpolated(traced()));
    if (texts.length > 0 && getText(config, 'ensure')?.raw !== 'absent')
      contents.write({ text: Traced.lines(texts), certain: true });
  }
  return true;
}

/** Hiera's `%{facts.hostname}`. */
export function interpolated(text: Traced): Traced {
  return text.replace(/%\{([^{}]*)\}/g, ([, code = ''], written) =>
    code === '' ? '' : /^literal\(.%.\)$/.test(code) ? '%' : written.asHole(),
  );
}
