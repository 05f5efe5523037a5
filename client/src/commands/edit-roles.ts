// Commands that ask what to do with roles, and leave the edit unsaved for the user to read.
import { InputBoxValidationSeverity, window } from 'vscode';
import {
  FREE_ACTIONS_REQUEST,
  ROLE_EDIT_REQUEST,
  ROLE_PLAN_REQUEST,
  type Choices,
  type FreeAction,
  type RoleEdit,
} from '../../../server/src/lsp/access/protocol';
import { inOneDialogue } from '../ui/dialogue';
import { tell } from '../ui/notify';
import { choicesFor, itemOf, pick, pickOrType } from '../ui/pickers';
import { activePolicy, hasRoles } from '../active-policy';
import { C_LANGUAGES, canBeChecked } from '../documents';
import { requestEdit, showEdited } from '../request-edit';
import type { Server } from '../server';
import { withoutLinks } from '../ui/text';

interface Asking {
  readonly choices: Choices;
  readonly rolesOf: (user: string) => Promise<Choices['roles']>;
  /** What an edit would do, or why it cannot be made. */
  readonly plan: (edit: RoleEdit) => Promise<{ title: string } | string>;
}

/** Gives the edit that the user wants, with a file of its policy. */
type Ask = (server: Server) => Promise<(RoleEdit & { uri: string }) | undefined>;

export const ROLE_COMMANDS: Record<string, Ask> = {
  'rbacPolicy.grantRole': aboutRoles(askGrant),
  'rbacPolicy.revokeRole': aboutRoles(askRevoke),
  'rbacPolicy.addRole': askAdd,
  'rbacPolicy.combineRoles': aboutRoles(askCombine),
};

export async function editRoles(server: Server, ask: Ask): Promise<void> {
  const edit = await inOneDialogue(() => ask(server));
  if (!edit) return;
  const planned = await plannerOf(server, edit.uri)(edit);
  if (typeof planned === 'string') return tell(planned);

  // The title has the caveats, such as a role that is still held through an aggregate.
  await showEdited(await requestEdit(server, ROLE_EDIT_REQUEST, edit), planned.title);
}

function plannerOf(server: Server, uri: string): Asking['plan'] {
  return (edit) => server.request(ROLE_PLAN_REQUEST, { ...edit, uri });
}

/** For a command that starts from the roles that there are. */
function aboutRoles(ask: (asking: Asking) => Promise<RoleEdit | undefined>): Ask {
  return async (server) => {
    const policy = await activePolicy(server, undefined, hasRoles);
    const choices = policy && (await choicesFor(server, policy));
    if (!policy || !choices) return undefined;
    if (choices.roles.length === 0)
      return tell('This policy has no roles. They come from a role header, such as rbac.h.');

    const uri = policy.uri.toString();
    const rolesOf: Asking['rolesOf'] = async (user) => (await choicesFor(server, policy, user))?.roles ?? [];
    const edit = await ask({ choices, rolesOf, plan: plannerOf(server, uri) });
    return edit && { ...edit, uri };
  };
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
  const options = { title: 'Revoke Role', placeholder: 'From which user?' };
  const user = (await pick(choices.users.map(itemOf), options))?.name;
  if (user === undefined) return undefined;
  const listed = (await rolesOf(user)).filter((role) => role.listed);
  if (listed.length === 0) return tell(`"${user}" is listed in no role's group.`);
  const role = await pickRole(listed, `Revoke Role from ${user}`);
  return role === undefined ? undefined : { action: 'revoke', user, role };
}

async function askAdd(server: Server): ReturnType<Ask> {
  const actionsOf = (uri: string): Promise<FreeAction[] | string | null> =>
    server.request(FREE_ACTIONS_REQUEST, { uri });
  // An empty header is in no policy yet, and may take the first role all the same.
  const active = window.activeTextEditor?.document;
  const header = active && C_LANGUAGES.includes(active.languageId) && canBeChecked(active.uri) && active.uri;
  const isTaker = header && (await actionsOf(header.toString())) !== null;
  const uri = (isTaker ? header : (await activePolicy(server, undefined, hasRoles))?.uri)?.toString();
  const actions = uri === undefined ? null : await actionsOf(uri);
  if (uri === undefined || actions === null) return undefined;
  if (typeof actions === 'string') return tell(actions);

  const title = 'Add Role for kauth Action';
  const chosen = await pick(
    actions.map(({ name, description, roleName }) => ({ label: name, detail: description, roleName })),
    { title, placeholder: 'Which action? No role allows these yet', matchOnDetail: true },
  );
  if (!chosen) return undefined;
  const editFor = (name: string): RoleEdit => ({ action: 'add', kauth: chosen.label, name });
  const edit = await askName(title, chosen.roleName, plannerOf(server, uri), editFor);
  return edit && { ...edit, uri };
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
  placeholder = 'Which role?',
): Promise<string | undefined> {
  return (await pick(roles.map(itemOf), { title, placeholder }))?.name;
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
