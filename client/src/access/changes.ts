import { env, Uri, window, workspace, type Disposable } from 'vscode';
import {
  CHANGES_REQUEST,
  type AccessChanges,
  type ChangesParams,
  type ShownLine,
  type TextsNeeded,
} from '../../../server/src/lsp/access/protocol';
import type { ActivePolicy } from '../active-policy';
import { Commit } from './commit';
import { loadGit, repositoryOf, type Git } from './git';
import { openLink } from '../ui/open-link';
import type { Content, Panel } from './panel';

/** Access gained and lost since git's HEAD. The new side is what the editors hold, saved or not. */
export function changesContent(panel: Panel): Content {
  const trust = workspace.onDidGrantWorkspaceTrust(() => panel.refresh());
  let watching: Disposable | undefined;
  let git: Git | undefined;
  let commit: Commit | undefined;
  let isClosed = false;

  function watch(event: (listener: () => unknown) => Disposable): void {
    watching?.dispose();
    if (!isClosed) watching = event(() => panel.refresh());
  }

  return {
    async load(policy, token) {
      git = await loadGit();
      const { onDidOpenRepository } = git;
      const repository = await repositoryOf(git, policy.uri).catch((error: unknown) => {
        watch(onDidOpenRepository);
        throw error;
      });
      watch(repository.state.onDidChange);
      const head = await repository.getCommit('HEAD').catch(() => {
        throw new Error(
          'This repository has no commit yet. Commit the policy, and later changes will show here.',
        );
      });
      if (commit?.hash !== head.hash) commit = new Commit(repository, head.hash);
      const base = commit;

      const { texts, notes } = await candidatesOf(base, policy);
      for (;;) {
        const files = [...texts].map(([uri, text]) => ({ uri, text }));
        const params: ChangesParams = { uri: policy.uri.toString(), files };
        const answer = await panel.server.request<AccessChanges | TextsNeeded | null>(
          CHANGES_REQUEST,
          params,
        );
        if (!answer) throw new Error('This file is not part of a policy.');
        if (!('needs' in answer)) {
          const since = `${head.hash.slice(0, 7)} ${head.message.split('\n', 1).join('')}`;
          return { type: 'changes', since, changes: { ...answer, notes: [...answer.notes, ...notes] } };
        }
        for (const uri of answer.needs) {
          if (token.isCancellationRequested) throw new Error('Cancelled');
          texts.set(uri, await base.textOf(Uri.parse(uri)));
        }
      }
    },

    async receive(message) {
      if (message.type === 'copy') {
        await env.clipboard.writeText(message.text);
        window.setStatusBarMessage('Copied the access changes as Markdown', 3000);
      }
      if (message.type !== 'open') return;
      const uri = Uri.parse(message.link.location.uri);
      const isOld = message.link.old && (await commit?.presenceOf(uri)) === 'present';
      await openLink(
        message.link,
        panel.columnToSpare,
        isOld && commit ? git?.toGitUri(uri, commit.hash) : uri,
      );
    },

    dispose() {
      isClosed = true;
      trust.dispose();
      watching?.dispose();
    },
  };
}

/** The files that may differ from a commit: null for one that it lacks, undefined for a text not yet fetched. */
async function candidatesOf(
  commit: Commit,
  { status }: ActivePolicy,
): Promise<{ texts: Map<string, string | null | undefined>; notes: ShownLine[] }> {
  const changed = [
    ...(await commit.repository.diffWith(commit.hash)).flatMap(({ uri, originalUri }) => [uri, originalUri]),
    ...workspace.textDocuments.filter(({ isDirty }) => isDirty).map(({ uri }) => uri),
  ];
  const texts = new Map<string, null | undefined>();
  for (const uri of changed) {
    const presence = await commit.presenceOf(uri);
    if (presence !== 'foreign') texts.set(uri.toString(), presence === 'absent' ? null : undefined);
  }

  // git's own list leaves out untracked and ignored files, which a host would read all the same.
  const foreign: Uri[] = [];
  for (const uri of status.files.map((file) => Uri.parse(file.uri))) {
    const presence = await commit.presenceOf(uri);
    if (presence === 'absent') texts.set(uri.toString(), null);
    if (presence === 'foreign') foreign.push(uri);
  }
  const [first] = foreign;
  if (!first) return { texts, notes: [] };
  const names =
    workspace.asRelativePath(first) + (foreign.length > 1 ? ` and ${foreign.length - 1} more` : '');
  return {
    texts,
    notes: [{ kind: 'note', text: `changes to ${names} do not show: not in this repository` }],
  };
}
