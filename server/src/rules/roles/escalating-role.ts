import type { Policy } from '../../policy/policy';
import type { Role } from '../../policy/roles/role';
import { rolesConferredBy } from '../../policy/roles/roles';
import { remembered } from '../../util/collections';
import { quote } from '../../util/wording';
import type { Rule } from '../rule';
import { leaveGroupFixes } from './parts/leave-group-fix';
import { roleMembershipsOf } from './parts/memberships';
import { roleInWords } from './parts/role-words';

/** What each action or request lets its holder do, by which every other role can be had. */
const ESCALATIONS = new Map([
  ['KAUTH_PROCESS_SETID', 'take on any uid or group'],
  ['KAUTH_SYSTEM_MODULE', 'load code into the kernel'],
  ['KAUTH_MACHDEP_UNMANAGEDMEM', 'reach physical memory'],
  ['KAUTH_MACHDEP_IOPL', 'drive the hardware directly'],
  ['KAUTH_MACHDEP_IOPERM_SET', 'drive the hardware directly'],
  ['KAUTH_DEVICE_RAWIO_SPEC', 'open raw disks and memory'],
  ['KAUTH_DEVICE_RAWIO_PASSTHRU', 'send raw commands to disks'],
]);

/** Reading a controller's configuration shows no data and changes none. */
const HARMLESS = 'KAUTH_REQ_DEVICE_RAWIO_PASSTHRU_READCONF';

export const escalatingRole: Rule = {
  id: 'escalating-role',
  severity: 'info',
  *check(policy) {
    const byGid = new Map<bigint, Escalation | undefined>();
    for (const [user, memberships] of roleMembershipsOf(policy)) {
      for (const membership of memberships) {
        const found = remembered(byGid, membership.gid, () => escalationBy(policy, membership.gid));
        if (!found) continue;
        yield {
          place: membership.place,
          message: `${quote(user)} holds ${roleInWords(found.role)}, which leads to every other role`,
          help: `its holders can ${found.power} (${found.action}): grant it only to those you would trust as root`,
          fixes: () => leaveGroupFixes(policy, user, membership, 'takes the role away'),
        };
      }
    }
  },
};

interface Escalation {
  readonly role: Role;
  readonly action: string;
  readonly power: string;
}

function escalationBy(policy: Policy, gid: bigint): Escalation | undefined {
  for (const role of rolesConferredBy(policy, gid)) {
    for (const { name, action } of role.kauth) {
      const power = name === HARMLESS ? undefined : ESCALATIONS.get(action);
      if (power) return { role, action: name, power };
    }
  }
  return undefined;
}
