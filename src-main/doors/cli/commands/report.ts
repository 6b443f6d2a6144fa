import type { Command } from 'commander'
import { addRecordingOptions } from '../recordings/recording-options'
import type { ReportFlags } from '../recordings/run-report'
import { hertz } from '../../../platform/command-line/option-values'

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('write a report on a recording or a saved Lab run')
    .argument('<file>', 'any recording that decode reads, or a Lab run (.json)')
    .requiredOption('-o, --output <file>', 'ending in .html or .pdf')
    .option('--tune', 'check the transmitter in the recording, as the Tune view does')
    .option('--frequency <hz>', 'with --tune on I/Q: where the channel lies', hertz)
  addRecordingOptions(command).action(async (file: string, flags: ReportFlags) => {
    const { runReport } = await import('../recordings/run-report')
    await runReport(file, flags)
  })
}
