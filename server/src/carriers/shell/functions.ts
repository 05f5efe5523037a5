import type { SyntaxNode } from 'unbash';

/** A script's functions. Each is read where it is called, or once by itself if no call of it was followed. */
export class Functions {
  private readonly bodies = new Map<string, SyntaxNode>();
  private readonly unread = new Map<SyntaxNode, string>();
  private readonly running = new Set<SyntaxNode>();
  /** How much more text of functions may be read at their calls. It keeps the work linear. */
  private allowance: number;

  constructor(private readonly script: string) {
    this.allowance = 2 * script.length + 20_000;
  }

  define(name: string, body: SyntaxNode): void {
    // Most only log or work on other things.
    if (/sudo|\bALL\b|>\s*"?\$|\btee\s/i.test(this.script.slice(body.pos, body.end)))
      this.bodies.set(name, body);
    else this.bodies.delete(name);
    this.unread.set(body, name);
  }

  /** The body to read for a call, unless the call is not to be followed. */
  take(name: string): SyntaxNode | undefined {
    const body = this.bodies.get(name);
    if (!body || this.running.has(body)) return undefined;
    const length = body.end - body.pos;
    if (length > this.allowance) return undefined;
    this.allowance -= length;
    return body;
  }

  inside<Result>(body: SyntaxNode, run: () => Result): Result {
    this.unread.delete(body);
    this.running.add(body);
    const result = run();
    this.running.delete(body);
    return result;
  }

  /** The last defined first, since callers tend to follow what they call. */
  *uncalled(): Generator<[body: SyntaxNode, name: string]> {
    while (this.unread.size > 0)
      for (const [body, name] of [...this.unread].reverse()) if (this.unread.delete(body)) yield [body, name];
  }
}
