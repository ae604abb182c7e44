import type { CommitAction } from '@gitbeaker/rest';
import { okAsync } from 'neverthrow';
import { LINK_MODE } from '../../repo/listing';
import type { Branches, NewCommit } from '../forge';
import { HttpProblem } from '../http';
import { orNothingOn, stillAt } from '../refusals';
import { type Client, PAGE } from './client';

export function branchesOf({ api, call, project }: Client): Branches {
  const tip: Branches['tip'] = (branch) =>
    call('read a branch', async () => {
      const commit = (await api.Branches.show(project, branch).catch(orNothingOn(404)))?.commit;
      // GitLab commits under a noreply address of its own where it signs commits.
      return (
        commit && {
          sha: commit.id,
          message: commit.message,
          parents: commit.parent_ids as string[],
          isAmended:
            commit.committer_email !== commit.author_email &&
            !String(commit.committer_email).startsWith('noreply@'),
        }
      );
    });

  async function makeCommit({ branch, replaces, parent, message, files }: NewCommit): Promise<string> {
    const { id } = await api.Commits.create(project, branch, message, files.flatMap(actionsFor), {
      startSha: parent,
      force: replaces !== undefined,
    });
    if (files.some(({ oldMode }) => oldMode === LINK_MODE)) {
      const diffs = await api.Commits.showDiff(project, id, PAGE);
      const kept = diffs.find(({ b_mode }) => b_mode === LINK_MODE);
      if (kept)
        throw new HttpProblem(
          422,
          `GitLab kept ${kept.new_path} a symlink. Delete ${branch}, and repair with --fix`,
        );
    }
    return id;
  }

  return {
    tip,
    filesOf: (sha) =>
      call('read a branch', async () => {
        const blobs = new Map<string, string>();
        for (const { old_path, new_path, b_mode } of await api.Commits.showDiff(project, sha, PAGE)) {
          blobs.set(old_path, blobs.get(old_path) ?? '');
          if (b_mode.startsWith('100'))
            blobs.set(new_path, (await api.RepositoryFiles.show(project, new_path, sha)).blob_id);
        }
        return blobs;
      }),
    commit: (commit) =>
      (commit.replaces ? stillAt(tip, commit.branch, commit.replaces) : okAsync()).andThen(() =>
        call('write the branch', () => makeCommit(commit)),
      ),
    deleteBranch: (branch, sha) =>
      stillAt(tip, branch, sha).andThen(() =>
        call('write the branch', () => api.Branches.remove(project, branch)),
      ),
  };
}

/** `update` keeps a symlink's mode, which would make the text the link's target. */
function actionsFor({ path, content, oldMode }: NewCommit['files'][number]): CommitAction[] {
  const write = { filePath: path, content: content.toString('base64'), encoding: 'base64' };
  if (oldMode === LINK_MODE)
    return [
      { action: 'delete', filePath: path },
      { action: 'create', ...write },
    ];
  return [{ action: oldMode ? 'update' : 'create', ...write }];
}
