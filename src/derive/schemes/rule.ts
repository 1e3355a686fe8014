import { ruleThresholds } from '../../model/rules.js';
import { type Rule, stageDigits } from '../../model/table.js';
import { thresholdSpacing } from '../../regions/windows.js';
import { constantsFor, type Derived, type Plan, proved, withConstants } from '../plan.js';

/** The plan's table with the main thresholds that the rule gives, if they all lie in their windows. */
export function tableByRule(plan: Plan, rule: Rule): Derived | undefined {
  const { layout, windows } = plan;
  const { columns } = layout.main;
  const selection = ruleThresholds(rule, stageDigits(layout, 0), columns, layout.unit);
  const spacing = thresholdSpacing(layout, 0);
  const fits = [...windows[0]].every(([digit, row]) =>
    row.every(({ first, last }, column) => {
      const place = Number(selection.rows.get(digit)?.[column].div(spacing).ceil());
      return first <= place && place <= last;
    }),
  );
  if (!fits) return undefined;
  return {
    table: proved({ ...withConstants(layout, constantsFor(plan, false).constants), main: { columns, selection } }),
  };
}
