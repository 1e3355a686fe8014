// The selection logic, bit for bit: from the residual's words to a digit.
import { coderDigits } from '../model/comparators.js';
import { cachedSelectors, digitAt } from '../model/picks.js';
import { stageEstimate, stagesOf, type Table } from '../model/table.js';
import type { WordFormat, Words } from './words.js';

export interface Lookup {
  readonly stage: number;
  readonly column: number;
  /** Absent for comparators. */
  readonly code?: number;
  /** What the comparators said, the largest first. */
  readonly signs?: string;
  /** `null` is a don't-care, for which the datapath takes 0. */
  readonly digit: number | null;
}

export type Select = (format: WordFormat, words: Words, stage: number, column: number) => Lookup;

export function selectionOf(table: Table): Select {
  const { comparators } = table;
  const selectors = cachedSelectors(table);
  const stages = stagesOf(table);
  return (format, words, stage, column) => {
    const { selection } = stages[stage];
    if (!comparators || selection.kind === 'cells') {
      const code = format.code(words, stageEstimate(table, stage));
      return { stage, column, code, digit: digitAt(selectors(stage).picks(column), code) };
    }
    const rows = [...selection.rows.values()];
    const says = [...comparators.estimates.values()].map((estimate, index) => {
      const sum = words.sum - rows[index][column].shift(format.wordBits).ceil();
      return format.code({ sum, carry: words.carry }, estimate) < 0 ? '-' : '+';
    });
    const [digit] = coderDigits(comparators.coder, says);
    return { stage, column, signs: says.join(''), digit };
  };
}
