import { messageOf } from '@shared/base/errors'
import { writeSync } from 'node:fs'
import { isReaderGone } from '../../platform/reader-gone'

const STANDARD_ERROR = 2
export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGBREAK'] as const
const CLEAN_UP_LIMIT_MS = 20_000

/**
 * Runs `cleanUp` before the process ends by a signal or an uncaught error. Nothing short of
 * SIGKILL cuts it short. Returns a function that ends the process in the same way.
 */
export function onExit(cleanUp: () => Promise<void>): (exitCode: number) => void {
  let exiting = false
  let worstCode = 0
  const exit = (exitCode: number) => {
    worstCode = Math.max(worstCode, exitCode)
    if (exiting) return
    exiting = true
    const giveUp = (cause: string) => {
      complain(cause)
      process.exit(1)
    }
    setTimeout(
      () => giveUp('could not shut down in time. CHECK THAT THE TRANSMITTER IS OFF.'),
      CLEAN_UP_LIMIT_MS,
    )
    new Promise((resolve) => resolve(cleanUp())).then(
      () => process.exit(worstCode),
      (error) => giveUp(messageOf(error)),
    )
  }
  const fail = (error: unknown) => {
    complain(messageOf(error))
    exit(1)
  }
  for (const signal of ENDING_SIGNALS) process.on(signal, () => exit(0))
  process.on('uncaughtException', fail)
  process.on('unhandledRejection', fail)
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: Error) => exit(isReaderGone(error, stream) ? 0 : 1))
  }
  return exit
}

function complain(message: string): void {
  try {
    writeSync(STANDARD_ERROR, `funkruf: ${message.replace(/[\s\p{Cc}]+/gu, ' ')}\n`)
  } catch {
    // The terminal is gone, which must not stop the clean-up.
  }
}
