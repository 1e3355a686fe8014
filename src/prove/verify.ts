import type { Table } from '../model/table.js';
import { type Containment, checkContainment } from './containment.js';
import { describeRun, type Violation } from './violations.js';

export type Verdict = 'proved' | 'wrong' | 'unproven';

export interface Verification {
  readonly verdict: Verdict;
  readonly method?: 'containment' | 'reachability';
  readonly containment: Containment;
  readonly violations: readonly Violation[];
}

export interface VerifyOptions {
  /** How far to go when containment fails: nowhere, until the verdict is known, or until each violation is decided. */
  readonly search?: 'none' | 'verdict' | 'violations';
  readonly effort?: number;
}

export async function verify(table: Table, _options: VerifyOptions = {}): Promise<Verification> {
  const containment = checkContainment(table);
  const violations = containment.runs.map((run) => describeRun(table, run));
  if (containment.holds) return { verdict: 'proved', method: 'containment', containment, violations };
  return { verdict: 'unproven', containment, violations };
}
