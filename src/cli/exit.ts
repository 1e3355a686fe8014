import type { Verdict } from '../prove/verify.js';

/** `failed` is a wrong table or result, or a table that cannot be made. */
export const EXIT = { ok: 0, failed: 1, usage: 2, unproven: 3, internal: 70 } as const;

export function exitFor(verdict: Verdict): number {
  return { proved: EXIT.ok, wrong: EXIT.failed, unproven: EXIT.unproven }[verdict];
}

/** The code for several tables together. */
export function worstExit(codes: readonly number[]): number {
  return [EXIT.usage, EXIT.failed, EXIT.unproven].find((code) => codes.includes(code)) ?? EXIT.ok;
}
