import { entriesOf, stringsIn, valueAt } from '../../syntax/parsed';
import type { Files } from '../files';
import { type Command, commandsOf } from './command';
import { tasksOf } from './follow';
import { commandsInYaml, YAML } from './yaml';

/** What the repository runs, and when. */
export interface Automation {
  pipelines: string[];
  /** The files in which CI leads to steps that cannot be read. */
  opaque: string[];
  /** What CI runs on a push or a pull request. */
  ci: Command[];
  hooks: Command[];
  /** What a schedule, a release or a person starts in CI. */
  occasional: Command[];
  tasks: Command[];
  follow: (commands: Command[]) => Command[];
}

const WORKFLOW = /^\.(?:github|gitea|forgejo)\/workflows\/[^/]+\.ya?ml/;
const OTHER_PIPELINE =
  /^(?:\.gitlab-ci|\.gitlab\/ci\/.+|\.circleci\/config|\.buildkite\/[^/]+|\.woodpecker(?:\/[^/]+)?|\.travis|\.drone|\.cirrus|\.?appveyor|\.?azure-pipelines|bitbucket-pipelines|cloudbuild)\.ya?ml|^Jenkinsfile/;
const PRE_COMMIT = /^\.pre-commit-config\.ya?ml/;
const HOOK = /^\.?lefthook\.ya?ml|^\.(?:husky|githooks)\/pre-(?:commit|push)/;
const LINT_STAGED = /\.lintstagedrc(?:\.\w+)?|lint-staged\.config\.\w+|^package\.json/;
const CHANGE_EVENT = /^(?:push|pull_request(?:_target)?|merge_group)$/;
/** Shared steps of GitLab, CircleCI and Jenkins. */
const INCLUDES_STEPS = /^[ -]*(?:project|remote|component): |^orbs:|@Library|^buildPlugin/m;
/** A workflow of another repository, a runner without a table, or a program of the project's own. */
const LEADS_OUT_OF_SIGHT =
  /^[\w-][\w.-]*\/[\w.-]+\/\.github\/workflows\/|\b(?:fastlane|bazel(?:isk)?|cargo (?:xtask|make)|earthly|dagger|nix flake check)\b|^(?:mage|invoke)\b|\bexec rake (?!db:|assets|build|default|\S*(?:test|spec))\w|\b(?:node|tsx|python3?|go run) \S{0,99}\b(?:lint|tests?|check|ci|build(?=\.go))\.\w+/;

/**
 * Events are told apart only in workflows of GitHub's format. Conditions and path filters are not evaluated,
 * and a command counts for its whole ecosystem, whichever package it runs in.
 */
export function automationOf(files: Files): Automation {
  const { all, follow } = tasksOf(files);
  const read = (path: string): { path: string; value: unknown; commands: Command[] } => {
    const value = files.data(path);
    return {
      path,
      value,
      commands: YAML.test(path) ? commandsInYaml(value, path) : commandsOf(files.code(path), path),
    };
  };
  const pipelines = [...files.named(WORKFLOW), ...files.named(OTHER_PIPELINE)].map(read);
  const onChange = pipelines.filter(
    ({ path, value }) => !WORKFLOW.test(path) || !value || runsOnChange(value),
  );
  const preCommit = files.named(PRE_COMMIT).map(read);
  // The key `ci` sets up the service pre-commit.ci.
  const hosted = preCommit.filter(({ value }) => valueAt(value, 'ci'));
  const staged = files.named(LINT_STAGED).flatMap((path) => {
    const settings =
      path === 'package.json'
        ? JSON.stringify(valueAt(files.data(path), 'lint-staged') ?? '')
        : files.code(path);
    return commandsOf(settings.replace(/["'`]/g, '\n'), path);
  });
  const reachedFrom = (starts: { commands: Command[] }[]): Command[] =>
    follow(starts.flatMap(({ commands }) => commands));
  const ci = reachedFrom([...onChange, ...hosted]);
  const unread = onChange.filter(({ path, value, commands }) =>
    WORKFLOW.test(path) ? !value : commands.length === 0 || INCLUDES_STEPS.test(files.code(path)),
  );

  return {
    pipelines: pipelines.map(({ path }) => path),
    opaque: [...unread, ...ci.filter(({ text }) => LEADS_OUT_OF_SIGHT.test(text))].map(({ path }) => path),
    ci,
    hooks: reachedFrom([...preCommit, ...files.named(HOOK).map(read), { commands: staged }]).map(asCheck),
    occasional: reachedFrom(pipelines.filter((pipeline) => !onChange.includes(pipeline))),
    tasks: all(),
    follow,
  };
}

/** A push of tags alone is a release. */
function runsOnChange(workflow: unknown): boolean {
  const on = valueAt(workflow, 'on');
  const events = entriesOf(on).filter(
    ([, filter]) => !valueAt(filter, 'tags') || valueAt(filter, 'branches'),
  );
  return [...stringsIn(on), ...events.map(([name]) => name)].some((name) => CHANGE_EVENT.test(name));
}

/** In a hook, a formatter that writes is as good as one that checks. */
function asCheck({ text, path }: Command): Command {
  return { text: text.replace(/--(?:write|fix)\b/, '--check'), path };
}
