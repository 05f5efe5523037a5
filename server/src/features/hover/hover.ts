import type { Span } from '../../util/text';

/** Markdown about a span of the hovered file. Users' text in it has passed through `code` or `plain`. */
export interface Hover extends Span {
  readonly markdown: string;
}
