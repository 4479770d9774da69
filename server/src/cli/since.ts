import fs from 'node:fs';
import path from 'node:path';
import type { Metric } from '../core/metric.ts';
import type { CostReport } from '../cost/report.ts';
import { Commit, GitError, repositoryOf } from '../project/commit.ts';
import { withInstalled } from '../project/installed/beside-commit.ts';
import type { SearchPath } from '../project/installed/search-path.ts';
import { Libraries } from '../project/libraries.ts';
import { dialectOf } from '../project/tree.ts';
import { definitionsOf, type DefinitionReport } from '../ide/definitions.ts';
import { hasGotWorse, pairVersions } from '../ide/regressions.ts';
import { Project } from '../engine/project.ts';
import type { Finding } from './findings.ts';
import { Complaint } from './job.ts';
import type { SourceFile, WorkTree } from './source-file.ts';
import { idOf } from './sources.ts';

export interface Change {
  readonly path: string;
  readonly line: number;
  readonly name: string;
  readonly before: CostReport;
}

export interface Regression extends Change {
  readonly after: CostReport;
}

/** One repository as it was. */
interface Past {
  readonly root: string;
  readonly commit: Commit;
  readonly libraries: Libraries;
  readonly project: Project;
}

/** The work tree against an earlier commit. */
export class Comparison {
  readonly regressions: Regression[] = [];
  /** Functions that had a bound and are now skipped, so that nothing is known either way. */
  readonly unanalysed: Change[] = [];
  /** The innermost repository comes first. */
  private readonly pasts: readonly Past[];

  constructor(
    readonly ref: string,
    paths: readonly string[],
    private readonly workTree: WorkTree,
    metric: Metric,
    searchPath: SearchPath | undefined,
  ) {
    const folders = new Set(paths.filter((place) => fs.existsSync(place)).map(folderOf));
    this.pasts = this.usingGit(() =>
      [...new Set([...folders].map(repositoryOf))]
        .sort((one, other) => other.length - one.length)
        .map((root) => {
          const commit = new Commit(root, ref);
          const libraries = new Libraries(
            withInstalled(commit, root, workTree.files, searchPath),
            searchPath,
          );
          return { root, commit, libraries, project: new Project(metric, libraries) };
        }),
    );
  }

  /** Records what has got worse in this file, and gives a finding for each. */
  compare(file: SourceFile, definitions: readonly DefinitionReport[]): Finding[] {
    const earlier = this.usingGit(() => this.earlierDefinitions(file.id));
    return pairVersions(earlier, definitions).flatMap(([old, current]) => {
      const { name, span, cost: after } = current;
      const before = old.cost;
      if (!before?.exact.cost || old.arity === 0) return [];
      const change = { path: file.path, line: file.placeOf(span.start).line, name, before };
      if (!after) this.unanalysed.push(change);
      if (!after || !hasGotWorse(old, current)) return [];
      this.regressions.push({ ...change, after });
      const now = after.exact.cost ? `now it is \`${after.order.plain}\`` : 'now no bound is found';
      const message = `The cost of \`${name}\` (${file.document.metric}) was \`${before.order.plain}\` at ${this.ref}, and ${now}.`;
      const call = after.leadingCall;
      const hint = after.reason ?? (call && `Its leading term comes from the call of \`${call.name}\`.`);
      return { code: 'regression', severity: 'error', span, message, hint };
    });
  }

  private earlierDefinitions(file: string): DefinitionReport[] {
    const past = this.pasts.find(({ root }) => file.startsWith(path.join(root, path.sep)));
    if (!past || this.isUnchanged(file, past)) return [];
    const former = past.commit.formerPathOf(file);
    if (past.commit.read(former) === undefined) return [];
    return definitionsOf(past.project.document(former, dialectOf(former)).finish());
  }

  /** Whether the file and all that its analysis has consulted are as they were, which spares a second one. */
  private isUnchanged(start: string, { libraries: then }: Past): boolean {
    const now = this.workTree.libraries;
    const reached = new Set([start]);
    for (const file of reached) {
      const used = now.read(file) === then.read(file) ? now.agreesWith(then, file) : undefined;
      if (!used) return false;
      for (const each of used) reached.add(each);
    }
    return true;
  }

  private usingGit<Result>(task: () => Result): Result {
    try {
      return task();
    } catch (error) {
      throw error instanceof GitError ? new Complaint(`cannot use --since: ${error.message}`) : error;
    }
  }
}

function folderOf(place: string): string {
  return fs.statSync(place).isDirectory() ? fs.realpathSync.native(place) : path.dirname(idOf(place));
}
