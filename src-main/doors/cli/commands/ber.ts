import { MOST_TRIALS } from '@shared/features/lab/experiment'
import { PARAMETER_NAMES } from '@shared/paging/offers/lab/setup'
import { PRESETS } from '@shared/features/lab/presets'
import { wrapWords } from '@shared/charts/svg-text'
import { Option, type Command } from 'commander'
import type { BerOptions } from '../lab/ber-options'
import { repeated, wholeNumber } from '../../../platform/command-line/option-values'

const MOST_THREADS = 256
const HELP_COLUMNS = 78

export function addBerCommand(program: Command): void {
  const presets = PRESETS.map(({ name, experiment }) => `  ${name.padEnd(13)}${experiment.title}`)
  const settings = wrapWords(PARAMETER_NAMES.join(' '), HELP_COLUMNS).map((row) => `  ${row}`)
  const count = wholeNumber(1, MOST_TRIALS)
  program
    .command('ber')
    .description('count raw bit errors on the simulated air, or run an experiment of the Lab')
    .option('--detector <names>', 'matched (the default), dpll, cordic or discriminator')
    .option('--ebn0 <dB>', 'values such as 8,10,12 or 0:16:0.5')
    .option('--bits <count>', 'bits for each point (default: 200000)', count)
    .option('--pages <count>', 'pages for each point of a plot that counts pages', count)
    .option('--errors <count>', 'end a point early at so many errors', count)
    .option('--seed <number>', 'picks data and noise (default: 1)', wholeNumber(0, 2 ** 53 - 1))
    .option('--set <name=value>', 'change a setting; may be repeated', repeated)
    .option('--sweep <name=values>', 'sweep a setting, at one Eb/N0')
    .option('--preset <name>', "start from one of the Lab's experiments")
    .addOption(
      new Option('--experiment <file>', 'start from an experiment or a saved run').conflicts(
        'preset',
      ),
    )
    .option('--describe', 'print the experiment as JSON, to be edited, and do not run it')
    .option('--threads <count>', 'default: one for each core', wholeNumber(1, MOST_THREADS))
    .option('--json', 'print one JSON object a line')
    .option('--save <file>', 'also write the run, which the window can open')
    .option('--csv <file>', 'also write the points')
    .option('--svg <file>', 'also write the figure')
    .addHelpText('after', ['\nPresets:', ...presets, '\nSettings:', ...settings].join('\n'))
    .action(async (options: BerOptions) => {
      const { runBer } = await import('../lab/run-ber')
      await runBer(options)
    })
}
