import { ruleThresholds } from '../../model/rules.js';
import { type Rule, stageDigits } from '../../model/table.js';
import { passedEnd } from '../../regions/windows.js';
import { constantsFor, type Derived, type Plan, proved, withConstants } from '../plan.js';

/** The plan's table with the main thresholds that the rule gives, if they all lie in their windows. */
export function tableByRule(plan: Plan, rule: Rule): Derived | undefined {
  const { layout, windows } = plan;
  const { columns } = layout.main;
  const selection = ruleThresholds(rule, stageDigits(layout, 0), columns, layout.unit);
  const fits = [...selection.rows].every(([digit, row]) =>
    windows[0].get(digit)?.every((window, column) => passedEnd(layout, 0, row[column], window) === undefined),
  );
  if (!fits) return undefined;
  return {
    table: proved({ ...withConstants(layout, constantsFor(plan, false).constants), main: { columns, selection } }),
  };
}
