import { describeCall, type TelephoneStation } from '@shared/features/telephone/call-state'
import { parseListenAddress } from '../../../features/telephone/sip/admission'
import { startSipServer } from '../../../features/telephone/sip/server'
import { formatEndpoint } from '../../../features/telephone/sip/sockets'
import { printNote } from '../../../platform/command-line/terminal'
import type { StationFlags } from './station-flags'

/** Starts the SIP server that the flags ask for, and returns the function that closes it. */
export async function listenForSip(station: TelephoneStation, flags: StationFlags) {
  const server = await startSipServer({
    station,
    language: flags.language,
    ...(typeof flags.sip === 'string' && parseListenAddress(flags.sip)),
    allowedCallers: flags.sipAllow,
    onWarning: printNote,
    onCall({ serial, callerAddress, state }) {
      if (state.phase !== 'ended') return
      printNote(`SIP call ${serial} from ${callerAddress}: ${describeCall(state)}`)
    },
  })
  printNote(`Taking SIP calls on ${formatEndpoint({ address: server.host, port: server.port })}`)
  return () => server.close()
}
