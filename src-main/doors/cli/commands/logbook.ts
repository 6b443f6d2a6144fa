import { Option, type Command } from 'commander'
import type { LogbookFlags } from '../logbook/print-logbook'
import { wholeNumber } from '../../../platform/command-line/option-values'

const MOST_LAST = 1_000_000

export function addLogbookCommand(program: Command): void {
  program
    .command('logbook')
    .description('list, search and export the pages that were sent and heard')
    .argument('[words...]', 'words that must occur in the ID, the name or the text')
    .addOption(new Option('--sent', 'only pages that were sent').conflicts('heard'))
    .option('--heard', 'only pages that were heard')
    .option('--system <name>', 'only this paging system')
    .option('-k, --channel <channel>', 'only this channel')
    .option('--real', 'leave out the simulated air')
    .option(
      '--since <time>',
      'from this local date or time, such as 2031-05-04 or 2031-05-04T18:30',
    )
    .option('--until <time>', 'up to this time, or to the end of this date')
    .option('--last <count>', 'only the latest matches', wholeNumber(1, MOST_LAST))
    .option('--file <path>', 'read an archived logbook')
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .option('--json', 'print one JSON object a line')
    .option('-o, --output <file>', 'write a .csv or .jsonl file')
    .action(async (words: string[], flags: LogbookFlags) => {
      const { printLogbook } = await import('../logbook/print-logbook')
      await printLogbook(words, flags)
    })
}
