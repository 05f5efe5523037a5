import type { Command, Member } from '../../syntax/sudoers/tree';
import { remembered } from '../../util/collections';
import { placeIn, type Policy } from '../policy';
import { matchesCommand, type Invocation } from '../sudoers/match/commands';
import { matchesHost } from '../sudoers/match/hosts';
import { ListMatcher } from '../sudoers/match/lists';
import type { RunasMatcher } from '../sudoers/match/runas';
import { and, type Truth } from '../sudoers/match/truth';
import type { Audience, OrderedGrant } from './audiences';
import { isLive } from './reading';

/** A grant that allows or denies a command if `when` holds. */
export interface Candidate extends OrderedGrant {
  readonly when: Truth;
  readonly allows: boolean;
}

/** The deciding grant, and those that an answer shows as overridden. */
export const CERTAIN_KEPT = 4;
/** More uncertain grants of one effect add nothing to an answer, and are taken together as one unknown. */
const UNCERTAIN_KEPT = 16;

/** The grants that bear on one command and host. Each audience is sifted once, however many users it has. */
export class Candidates {
  readonly commands: ListMatcher<Command>;
  readonly hosts: ListMatcher<Member>;
  private readonly byAudience = new Map<Audience, Candidate[]>();
  private readonly byRunas = new WeakMap<RunasMatcher, Map<Audience, Candidate[]>>();

  constructor(
    private readonly policy: Policy,
    invocation: Invocation,
    host: string | undefined,
  ) {
    this.commands = new ListMatcher(policy, 'Cmnd_Alias', (item, at) =>
      matchesCommand(policy, invocation, item, at),
    );
    this.hosts = new ListMatcher(policy, 'Host_Alias', (item, at) => matchesHost(policy, host, item, at));
  }

  /** From the last to the first, whatever their runas lists. */
  of(audience: Audience): readonly Candidate[] {
    return remembered(this.byAudience, audience, () => {
      const found: Candidate[] = [];
      for (const { grant, order } of audience.grants.toReversed()) {
        const { allows, denies } = this.commands.item(grant.file, grant.spec.command);
        if (allows === false && denies === false) continue;
        const applies = and(
          this.hosts.list(grant.file, grant.privilege.hosts).allows,
          isLive(this.policy, grant),
        );
        if (applies === false) continue;
        if (allows !== false) found.push({ grant, order, when: and(applies, allows), allows: true });
        if (denies !== false) found.push({ grant, order, when: and(applies, denies), allows: false });
      }
      return found;
    });
  }

  /** The last few that also fit the user and group to run as. */
  fitting(audience: Audience, runas: RunasMatcher): readonly Candidate[] {
    const known = this.byRunas.get(runas) ?? new Map<Audience, Candidate[]>();
    this.byRunas.set(runas, known);
    return remembered(known, audience, () => {
      const kept: Candidate[] = [];
      const counts = new Map<string, number>();
      for (const candidate of this.of(audience)) {
        const { grant, allows, order } = candidate;
        let when = and(candidate.when, runas.matches(grant));
        if (when === false) continue;
        const effect = when === true ? '' : `${allows} ${grant.tags.PASSWD?.on}`;
        const count = (counts.get(effect) ?? 0) + 1;
        counts.set(effect, count);
        if (count > UNCERTAIN_KEPT) continue;
        if (count === UNCERTAIN_KEPT)
          when = {
            key: `up to ${order}`,
            reason: 'this or an earlier rule may match',
            place: placeIn(grant.file, grant.spec),
          };
        kept.push({ ...candidate, when });
        if (when === true && count === CERTAIN_KEPT) break;
      }
      return kept;
    });
  }
}
