/** The command's exit codes. */
export const EXIT = { done: 0, cancelled: 1, badInput: 2, timedOut: 124, interrupted: 130 } as const;

/** One flag: the parser, `--help` and the shell completions are all made from these. */
export type Flag = { help: string } & (
  | { type: 'switch' }
  /** `value` names the argument in the help. A `path` is completed as a file name, and a `list` may be repeated. */
  | { type: 'text' | 'path' | 'list'; value: string }
  /** A `count` is a whole number from 0, and a `number` may have decimals. `or` is a word that it also takes. */
  | { type: 'count' | 'number'; value: string; or?: string }
  | { type: 'choice'; choices: readonly string[] }
);

export type Flags = Record<string, Flag>;

type FlagValue<F extends Flag> = F extends { choices: readonly (infer Choice)[] }
  ? Choice
  : F extends { or: infer Word }
    ? number | Word
    : {
        switch: boolean;
        text: string;
        path: string;
        list: string[];
        count: number;
        number: number;
        choice: never;
      }[F['type']];

export type FlagValues<F extends Flags> = { [Name in keyof F]?: FlagValue<F[Name]> };

/** What a shell offers for an operand: a kind of name, or these words. */
export type OperandValues = 'paths' | 'folders' | readonly string[];

/** A subcommand. Each file in commands/ exports one as `command`. */
export interface Command<F extends Flags = Flags> {
  summary: string;
  /** The operands as the usage line shows them, such as `PROMPT` or `[FILE...]`. */
  operands: string;
  /** The fewest and the most operands. */
  operandCount: readonly [min: number, max: number];
  operandValues?: OperandValues;
  flags: F;
  /** For one that reads another program's options itself, and gets all its words as operands: their help. */
  ownOptions?: readonly (readonly [term: string, help: string])[];
  /** Further paragraphs for `--help`. */
  notes?: string;
  examples: readonly string[];
  /**
   * Resolves to the exit code. A MullionError becomes one line on stderr and exit 2.
   * The operands from `literalFrom` on came after `--`, so none of them is a setting such as `+5`.
   */
  run(operands: string[], flags: FlagValues<F>, literalFrom: number): Promise<number>;
}

/** Gives `run` the types of its own flags. */
export function defineCommand<const F extends Flags>(command: Command<F>): Command<F> {
  return command;
}
