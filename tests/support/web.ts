import { expect, onTestFinished } from 'vitest'
import { WebSocket, type ClientOptions } from 'ws'
import { startCli } from './cli'

/** `funkruf serve`, ended with the test. */
export async function startServer() {
  const cli = startCli(['serve'])
  await expect.poll(() => cli.stdout).toContain('\n')
  const address = new URL(cli.stdout.trim())
  /** By default, exactly as our own page connects. */
  const connect = (query = address.search, options: ClientOptions = { origin: address.origin }) => {
    const socket = new WebSocket(`ws://${address.host}/station${query}`, options)
    socket.on('error', () => {})
    onTestFinished(() => socket.terminate())
    return socket
  }
  return { address, connect }
}
