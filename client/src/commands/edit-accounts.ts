// Remove User and Add User to Group. Each shows the change before it is made, and leaves it unsaved.
import {
  ACCOUNT_EDIT_REQUEST,
  ACCOUNT_PREVIEW_REQUEST,
  type AccountEditParams,
  type AccountPreview,
} from '../../../server/src/lsp/protocol';
import { activePolicy } from '../active-policy';
import { requestEdit, showEdited } from '../request-edit';
import type { Server } from '../server';
import { inOneDialogue } from '../ui/dialogue';
import { tell } from '../ui/notify';
import { choicesFor, itemOf, pick, pickOrType } from '../ui/pickers';
import type { Previews } from '../ui/previews';

export async function removeUser(server: Server, previews: Previews): Promise<void> {
  const params = await inOneDialogue(async () => {
    const policy = await activePolicy(server);
    const choices = policy && (await choicesFor(server, policy));
    if (!policy || !choices) return undefined;
    const users = choices.users.filter(({ name }) => name !== 'root').map(itemOf);
    const user = await pickOrType(users, {
      title: 'Remove User',
      placeholder: 'Which user?',
      typed: 'Remove',
    });
    return user === undefined ? undefined : { uri: policy.uri.toString(), user };
  });
  if (params) await previewAndApply(server, previews, `Remove ${params.user}`, params);
}

export async function addUserToGroup(server: Server, previews: Previews): Promise<void> {
  const params = await inOneDialogue(async () => {
    const policy = await activePolicy(server);
    const choices = policy && (await choicesFor(server, policy));
    if (!policy || !choices) return undefined;
    if (choices.groups.length === 0) return tell('This policy has no group file with groups in it.');
    const title = 'Add User to Group';
    const user = await pickOrType(choices.users.map(itemOf), {
      title,
      placeholder: 'Which user?',
      typed: 'Add',
    });
    if (user === undefined) return undefined;
    const group = await pick(choices.groups.map(itemOf), { title, placeholder: 'To which group?' });
    return group && { uri: policy.uri.toString(), user, group: group.name };
  });
  if (params) await previewAndApply(server, previews, `Add ${params.user} to ${params.group}`, params);
}

async function previewAndApply(
  server: Server,
  previews: Previews,
  title: string,
  params: AccountEditParams,
): Promise<void> {
  const preview = await server.request<AccountPreview | string>(ACCOUNT_PREVIEW_REQUEST, params);
  if (typeof preview === 'string') return tell(preview);
  if (!(await previews.confirm(title, preview))) return;
  // The files may have been edited while the preview was open.
  const now = await server.request<AccountPreview | string>(ACCOUNT_PREVIEW_REQUEST, params);
  if (JSON.stringify(now) !== JSON.stringify(preview))
    return previewAndApply(server, previews, title, params);
  await showEdited(await requestEdit(server, ACCOUNT_EDIT_REQUEST, params), title);
}
