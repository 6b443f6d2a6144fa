import type { Command } from 'commander'

export function addBerCommand(program: Command): void {
  program.command('ber')
}
