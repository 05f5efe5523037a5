import { ESCALATIONS } from '../../facts/root-equivalents';
import type { Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import { rolesConferredBy } from '../../policy/roles/roles';

export interface Escalation {
  readonly role: Role;
  readonly action: string;
  readonly power: string;
}

/** Reading a controller's configuration shows no data and changes none. */
const HARMLESS = 'KAUTH_REQ_DEVICE_RAWIO_PASSTHRU_READCONF';

/** A role of a gid by which every other role can be had. */
export function escalationBy(policy: Policy, gid: bigint): Escalation | undefined {
  for (const role of rolesConferredBy(policy, gid)) {
    for (const { name, action } of role.kauth) {
      const power = name === HARMLESS ? undefined : ESCALATIONS.get(action);
      if (power) return { role, action: name, power };
    }
  }
  return undefined;
}
