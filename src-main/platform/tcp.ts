import { messageOf, UsageError } from '@shared/base/errors'
import { once } from 'node:events'
import { connect, type Socket } from 'node:net'
import { withinTime } from './time-limit'

const CONNECT_LIMIT_MS = 4000
const HIGHEST_PORT = 65_535
const ADDRESS = /^\w+:\/\/(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d+))?\/?$/i

export interface Endpoint {
  host: string
  port: number
}

/** Reads `scheme://HOST[:PORT]`. */
export function parseEndpoint(address: string, defaultPort: number): Endpoint {
  const match = ADDRESS.exec(address)
  const port = Number(match?.[3] ?? defaultPort)
  if (!match || port < 1 || port > HIGHEST_PORT) {
    throw new UsageError(`"${address}" must have the form ${address.split(':')[0]}://HOST:PORT`)
  }
  return { host: match[1] ?? match[2], port }
}

export async function connectTo({ host, port }: Endpoint, serverName: string): Promise<Socket> {
  const socket = connect({ host, port, noDelay: true })
  try {
    await withinTime(once(socket, 'connect'), CONNECT_LIMIT_MS, 'no answer')
    return socket
  } catch (error) {
    socket.destroy()
    const cause = messageOf(error) || 'connection refused'
    throw new Error(`Cannot reach ${serverName} at ${host}:${port}: ${cause}`, { cause: error })
  }
}
