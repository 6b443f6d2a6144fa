import { Option, type Command } from 'commander'
import type { ErmesFlags, EurosignalFlags } from '../recordings/run-encode'
import { hertz, repeated, wholeNumber } from '../../../platform/command-line/option-values'

const load = () => import('../recordings/run-encode')

export function addEncodeCommand(program: Command): void {
  const encode = program.command('encode').description('write pages to a file, as audio or I/Q')

  addSystem(encode, 'eurosignal', 'A')
    .description('call Eurosignal pagers')
    .argument('<id...>', 'six digits each')
    .option('--repeat <count>', 'transmissions of each ID', wholeNumber(1, 1000), 4)
    .option('--fm', 'I/Q by FM, 7.5 kHz below the channel')
    .addOption(new Option('--fm-above', 'I/Q by FM, 7.5 kHz above the channel').conflicts('fm'))
    .action(async (ids: string[], flags: EurosignalFlags) => {
      await (await load()).encodeEurosignal(ids, flags)
    })

  addSystem(encode, 'ermes', '1')
    .description('send an ERMES page; without a text it is a tone page')
    .argument('<address>', 'in decimal or hex, as a RIC or as an NEC label')
    .addOption(new Option('--alpha <text>', 'an alphanumeric page').conflicts('numeric'))
    .option('--numeric <text>', 'a numeric page')
    .addOption(new Option('--transparent <hex>', 'a page of data').conflicts(['alpha', 'numeric']))
    .option('--urgent', 'set the urgent flag')
    .option('--alert <type>', 'the alert, 0 to 7', wholeNumber(0, 7))
    .option('--repeat <count>', 'transmissions in all (default: 1)', wholeNumber(1, 25))
    .option('--time <date>', "the network's time, such as 1999-12-31T23:59Z (default: now)")
    .action(async (address: string, flags: ErmesFlags) => {
      await (await load()).encodeErmes(address, flags)
    })
}

function addSystem(encode: Command, name: string, channel: string): Command {
  return encode
    .command(name)
    .requiredOption('-o, --output <file>', '.wav, .sigmf-meta, or raw: .cf32, .cs16, .cs8, .cu8')
    .option('--rate <hz>', 'the sample rate (default: 48000 for audio, 50000 for I/Q)', hertz)
    .option('--iq', 'I/Q centred on the channel, not audio')
    .option('-k, --channel <channel>', 'the channel', channel)
    .option('--format <name>', 'of the samples in WAV or SigMF: u8, s16 or f32')
    .option('--set <name=value>', 'a setting of the transmitter; repeatable', repeated)
}
