import type { RegistrationStatus } from '@shared/api/telephone'
import { messageOf } from '@shared/base/errors'
import { ANNOUNCEMENTS } from '@shared/features/telephone/announcements'
import { announcementSamples } from '../recordings'
import { findRegistrar, type SipAccount } from './account'
import { isLoopback, planAccess } from './admission'
import { Dispatcher, type DispatcherOptions } from './dispatcher'
import { Registration } from './registration'
import type { Endpoint } from './response'
import { addressTowards, bindSocket, formatEndpoint } from './sockets'

export type { SipCallReport } from './dispatcher'

export interface SipServerOptions extends DispatcherOptions {
  /** An IP address; loopback by default. */
  host?: string
  /** 5060 by default; 0 takes any free one. */
  port?: number
  /** IP addresses or networks. Required beyond loopback, unless there is an account. */
  allowedCallers?: readonly string[]
  /** To register as. Its registrar is an allowed caller. */
  account?: SipAccount
  onRegistration?(status: RegistrationStatus): void
}

export interface SipServer {
  /** As bound. */
  host: string
  port: number
  /** Ends the registration, and clears all calls. */
  close(): Promise<void>
}

export async function startSipServer(options: SipServerOptions): Promise<SipServer> {
  const { account } = options
  const registrar = account && (await findRegistrar(account))
  const { local, allows } = planAccess(registrar ? await accessFor(registrar, options) : options)
  // A missing recording should stop the start, not a call.
  for (const name of ANNOUNCEMENTS) announcementSamples(options.language, name)
  const address = registrar ? await addressTowards(registrar, local.address) : local.address
  const socket = await bindSocket(local).catch((error: unknown) => {
    throw new Error(`Cannot listen for SIP on ${formatEndpoint(local)}: ${messageOf(error)}`)
  })
  const dispatcher = new Dispatcher(socket, allows, options)
  const { address: host, port } = socket.address()
  const registration =
    registrar &&
    new Registration({
      account,
      local: { address, port },
      send: (datagram) => dispatcher.send(datagram, registrar),
      onChange: options.onRegistration,
    })
  dispatcher.onRegistrarResponse = (response) => registration?.receive(response)
  const close = async () => {
    await registration?.close()
    await dispatcher.close()
  }
  let closed: Promise<void> | undefined
  return { host, port, close: () => (closed ??= close()) }
}

/** A router cannot reach loopback, so the address that faces it takes that one's place. */
async function accessFor(registrar: Endpoint, options: SipServerOptions) {
  const { host = 'localhost', port, allowedCallers = [] } = options
  const mustFace = isLoopback(host) && (!options.host || !isLoopback(registrar.address))
  return {
    host: mustFace ? await addressTowards(registrar, '0.0.0.0') : host,
    port,
    allowedCallers: [...allowedCallers, registrar.address],
  }
}
