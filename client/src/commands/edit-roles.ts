// Commands that ask what to do with roles, and leave the edit unsaved for the user to read.
import { InputBoxValidationSeverity, window } from 'vscode';
import {
  ROLE_EDIT_REQUEST,
  ROLE_PLAN_REQUEST,
  type Choices,
  type RoleEdit,
} from '../../../server/src/lsp/access/protocol';
import { tell } from '../ui/notify';
import { choicesFor, itemOf, pickOrType } from '../ui/pickers';
import { activePolicy } from '../active-policy';
import { requestEdit, showEdited } from '../request-edit';
import type { Server } from '../server';
import { withoutIcons, withoutLinks } from '../ui/text';

interface Asking {
  readonly choices: Choices;
  readonly rolesOf: (user: string) => Promise<Choices['roles']>;
  /** What an edit would do, or why it cannot be made. */
  readonly plan: (edit: RoleEdit) => Promise<{ title: string } | string>;
}

type Ask = (asking: Asking) => Promise<RoleEdit | undefined>;

export const ROLE_COMMANDS: Record<string, Ask> = {
  'rbacPolicy.grantRole': askGrant,
  'rbacPolicy.revokeRole': askRevoke,
  'rbacPolicy.addRole': askAdd,
  'rbacPolicy.combineRoles': askCombine,
};

export async function editRoles(server: Server, ask: Ask): Promise<void> {
  const policy = await activePolicy(server);
  const choices = policy && (await choicesFor(server, policy));
  if (!policy || !choices) return;
  if (choices.roles.length === 0)
    return tell('This policy has no roles. They come from a role header, such as rbac.h.');

  const uri = policy.uri.toString();
  const plan: Asking['plan'] = (edit) => server.request(ROLE_PLAN_REQUEST, { ...edit, uri });
  const rolesOf: Asking['rolesOf'] = async (user) => (await choicesFor(server, policy, user))?.roles ?? [];
  const edit = await ask({ choices, rolesOf, plan });
  if (!edit) return;
  const planned = await plan(edit);
  if (typeof planned === 'string') return tell(planned);

  // The title has the caveats, such as a role that is still held through an aggregate.
  await showEdited(await requestEdit(server, ROLE_EDIT_REQUEST, { ...edit, uri }), planned.title);
}

async function askGrant({ choices, rolesOf }: Asking): Promise<RoleEdit | undefined> {
  const options = { title: 'Grant Role', placeholder: 'To which user?', typed: 'Grant to' };
  const user = await pickOrType(choices.users.map(itemOf), options);
  if (user === undefined) return undefined;
  const lacking = (await rolesOf(user)).filter(({ held }) => !held);
  if (lacking.length === 0) return tell(`"${user}" holds every role already.`);
  const role = await pickRole(lacking, `Grant Role to ${user}`);
  return role === undefined ? undefined : { action: 'grant', user, role };
}

async function askRevoke({ choices, rolesOf }: Asking): Promise<RoleEdit | undefined> {
  const options = { title: 'Revoke Role', placeHolder: 'From which user?', matchOnDescription: true };
  const user = (await window.showQuickPick(choices.users.map(itemOf), options))?.name;
  if (user === undefined) return undefined;
  const listed = (await rolesOf(user)).filter((role) => role.listed);
  if (listed.length === 0) return tell(`"${user}" is listed in no role's group.`);
  const role = await pickRole(listed, `Revoke Role from ${user}`);
  return role === undefined ? undefined : { action: 'revoke', user, role };
}

async function askAdd({ choices, plan }: Asking): Promise<RoleEdit | undefined> {
  const title = 'Add Role for kauth Action';
  const items = choices.kauth
    .filter(({ hasRole }) => !hasRole)
    .map(({ name, description, roleName }) => ({ label: name, detail: description, roleName }));
  const options = { title, placeHolder: 'Which action? No role allows these yet', matchOnDetail: true };
  const chosen = await window.showQuickPick(items, options);
  if (!chosen) return undefined;
  return askName(title, chosen.roleName, plan, (name) => ({ action: 'add', kauth: chosen.label, name }));
}

async function askCombine({ choices, plan }: Asking): Promise<RoleEdit | undefined> {
  const title = 'Combine Roles';
  const hasSibling = ({ scope, name }: Choices['roles'][number]): boolean =>
    choices.roles.some((other) => other.scope === scope && other.name !== name);
  const combinable = choices.roles.filter(hasSibling);
  if (combinable.length === 0)
    return tell('An aggregate takes two roles of one scope, and this policy has none such.');
  const first = await pickRole(combinable, title, 'Start with which role?');
  const start = combinable.find(({ name }) => name === first);
  if (!start) return undefined;

  // A gid has one scope, so only the first role's siblings can join it.
  const siblings = combinable.filter(({ scope }) => scope === start.scope);
  const chosen = await window.showQuickPick(
    siblings.map((role) => ({ ...itemOf(role), picked: role === start })),
    { title, placeHolder: 'Choose two roles or more', canPickMany: true },
  );
  if (!chosen) return undefined;
  const roles = chosen.map(({ name }) => name);
  const unnamed = await plan({ action: 'combine', roles });
  if (typeof unnamed === 'string') return tell(unnamed);
  return askName(title, '', plan, (name) => ({ action: 'combine', roles, name: name || undefined }));
}

async function pickRole(
  roles: Choices['roles'],
  title: string,
  placeHolder = 'Which role?',
): Promise<string | undefined> {
  const options = { title: withoutIcons(title), placeHolder, matchOnDescription: true };
  return (await window.showQuickPick(roles.map(itemOf), options))?.name;
}

/** Shows, as the user types, what the name would make or why it cannot be had. */
async function askName(
  title: string,
  value: string,
  plan: Asking['plan'],
  editFor: (name: string) => RoleEdit,
): Promise<RoleEdit | undefined> {
  const name = await window.showInputBox({
    title,
    value,
    prompt: `The new role's name, such as net_ops${value === '' ? ', or nothing for a numbered one' : ''}`,
    async validateInput(text) {
      const planned = await plan(editFor(text.trim()));
      return typeof planned === 'string'
        ? withoutLinks(planned)
        : { message: withoutLinks(planned.title), severity: InputBoxValidationSeverity.Info };
    },
  });
  return name === undefined ? undefined : editFor(name.trim());
}
