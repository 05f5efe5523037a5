import { setImmediate } from 'node:timers/promises';
import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Policy } from '../policy/policy';
import { checkInSteps } from '../rules/check';
import type { Finding, Rule } from '../rules/rule';
import { addIfNew, append, groupBy } from '../util/collections';
import { derived } from '../util/derived';
import { diagnosticsOf, type PolicyFindings } from './diagnostics';
import { CHECKED_NOTIFICATION } from './protocol';
import type { Session } from './session';
import { Typing } from './typing';

/** In milliseconds: how long a run works before it lets requests in, and before it shows progress. */
const SLICE = 15;
const PATIENCE = 700;

interface Published {
  readonly uri: string;
  readonly sources: readonly PolicyFindings[];
  /** The line that is being typed. */
  readonly typed: number | undefined;
}

/** Checks every policy in view, and publishes what changed. A newer run cancels the one before it. */
export class Checker {
  private run = 0;
  private timer: NodeJS.Timeout | undefined;
  private published = new Map<string, Published>();

  readonly typing = new Typing(() => this.schedule(0));

  /** A policy's check, however far it has come. A request that needs the findings takes it to its end. */
  private readonly checkOf = derived((policy: Policy) => ({
    steps: checkInSteps(policy, { onFault: (rule, error) => this.reportFault(rule, error) }),
    findings: undefined as readonly Finding[] | undefined,
  }));

  private readonly faulted = new Set<Rule>();

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    private readonly onChecked: (policies: ReadonlySet<Policy>) => void,
  ) {}

  schedule(delay: number): void {
    const run = ++this.run;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.checkAll(run).catch((error: unknown) => this.connection.console.error(describe(error)));
    }, delay);
  }

  findingsOf(policy: Policy): readonly Finding[] {
    for (;;) {
      const findings = this.advance(policy);
      if (findings) return findings;
    }
  }

  private advance(policy: Policy): readonly Finding[] | undefined {
    const check = this.checkOf(policy);
    const step = check.findings ? undefined : check.steps.next();
    if (step?.done) check.findings = step.value;
    return check.findings;
  }

  private async checkAll(run: number): Promise<void> {
    const started = performance.now();
    let sliceEnd = started + SLICE;
    let progress: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
    const policies = new Set<Policy>();
    try {
      for (const policy of this.session.policies()) {
        policies.add(policy);
        do {
          if (performance.now() < sliceEnd) continue;
          if (performance.now() > started + PATIENCE) progress ??= this.beginProgress();
          await setImmediate();
          if (run !== this.run) return;
          sliceEnd = performance.now() + SLICE;
        } while (!this.advance(policy));
      }
      this.publish(policies);
      this.onChecked(policies);
      await this.connection.sendNotification(CHECKED_NOTIFICATION, { policies: policies.size });
    } finally {
      void progress?.then((reporter) => reporter?.done());
    }
  }

  private async beginProgress(): Promise<WorkDoneProgressServerReporter | undefined> {
    const reporter = await this.connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin('Checking the RBAC policy');
    return reporter;
  }

  private publish(policies: ReadonlySet<Policy>): void {
    const byPath = new Map<string, PolicyFindings[]>();
    for (const policy of policies) {
      for (const [path, findings] of findingsByPath(this.findingsOf(policy))) {
        // Someone who opens /etc/group needs no word that /etc/master.passwd is closed to them.
        const unasked = !policy.files.has(path) && !this.session.isInFolders(path);
        const isExcluded = !this.session.documents.has(path) && this.session.workspace.isExcluded(path);
        if (!unasked && !isExcluded) append(byPath, path, { policy, findings });
      }
    }

    // An open document hears of every check, even a clean one, so that a client can tell "clean" from "not yet".
    for (const path of this.session.documents.keys()) {
      const policy = byPath.has(path) ? undefined : this.session.policyFor(path);
      if (policy) byPath.set(path, [{ policy, findings: [] }]);
    }

    const before = this.published;
    this.published = new Map(
      [...byPath].map(([path, sources]) => [
        path,
        { uri: this.session.uriOf(path), sources, typed: this.typing.lineIn(path) },
      ]),
    );
    for (const path of this.session.awaitingSave) {
      const held = before.get(path);
      if (held) this.published.set(path, held);
      else this.published.delete(path);
    }
    for (const [path, { uri }] of before)
      if (this.published.get(path)?.uri !== uri)
        void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    for (const [path, { uri, sources, typed }] of this.published) {
      const earlier = before.get(path);
      const same =
        earlier?.uri === uri &&
        earlier.typed === typed &&
        earlier.sources.length === sources.length &&
        sources.every(({ policy }, index) => policy === earlier.sources[index]?.policy);
      if (same) continue;
      void this.connection.sendDiagnostics({ uri, diagnostics: diagnosticsOf(this.session, sources, typed) });
    }
  }

  private reportFault(rule: Rule, error: unknown): void {
    this.connection.console.error(`The rule ${rule.id} failed: ${describe(error)}`);
    if (addIfNew(this.faulted, rule))
      this.connection.window.showErrorMessage(
        `RBAC Policy: the rule ${rule.id} failed, so its findings are missing. The log has the cause.`,
      );
  }
}

const findingsByPath = derived((findings: readonly Finding[]) =>
  groupBy(findings, ({ place }) => place.path),
);

function describe(error: unknown): string {
  return error instanceof Error ? (error.stack ?? error.message) : String(error);
}
