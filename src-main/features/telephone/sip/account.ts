import { UsageError } from '@shared/base/errors'
import { lookup } from 'node:dns/promises'
import { parseListenAddress } from './admission'
import type { Endpoint } from './response'

/** A telephone's account at a home router or a PBX. */
export interface SipAccount {
  user: string
  host: string
  port: number
  password: string
}

/** Reads `USER@HOST[:PORT]`. Its complaints never repeat the text, which might hold a password. */
export function parseAccount(text: string): Omit<SipAccount, 'password'> {
  const [, user, server] = /^(?:sip:)?(.+)@([\w.:[\]-]+)$/i.exec(text.trim()) ?? []
  if (user?.includes(':')) {
    throw new UsageError('Leave the password out of the SIP account; it is given apart')
  }
  if (!user || /[\s@]/.test(user) || /^\d*(:|$)/.test(server)) {
    throw new UsageError('A SIP account is USER@HOST or USER@HOST:PORT, such as pager@fritz.box')
  }
  return { user, ...parseListenAddress(server) }
}

/** IPv4 where the name has both, as a router's telephones mostly use it. */
export async function findRegistrar({ host, port }: SipAccount): Promise<Endpoint> {
  const found = await lookup(host, { all: true }).catch((cause: unknown) => {
    throw new Error(`Cannot find the SIP registrar ${host}`, { cause })
  })
  return { address: (found.find(({ family }) => family === 4) ?? found[0]).address, port }
}
