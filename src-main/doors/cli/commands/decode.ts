import type { Command } from 'commander'
import { styleOption } from '../../../platform/command-line/option-values'
import { addRecordingOptions } from '../recordings/recording-options'
import type { DecodeFlags } from '../recordings/run-decode'

export function addDecodeCommand(program: Command): void {
  const command = program
    .command('decode')
    .description('print the pages in recordings, or in a pipe as they arrive')
    .argument(
      '<file...>',
      'WAV, FLAC, MP3, Ogg, M4A, SigMF, SDRangel or raw samples; - is standard input',
    )
    .option('--json', 'print one JSON object a line')
    .option('--timestamp', 'print the time of day of each page')
    .addOption(styleOption())
  addRecordingOptions(command).action(async (paths: string[], flags: DecodeFlags) => {
    const { runDecode } = await import('../recordings/run-decode')
    await runDecode(paths, flags)
  })
}
