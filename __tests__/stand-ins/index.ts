// GitHub and GitLab on loopback, behind one interface so that one suite runs against both.
import { github } from './github';
import { gitlab } from './gitlab';
import { StandIn } from './server';

export type { Account, Comment, Issue, LineComment, Project, ProjectOptions, Request, User } from './project';
export { applySuggestions } from './review';
export type { Fault, StandIn } from './server';

export const startForge = (kind: 'github' | 'gitlab'): Promise<StandIn> =>
  new StandIn({ github, gitlab }[kind]).listen();
