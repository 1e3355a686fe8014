// The commands and their flags. A command's code is loaded only when it runs, which keeps start-up short.
import { readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { addJsonFlag, addLogicFlags, addModelFlags, addOutputFlag, addOverrideFlags } from './options.js';
import { checkWritable } from './output.js';

/** Each file of `commands/` exports this: it takes commander's arguments, and returns the exit code. */
type Run = (...parameters: never[]) => Promise<number>;

interface Definition {
  readonly usage: string;
  readonly summary: string;
  readonly flags: readonly ((command: Command) => Command)[];
  readonly examples: readonly string[];
  readonly load: () => Promise<{ run: Run }>;
}

const addFreeFlag = (command: Command) => command.option('--free', 'let each cell take any legal digit');

const DEFINITIONS: readonly Definition[] = [
  {
    usage: 'derive',
    summary: 'make the smallest legal table, and prove it',
    flags: [
      addModelFlags,
      (command) =>
        command
          .addOption(
            new Option('--objective <objective>', 'what to minimize').choices(['constants']).default('constants'),
          )
          .option('--symmetric', 'first minimize the places where m(1-k) is not -m(k)'),
      addLogicFlags,
      addOutputFlag,
      addJsonFlag,
    ],
    examples: ['derive', 'derive --radix 8 --max-digit 7 -o r8.yaml', 'derive --op both --adder-bits 4 --symmetric'],
    load: () => import('./commands/derive.js'),
  },
  {
    usage: 'verify <table...>',
    summary: 'prove a table right, or find operands on which it fails',
    flags: [
      addOverrideFlags,
      (command) => command.option('--no-search', 'stop after the containment proof'),
      addJsonFlag,
    ],
    examples: ['verify pentium-fdiv', 'verify mine.yaml --residual signed-digit', 'derive --radix 8 | qslc verify -'],
    load: () => import('./commands/verify.js'),
  },
  {
    usage: 'show <table>',
    summary: 'print a table with the window of each threshold',
    flags: [],
    examples: ['show harris-r4-simple'],
    load: () => import('./commands/show.js'),
  },
  {
    usage: 'explore',
    summary: 'list the widths that cannot be bettered',
    flags: [addModelFlags, addLogicFlags, addJsonFlag],
    examples: ['explore --radix 8', 'explore --radix 16 --max-digit 9 --residual nonredundant'],
    load: () => import('./commands/explore.js'),
  },
  {
    usage: 'export <table>',
    summary: 'write a table in another format',
    flags: [
      (command) => command.addOption(new Option('--format <format>', 'what to write').choices(['pla', 'yaml', 'json'])),
      addFreeFlag,
      addLogicFlags,
      addOutputFlag,
    ],
    examples: ['export pentium-fixed --format pla --free'],
    load: () => import('./commands/export.js'),
  },
  {
    usage: 'list',
    summary: 'name the published tables in the catalogue',
    flags: [addJsonFlag],
    examples: ['list'],
    load: () => import('./commands/list.js'),
  },
];

const OVERVIEW = `
A table is a path, - for standard input, or a name from "qslc list".
Exit codes: 0 proved or done, 1 wrong or impossible, 2 bad input, 3 unproven.
`;

function examplesHelp(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  qslc ${example}`).join('\n')}`;
}

export function createProgram(setExitCode: (code: number) => void): Command {
  const { version, description } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  const program = new Command('qslc').description(description).version(version).exitOverride();
  program.addHelpText('after', OVERVIEW + examplesHelp(DEFINITIONS.slice(0, 3).map(({ examples }) => examples[0])));
  for (const { usage, summary, flags, examples, load } of DEFINITIONS) {
    const command = program.command(usage).description(summary).addHelpText('after', examplesHelp(examples));
    for (const addFlags of flags) addFlags(command);
    command.action(async (...parameters: unknown[]) => {
      const { output } = command.opts<{ output?: string }>();
      if (output !== undefined && output !== '-') checkWritable(output);
      setExitCode(await (await load()).run(...(parameters as never[])));
    });
  }
  return program;
}
