import type { PagingSystem } from '@shared/paging/paging-system'
import { SYSTEMS } from '@shared/systems'
import type { Command } from 'commander'
import { hertz, optionOf, repeated } from '../../../platform/command-line/option-values'
import { runEncode, type EncodeFlags } from '../recordings/run-encode'

export function addEncodeCommand(program: Command): void {
  const encode = program.command('encode').description('write pages to a file, as audio or I/Q')
  for (const system of SYSTEMS) addSystem(encode, system)
}

function addSystem(encode: Command, system: PagingSystem): void {
  const { description, argument, flags } = system.encode
  const command = encode
    .command(system.name)
    .description(description)
    .argument(argument.usage, argument.description)
    .requiredOption('-o, --output <file>', '.wav, .sigmf-meta, or raw: .cf32, .cs16, .cs8, .cu8')
    .option('--rate <hz>', 'the sample rate (default: 48000 for audio, 50000 for I/Q)', hertz)
    .option('--iq', 'I/Q centred on the channel, not audio')
    .option('-k, --channel <channel>', 'the channel', system.channels[0].name)
    .option('--frequency <hz>', "replaces the channel's frequency", hertz)
    .option('--format <name>', 'of the samples in WAV or SigMF: u8, s16 or f32')
    .option('--set <name=value>', 'a setting of the transmitter; repeatable', repeated)
    .action((recipients: string | string[], given: EncodeFlags) =>
      runEncode(system, [recipients].flat(), given),
    )
  for (const flag of flags) command.addOption(optionOf(flag))
}
