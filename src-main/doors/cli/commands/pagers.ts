import type { Command } from 'commander'

const actions = () => import('../logbook/pager-actions')

export function addPagersCommand(program: Command): void {
  const pagers = program.command('pagers').description('list, import and export the address book')
  pagers
    .command('list', { isDefault: true })
    .description('list the pagers')
    .option('--json', 'print one JSON object a line')
    .action(async ({ json = false }: { json?: boolean }) => (await actions()).listPagers(json))
  pagers
    .command('import')
    .description('add the pagers of a CSV file; one of the same name is replaced')
    .argument('<file>')
    .action(async (path: string) => (await actions()).importPagers(path))
  pagers
    .command('export')
    .description('write the pagers as CSV')
    .argument('[file]', 'standard output if none is given')
    .action(async (path?: string) => (await actions()).exportPagers(path))
}
