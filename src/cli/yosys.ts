// Has Yosys elaborate Verilog into a netlist. No shell is involved, and no file name enters the script.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkIdentifier } from '../formats/identifiers.js';
import { oneLine } from '../formats/text.js';
import { InputError } from '../model/errors.js';

const SECONDS_ALLOWED = 600;
const MOST_WARNINGS = 5;

const NOT_INSTALLED =
  'reading Verilog needs Yosys on the PATH. Install it with "apt install yosys" or "brew install yosys", ' +
  'or from https://github.com/YosysHQ/oss-cad-suite-build';

/** No pass here optimizes, since that would turn an x into whichever value suits it. */
const PASSES = ['proc -noopt', 'flatten', 'memory_collect', 'techmap'];

export interface Elaborated {
  readonly json: string;
  readonly warnings: readonly string[];
}

/** `folder` is where the source's includes and memory files are looked for. */
export function elaborate(source: string, folder: string, module?: string): Elaborated {
  if (module !== undefined) checkIdentifier(module, 'Verilog');
  const script = [module === undefined ? 'hierarchy' : `hierarchy -top ${module}`, ...PASSES].join('; ');
  const scratch = mkdtempSync(join(tmpdir(), 'qslc-'));
  try {
    const [design, netlist] = [join(scratch, 'design.sv'), join(scratch, 'netlist.json')];
    writeFileSync(design, source);
    const run = (frontend: string) =>
      spawnSync('yosys', ['-q', '-f', frontend, '-p', script, '-b', 'json', '-o', netlist, design], {
        cwd: folder,
        encoding: 'utf8',
        stdio: ['ignore', 'ignore', 'pipe'],
        timeout: SECONDS_ALLOWED * 1000,
        maxBuffer: 2 ** 28,
      });
    const asSystemVerilog = run('verilog -sv');
    const failure = (asSystemVerilog.error as NodeJS.ErrnoException | undefined)?.code;
    if (failure === 'ENOENT') throw new InputError(NOT_INSTALLED);
    if (failure)
      throw new InputError(
        failure === 'ETIMEDOUT' ? `Yosys took over ${SECONDS_ALLOWED} s` : `Yosys could not run: ${failure}`,
      );
    // Plain Verilog may use SystemVerilog's keywords, such as "bit", as names.
    const { status, stderr } = /syntax error/.test(asSystemVerilog.stderr) ? run('verilog') : asSystemVerilog;
    const messages = (text: string, mark: string) =>
      text
        .split('\n')
        .filter((line) => line.includes(mark))
        .map((line) =>
          oneLine(
            line
              .replaceAll(`${design}:`, 'line ')
              .replace(mark, '')
              .replace(/^line 0: /, ''),
          ).slice(0, 300),
        );
    if (status !== 0)
      throw new InputError(
        `Yosys: ${messages(asSystemVerilog.stderr, 'ERROR: ')[0] ?? 'it stopped without a message'}`,
      );
    const warnings = messages(stderr, 'Warning: ').filter((line) => !line.includes('Replacing memory'));
    return {
      json: readFileSync(netlist, 'utf8'),
      warnings: warnings.slice(0, MOST_WARNINGS).map((line) => `Yosys: ${line}`),
    };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
