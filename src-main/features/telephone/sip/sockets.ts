import { createSocket, type Socket } from 'node:dgram'
import { once } from 'node:events'
import { isIPv6 } from 'node:net'
import type { Endpoint } from './response'

const EVEN_PORT_TRIES = 16

function socketFor(address: string): Socket {
  return createSocket(isIPv6(address) ? { type: 'udp6', ipv6Only: true } : { type: 'udp4' })
}

export async function bindSocket({ address, port }: Endpoint): Promise<Socket> {
  const socket = socketFor(address)
  try {
    await once(socket.bind(port, address), 'listening')
  } catch (error) {
    socket.close()
    throw error
  }
  // From here on an error means one lost datagram, which SIP and RTP both live with.
  return socket.on('error', () => {})
}

/** RTP is expected on an even port, and the system picks at random. */
export async function bindRtpSocket(address: string): Promise<Socket> {
  for (let tries = 1; ; tries++) {
    const socket = await bindSocket({ address, port: 0 })
    if (socket.address().port % 2 === 0 || tries === EVEN_PORT_TRIES) return socket
    socket.close()
  }
}

/** The address at which a peer reaches us. Connecting a UDP socket asks the routes and sends nothing. */
export async function addressTowards(peer: Endpoint, boundAddress: string): Promise<string> {
  if (boundAddress !== '0.0.0.0' && boundAddress !== '::') return boundAddress
  const probe = socketFor(peer.address)
  try {
    probe.connect(peer.port, peer.address)
    await once(probe, 'connect')
    return probe.address().address
  } finally {
    probe.close()
  }
}

export function formatEndpoint({ address, port }: Endpoint): string {
  return isIPv6(address) ? `[${address}]:${port}` : `${address}:${port}`
}

/** Its user is no pager's number, so a call to it is asked for one. */
export const contactUri = (local: Endpoint) => `sip:funkruf@${formatEndpoint(local)}`
