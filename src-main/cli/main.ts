#!/usr/bin/env node
import { messageOf, UsageError } from '@shared/errors'
import { Command, CommanderError } from 'commander'
import { VERSION } from '../platform/version'
import { addBerCommand } from './commands/ber'
import { addDecodeCommand } from './commands/decode'
import { addDevicesCommand } from './commands/devices'
import { addLogbookCommand } from './commands/logbook'
import { addPagersCommand } from './commands/pagers'
import { addEncodeCommand } from './commands/encode'
import { addReportCommand } from './commands/report'
import { addRomCommand } from './commands/rom'
import { addStationCommand } from './commands/station'
import { addVerilogCommand } from './commands/verilog'
import { addWindowCommands } from './commands/window'
import { printNote } from './terminal'

const EXIT_FAILURE = 1
const EXIT_USAGE = 2

function createProgram(): Command {
  const program = new Command('funkruf')
    .description('A lab instrument for the Eurosignal and ERMES paging systems')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text) => printError(text.replace(/^error: /, '')) })
  addWindowCommands(program)
  addDecodeCommand(program)
  addEncodeCommand(program)
  addStationCommand(program)
  addBerCommand(program)
  addVerilogCommand(program)
  addRomCommand(program)
  addReportCommand(program)
  addLogbookCommand(program)
  addPagersCommand(program)
  addDevicesCommand(program)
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

// Left to itself, commander would misread the arguments of an Electron that runs as Node.
createProgram().parseAsync(process.argv).catch(fail)
