import { UsageError } from '@shared/base/errors'
import type { Command } from 'commander'
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { wholeNumber } from '../../../platform/command-line/option-values'

/** The station is loaded only by the commands that run one, so that the others start fast. */
export function addWindowCommands(program: Command): void {
  program.argument('[file]', 'a recording to open in the window').action(async (file?: string) => {
    const path = existingPath(file)
    const { openWindow } = await import('../open-window')
    await openWindow(path)
  })

  program
    .command('serve')
    .description('serve the window to a browser on this computer, and print its address')
    .argument('[file]', 'a recording to open')
    .option('--port <number>', 'the port; 0 picks a free one', wholeNumber(0, 65_535), 0)
    .action(async (file: string | undefined, { port }: { port: number }) => {
      const path = existingPath(file)
      const { serve } = await import('../serve-window')
      await serve({ port, file: path })
    })
}

/** Commander takes a mistyped command for a file, and would complain of the words after it. */
export function requireCommandOrFile(program: Command, word: string | undefined): void {
  const isCommand = program.commands.some((command) => command.name() === word)
  if (!isCommand && !word?.startsWith('-')) existingPath(word)
}

function existingPath(file: string | undefined): string | undefined {
  if (file === undefined) return undefined
  // npm runs scripts in the project's folder, and keeps the user's in INIT_CWD.
  const { npm_lifecycle_event: script, INIT_CWD = '.' } = process.env
  const path = resolve(script === 'start' ? INIT_CWD : '.', file)
  if (existsSync(path)) return path
  if (/[./\\]/.test(file)) throw new Error(`There is no file "${file}"`)
  throw new UsageError(`"${file}" is neither a command nor a file; see funkruf --help`)
}
