import type { Place, Policy } from '../../policy/policy';
import { unique } from '../../util/collections';
import { pageOf, summaryOfPage } from '../../rules/pages';
import type { Outcome } from '../selection';
import { locationOf } from './location';

declare const VERSION: string;

const LEVELS = { error: 'error', warning: 'warning', info: 'note' };

/** A SARIF 2.1.0 log. */
export function outcomeAsSarif({ findings, failures }: Outcome): object {
  const ruleIds = unique(findings.map(({ rule }) => rule));
  const rules = ruleIds.map((id) => {
    const page = pageOf(id) ?? id;
    return { id, shortDescription: { text: summaryOfPage(page) }, help: { text: page, markdown: page } };
  });
  const results = findings.map(({ policy, place, rule, severity, message, help, related = [] }) => ({
    ruleId: rule,
    ruleIndex: ruleIds.indexOf(rule),
    level: LEVELS[severity],
    message: messageOf(`${message}\nhelp: ${help}`),
    locations: [sarifLocation(policy, place)],
    relatedLocations: related.map((other, id) => ({
      id,
      ...sarifLocation(policy, other.place),
      message: messageOf(other.message),
    })),
  }));
  const invocation = {
    executionSuccessful: failures.length === 0,
    toolExecutionNotifications: failures.map((failure) => ({ level: 'error', message: messageOf(failure) })),
  };
  const tool = { driver: { name: 'rbac-policy', version: VERSION, rules } };
  return {
    $schema: 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool, invocations: [invocation], columnKind: 'utf16CodeUnits', results }],
  };
}

/** In a SARIF message, "[text](target)" is a link and "{0}" a placeholder. */
function messageOf(text: string): object {
  const unlinked = text.includes('](') ? text.replace(/[[\]\\]/g, '\\$&') : text;
  return { text: unlinked.replace(/[{}]/g, '$&$&') };
}

function sarifLocation(policy: Policy, place: Place): object {
  const { file, line, column, endLine, endColumn } = locationOf(policy, place);
  const uri = file.toWellFormed().split('/').map(encodeURIComponent).join('/');
  return {
    physicalLocation: {
      artifactLocation: { uri },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}
