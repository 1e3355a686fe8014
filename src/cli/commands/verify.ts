import { verify } from '../../prove/verify.js';
import { loadTable } from '../input.js';
export async function run(names: string[]): Promise<number> {
  for (const name of names) {
    const t0 = performance.now();
    const r = await verify(await loadTable(name));
    console.log(
      name,
      r.verdict,
      r.containment.cells,
      JSON.stringify(r.containment.open),
      r.violations.map((v) => `${v.operation}(${v.column},${v.digit})@${v.estimate}s${v.step}`).join(' '),
      Math.round(performance.now() - t0),
    );
  }
  return 0;
}
