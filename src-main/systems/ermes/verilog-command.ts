import { validateNames } from '@shared/base/validate'
import { chipSettingsSchema } from '@shared/modem/fsk/detectors/chip-settings'
import type { Command } from 'commander'
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { parseAssignments } from '../../platform/command-line/assignments'
import { repeated, wholeNumber } from '../../platform/command-line/option-values'
import { printLine } from '../../platform/command-line/terminal'
import { writeResult } from '../../files/write-result'

interface VerilogOptions {
  output: string
  set?: string[]
  seed?: number
}

export function addVerilogCommand(program: Command): void {
  const defaults = Object.entries(chipSettingsSchema.parse({})).map((pair) => pair.join('='))
  program
    .command('verilog')
    .description('write the CORDIC loop as Verilog, with a test bench and its vectors')
    .requiredOption('-o, --output <folder>', 'where the three files go')
    .option('--set <name=value>', 'change a setting; may be repeated', repeated)
    .option('--seed <number>', 'picks the vectors (default: 1)', wholeNumber(0, 2 ** 53 - 1))
    .addHelpText('after', `\nSettings:\n  ${defaults.join(' ')}`)
    .action(run)
}

async function run({ output, set, seed }: VerilogOptions): Promise<void> {
  const settings = validateNames(chipSettingsSchema, parseAssignments(set))
  const { chipFiles } = await import('@shared/systems/ermes/chip/chip-files')
  await mkdir(output, { recursive: true })
  for (const { name, text } of chipFiles(settings, seed)) {
    await writeResult(join(output, name), text)
    printLine(join(output, name))
  }
}
