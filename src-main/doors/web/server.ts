import { messageOf } from '@shared/base/errors'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { WebSocketServer, type WebSocket } from 'ws'
import type { Hub } from '../../station/hub'
import { Access } from './access'
import { loadAssets } from './assets'
import { Uploads } from './uploads'

const LOOPBACK = '127.0.0.1'
const LARGEST_MESSAGE_BYTES = 16 * 2 ** 20
const PING_INTERVAL_MS = 1000
/** A browser answers pings even while its page is busy, so silence means that it is gone. */
const MISSED_PINGS_OF_A_LOSS = 5
const CLOSE_BAD_MESSAGE = 1007

const SECURITY_HEADERS = {
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
}

export interface WebServer {
  /** With the token. */
  address: string
  close(): Promise<void>
}

/** Serves the window to browsers on this computer. Port 0 picks a free one. */
export async function startWebServer(hub: Hub, port: number): Promise<WebServer> {
  const access = new Access()
  const assets = loadAssets()
  const uploads = new Uploads()

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [path] = (request.url ?? '').split('?')
    const upload = request.method === 'PUT' && /^\/upload\/([^/]+)\/([^/]+)$/.exec(path)
    const allowed = upload ? access.mayControl(request) : access.mayReadAssets(request)
    if (!allowed || !access.isFromOurPage(request)) {
      return reply(response, 403, 'Open the address that Funkruf printed, with its token.')
    }
    if (upload) {
      const stored = await uploads.store(upload[1], decodeURIComponent(upload[2]), request)
      return reply(response, 200, stored)
    }
    const asset = assets.get(path)
    if (!asset) return reply(response, 404, 'There is no such page.')
    response.setHeader('Set-Cookie', `${access.cookie(request)}; HttpOnly; SameSite=Strict`)
    reply(response, 200, asset.body, asset.contentType)
  }

  // An upload of many gigabytes may take longer than Node's default limit.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    answer(request, response).catch((error) => reply(response, 500, messageOf(error)))
  })
  server.listen(port, LOOPBACK)
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'it is in use' : error.message
    throw new Error(`Cannot listen on port ${port}: ${cause}`)
  })

  const sockets = new WebSocketServer({
    server,
    path: '/station',
    maxPayload: LARGEST_MESSAGE_BYTES,
    verifyClient: ({ req }: { req: IncomingMessage }) => access.mayControl(req),
  })
  sockets.on('connection', (socket) => join(hub, socket))

  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${access.token}`,
    async close() {
      for (const socket of sockets.clients) socket.terminate()
      server.close()
      server.closeAllConnections()
      await uploads.removeAll()
    },
  }
}

function reply(
  response: ServerResponse,
  status: number,
  body: string | Buffer,
  contentType = 'text/plain; charset=utf-8',
): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': contentType }).end(body)
}

function join(hub: Hub, socket: WebSocket): void {
  const connection = hub.connect((bytes) => socket.send(bytes))
  let missedPings = 0
  const pinger = setInterval(() => {
    if (++missedPings > MISSED_PINGS_OF_A_LOSS) socket.terminate()
    else socket.ping()
  }, PING_INTERVAL_MS)
  socket.on('pong', () => (missedPings = 0))
  socket.on('message', (bytes: Buffer) => {
    try {
      connection.receive(bytes)
    } catch {
      connection.close()
      socket.close(CLOSE_BAD_MESSAGE, 'That was no Funkruf message')
    }
  })
  socket.on('error', () => socket.terminate())
  socket.on('close', () => {
    clearInterval(pinger)
    connection.close()
  })
}
