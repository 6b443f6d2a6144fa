// V8's defaults suit a program that runs for long. These suit one that decodes and ends.
import { setFlagsFromString } from 'node:v8'

export function tuneEngine(): void {
  // An inlined `map` makes another kind of array, for which V8 compiles all its readers anew.
  // In a run of a second or two, that costs more than the inlining saves.
  setFlagsFromString('--no-turbo-inline-array-builtins')
  // Little survives a collection, so waking other threads for it costs more than they save.
  setFlagsFromString('--no-parallel-scavenge')
}

/** For I/Q, whose time goes into kernels. Compiling all the code around them takes a quarter more. */
export function compileLess(): void {
  setFlagsFromString('--max-inlined-bytecode-size=120')
  // Later versions than that of Node 20 lack this flag, and would complain of it.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=300000')
}
