import { messageOf, UsageError } from '@shared/base/errors'
import { describeCall, type TelephoneStation } from '@shared/features/telephone/call-state'
import { readSipPassword } from '../../../features/telephone/sip-password'
import { parseAccount } from '../../../features/telephone/sip/account'
import { parseListenAddress } from '../../../features/telephone/sip/admission'
import { startSipServer } from '../../../features/telephone/sip/server'
import { formatEndpoint } from '../../../features/telephone/sip/sockets'
import { printNote } from '../../../platform/command-line/terminal'
import type { StationFlags } from './station-flags'

/** Starts the SIP server that the flags ask for, and returns the function that closes it. */
export async function listenForSip(station: TelephoneStation, flags: StationFlags) {
  const { sipRegister } = flags
  const server = await startSipServer({
    station,
    language: flags.language,
    // The registrar is told the port, so any will do.
    ...(!flags.sip && { port: 0 }),
    ...(typeof flags.sip === 'string' && parseListenAddress(flags.sip)),
    allowedCallers: flags.sipAllow,
    account: sipRegister
      ? { ...parseAccount(sipRegister), password: passwordOf(flags) }
      : undefined,
    onRegistration: ({ text }) => printNote(text),
    onWarning: printNote,
    onCall({ serial, callerAddress, state }) {
      if (state.phase !== 'ended') return
      printNote(`SIP call ${serial} from ${callerAddress}: ${describeCall(state)}`)
    },
  })
  printNote(`Taking SIP calls on ${formatEndpoint({ address: server.host, port: server.port })}`)
  return () => server.close()
}

/** No flag takes the password itself, since every user can read a command line. */
function passwordOf({ sipPasswordFile }: StationFlags): string {
  const password = process.env.FUNKRUF_SIP_PASSWORD
  // The programs that the station starts have no need of it.
  delete process.env.FUNKRUF_SIP_PASSWORD
  if (sipPasswordFile === undefined) {
    if (password !== undefined) return password
    throw new UsageError('--sip-register needs --sip-password-file or FUNKRUF_SIP_PASSWORD')
  }
  try {
    return readSipPassword(sipPasswordFile)
  } catch (cause) {
    throw new Error(`Cannot read the SIP password: ${messageOf(cause)}`, { cause })
  }
}
