import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost']

/** Who may use the server. It can key a transmitter, so no other page or user may. */
export class Access {
  readonly token = randomBytes(24).toString('base64url')
  /** Cookies reach every port of a host, so this one opens only the window's static files. */
  private readonly assetSecret = randomBytes(24).toString('base64url')

  /** A wrong Host means DNS rebinding; a wrong Origin, another site's script. */
  isFromOurPage({ headers, socket }: IncomingMessage): boolean {
    const hosts = LOOPBACK_NAMES.map((name) => new URL(`http://${name}:${socket.localPort}`).host)
    const { host = '', origin = `http://${host}` } = headers
    return hosts.includes(host) && origin === `http://${host}`
  }

  hasToken(request: IncomingMessage): boolean {
    const query = new URLSearchParams(request.url?.split('?')[1])
    return isSame(query.get('token') ?? '', this.token)
  }

  mayControl(request: IncomingMessage): boolean {
    const hasOrigin = request.headers.origin !== undefined
    return hasOrigin && this.isFromOurPage(request) && this.hasToken(request)
  }

  mayReadAssets(request: IncomingMessage): boolean {
    const cookies = request.headers.cookie?.split('; ') ?? []
    return this.hasToken(request) || cookies.some((text) => isSame(text, this.cookie(request)))
  }

  cookie(request: IncomingMessage): string {
    return `funkruf-${request.socket.localPort}=${this.assetSecret}`
  }
}

function isSame(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)]
  return a.length === b.length && timingSafeEqual(a, b)
}
