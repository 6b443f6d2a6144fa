import type { Command } from 'commander'
import { styleOption } from '../../../platform/command-line/option-values'
import { addRecordingOptions, type RecordingFlags } from '../recordings/recording-options'

export function addDecodeCommand(program: Command): void {
  const command = program
    .command('decode')
    .description('print the pages in a recording')
    .argument('<file>', 'WAV, FLAC, MP3, Ogg, M4A, SigMF or raw samples; - is standard input')
    .option('--json', 'print one JSON object a line')
    .addOption(styleOption())
  addRecordingOptions(command).action(async (file: string, flags: RecordingFlags) => {
    const { runDecode } = await import('../recordings/run-decode')
    await runDecode(file, flags)
  })
}
