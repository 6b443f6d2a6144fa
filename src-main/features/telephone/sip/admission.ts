import { UsageError } from '@shared/base/errors'
import { BlockList, isIP, isIPv6 } from 'node:net'
import type { Endpoint } from './response'

const LOOPBACK = ['127.0.0.0/8', '::1']
const DEFAULT_HOST = '127.0.0.1'
const DEFAULT_PORT = 5060

/** Reads `HOST:PORT`, `[::1]:PORT`, `HOST`, `PORT` or nothing. */
export function parseListenAddress(text: string): { host: string; port: number } {
  const trimmed = text.trim()
  if (isIPv6(trimmed)) return { host: trimmed, port: DEFAULT_PORT }
  const spelled = /^\d+$/.test(trimmed) ? `:${trimmed}` : trimmed
  const match = /^(?:\[(.+)\]|([^:]*))(?::(\d{1,5}))?$/.exec(spelled)
  const port = Number(match?.[3] ?? DEFAULT_PORT)
  if (!match || port > 0xffff) {
    throw new UsageError(`"${text}" is no address for SIP; give HOST:PORT, such as 127.0.0.1:5060`)
  }
  return { host: match[1] || match[2] || DEFAULT_HOST, port }
}

/** Where to bind and whom to hear. Throws if strangers could page. */
export function planAccess(options: {
  host?: string
  port?: number
  allowedCallers?: readonly string[]
}): { local: Endpoint; allows(address: string): boolean } {
  const { host = DEFAULT_HOST, port = DEFAULT_PORT, allowedCallers = [] } = options
  const address = host.toLowerCase() === 'localhost' ? DEFAULT_HOST : host
  if (!isIP(address)) {
    throw new UsageError(`SIP needs an IP address of this computer to listen on, not "${host}"`)
  }
  if (allowedCallers.length === 0 && !isLoopback(address)) {
    throw new UsageError(
      `SIP on ${host} can be reached from other computers, so it needs a list of allowed callers' addresses`,
    )
  }
  const allows = matcherOf(allowedCallers.length > 0 ? allowedCallers : LOOPBACK)
  return { local: { address, port }, allows }
}

export const isLoopback = (host: string) =>
  host.toLowerCase() === 'localhost' || matcherOf(LOOPBACK)(host)

function matcherOf(entries: readonly string[]): (address: string) => boolean {
  const familyOf = (address: string) => (isIPv6(address) ? 'ipv6' : 'ipv4')
  const list = new BlockList()
  for (const entry of entries) {
    const [, address = '', prefix] = /^([^/]+)(?:\/(\d+))?$/.exec(entry.trim()) ?? []
    const allBits = isIPv6(address) ? 128 : 32
    const bits = Number(prefix ?? allBits)
    if (!isIP(address) || bits < 1 || bits > allBits) {
      throw new UsageError(
        `"${entry}" cannot be an allowed caller; give an IP address, or a network such as 192.168.1.0/24`,
      )
    }
    list.addSubnet(address, bits, familyOf(address))
  }
  return (address) => list.check(address, familyOf(address))
}

/** A token bucket. */
export class RateLimit {
  private tokens: number
  private lastMs = performance.now()

  constructor(
    private readonly perSecond: number,
    private readonly burst: number,
  ) {
    this.tokens = burst
  }

  take(): boolean {
    const nowMs = performance.now()
    const earned = ((nowMs - this.lastMs) / 1000) * this.perSecond
    this.tokens = Math.min(this.burst, this.tokens + earned)
    this.lastMs = nowMs
    if (this.tokens < 1) return false
    this.tokens--
    return true
  }
}
