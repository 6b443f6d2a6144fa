import { onExit } from '../../hardware/radio/exit-guard'
import { openInstrument } from '../../instrument'
import { guardSuspension } from '../../station/suspend-guard'
import { startWebServer } from '../web/server'
import { printLine, printNote } from '../../platform/command-line/terminal'

/** Serves the window until the process is stopped. Prints and returns the address. */
export async function serve({ port, file }: { port: number; file?: string }): Promise<string> {
  const instrument = openInstrument(file)
  const server = await startWebServer(instrument.hub, port).catch(async (error: unknown) => {
    await instrument.close()
    throw error
  })
  onExit(async () => {
    await Promise.all([instrument.close(), server.close()])
  })
  guardSuspension(instrument.station)
  // With the browser gone, the terminal is the only place left to say that something is wrong.
  instrument.station.on('notice', ({ severity, text }) => severity !== 'info' && printNote(text))
  printLine(server.address)
  return server.address
}
