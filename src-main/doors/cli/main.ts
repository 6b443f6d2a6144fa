#!/usr/bin/env node
import { messageOf, UsageError } from '@shared/base/errors'
import { Command, CommanderError } from 'commander'
import { isReaderGone } from '../../platform/reader-gone'
import { VERSION } from '../../platform/version'
import { SYSTEM_COMMANDS } from '../../systems'
import { addWindowCommands, requireCommandOrFile } from './commands/window'
import { printNote } from '../../platform/command-line/terminal'

const EXIT_FAILURE = 1
const EXIT_USAGE = 2

/** Only the command that is named is loaded, which shortens the start. */
const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  decode: async () => (await import('./commands/decode')).addDecodeCommand,
  encode: async () => (await import('./commands/encode')).addEncodeCommand,
  station: async () => (await import('./commands/station')).addStationCommand,
  ber: async () => (await import('./commands/ber')).addBerCommand,
  ...SYSTEM_COMMANDS,
  report: async () => (await import('./commands/report')).addReportCommand,
  logbook: async () => (await import('./commands/logbook')).addLogbookCommand,
  pagers: async () => (await import('./commands/pagers')).addPagersCommand,
  devices: async () => (await import('./commands/devices')).addDevicesCommand,
}

async function createProgram(): Promise<Command> {
  const program = new Command('funkruf')
    .description('A lab instrument for pagers')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text) => printError(text.replace(/^error: /, '')) })
  addWindowCommands(program)
  const [, , word] = process.argv
  const wanted = Object.hasOwn(COMMANDS, word) ? [COMMANDS[word]] : Object.values(COMMANDS)
  for (const load of wanted) (await load())(program)
  requireCommandOrFile(program, word)
  return program
}

function printError(message: string): void {
  printNote(`funkruf: ${message.trim().replaceAll('\n', ' ')}`)
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has already printed the help or the complaint.
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE
    return
  }
  printError(messageOf(error))
  process.exitCode = error instanceof UsageError ? EXIT_USAGE : EXIT_FAILURE
}

// It only says so: a command that is still running knows how to end safely.
process.stdout.on('error', (error: Error) => {
  if (isReaderGone(error, process.stdout) || process.exitCode === EXIT_FAILURE) return
  fail(new Error(`Cannot write the results: ${error.message}`))
})

// Left to itself, commander would misread the arguments of an Electron that runs as Node.
createProgram()
  .then((program) => program.parseAsync(process.argv))
  .catch(fail)
