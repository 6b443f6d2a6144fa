import { LANGUAGES } from '@shared/features/telephone/announcements'
import { channelNamesOf, SYSTEMS } from '@shared/systems'
import { Option, type Command } from 'commander'
import {
  hertz,
  repeated,
  styleOption,
  wholeNumber,
} from '../../../platform/command-line/option-values'
import type { StationFlags } from '../station/station-flags'
import { systemOptions } from '../station/system-flags'

export function addStationCommand(program: Command): void {
  const presets = SYSTEMS.map((system) => `${channelNamesOf(system)} for ${system.label}`)
  const command = program
    .command('station')
    .description('run a station in real time, with a console, until it is stopped')
    .argument('[id]', 'a pager to call at once')
    .option('--system <name>', `what to send: ${SYSTEMS.map(({ name }) => name).join(', ')}`)
    .option('--frequency <hz>', "in place of the channel's, such as 439.9875M", hertz)
    .option(
      '-k, --channel <channel>',
      `${presets.join('; ')}; or "list"; repeat it to send several at once`,
      repeated,
    )
    .option('-T, --transmit', 'transmit (the default without -R)')
    .option('-R, --receive', 'receive, and print the pages heard')
    .option('-I, --subscriber <id>', 'let callers reach only these pagers; repeatable', repeated)
    .option('-D, --degraded', 'warn callers that the station is degraded')
    .option('-S, --scan <from-to...>', 'page every ID from FROM to TO once')
    .option('--random', 'fill idle time with pages to random IDs')
    .option('--repeat <count>', 'transmissions of each page', wholeNumber(1, 1000))
    .option('--output <device>', 'sim (default), file:PATH, audio[:NAME] or soapy:ARGS')
    .option(
      '--input <device>',
      'the same, rtltcp://HOST:PORT, udp://127.0.0.1:PORT, or - for a pipe',
    )
    .option(
      '--format <name>',
      'of raw samples on --input -: s16 (default), f32, cu8, cs8, cs16 or cf32',
    )
    .option('--rate <hz>', "the devices' sample rate", hertz)
    .option(
      '--radio <radio>',
      'rigctld://HOST:PORT, or icom:, kenwood:, yaesu:, ft817:, rts: or dtr: and a port',
    )
    .option('--monitor <device>', 'listen in on this sound card: audio[:NAME]')
    .option('--time-limit <seconds>', 'disarm after this long', wholeNumber(1, 604_800))
    .option('--arm', 'let the output reach a transmitter')
    .option('--sip [host:port]', 'take calls by SIP (default 127.0.0.1:5060)')
    .option('--sip-allow <address>', 'a caller or network that may call; repeatable', repeated)
    .option('--sip-register <user@host>', 'register with a router or PBX, and take its calls')
    .option('--sip-password-file <file>', 'holds its password; or set FUNKRUF_SIP_PASSWORD')
    .addOption(
      new Option('--language <code>', 'of the announcements').choices(LANGUAGES).default('en'),
    )
    .option(
      '--set <name=value>',
      'any other setting, such as transmitter.network=2-1-2 or air.snrDb=-10; repeatable',
      repeated,
    )
    .option('--log-all-texts', "let the logbook keep the text of other people's pages too")
    .option('--json', 'print one JSON object a line, also for pages sent')
    .addOption(styleOption())
    .action(async (id: string | undefined, flags: StationFlags) => {
      const { runStation } = await import('../station/run-station')
      await runStation(id, flags)
    })
  for (const option of systemOptions()) command.addOption(option)
}
