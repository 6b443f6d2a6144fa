import { SeededRandom } from '@shared/dsp/random'
import { once } from 'node:events'
import { createServer, type AddressInfo, type Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { onTestFinished } from 'vitest'

const GREETING = Buffer.from('RTL0\0\0\0\x05\0\0\0\x1d', 'latin1')

export const toDongleBytes = (iq: Float32Array) =>
  Uint8ClampedArray.from(iq, (value) => value * 127.5 + 127.5)

/** An rtl_tcp server on loopback that cuts all it sends, greeting included, at odd places. */
export async function startRtlTcpServer(greeting: Uint8Array = GREETING) {
  const random = new SeededRandom(1)
  let client: Socket | undefined
  let received = Buffer.alloc(0)
  const sendTo = async (socket: Socket, bytes: Uint8Array, longestPiece: number) => {
    for (let start = 0; start < bytes.length && socket.writable;) {
      const length = 1 + random.integer(longestPiece)
      socket.write(bytes.subarray(start, (start += length)))
      await sleep(1)
    }
  }
  const server = createServer({ noDelay: true }, (socket) => {
    client = socket.on('error', () => {})
    received = Buffer.alloc(0)
    socket.on('data', (bytes) => (received = Buffer.concat([received, bytes])))
    void sendTo(socket, greeting, 5)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => {
    client?.destroy()
    server.close()
  })
  return {
    address: `rtltcp://127.0.0.1:${(server.address() as AddressInfo).port}`,
    send: (bytes: Uint8Array | Uint8ClampedArray, longestPiece = 4001) =>
      sendTo(client!, new Uint8Array(bytes), longestPiece),
    hangUp: () => client?.destroy(),
    /** The latest value of each command code on this connection. */
    settings() {
      const values: Record<number, number> = {}
      for (let at = 0; at + 5 <= received.length; at += 5) {
        values[received[at]] = received.readInt32BE(at + 1)
      }
      return values
    },
  }
}
