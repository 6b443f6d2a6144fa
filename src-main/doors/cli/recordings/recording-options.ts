import type { AudioChannel } from '@shared/api/recording-formats'
import { listInWords } from '@shared/base/words'
import { SYSTEMS } from '@shared/systems'
import { InvalidArgumentError, Option, type Command } from 'commander'
import { hertz, repeated } from '../../../platform/command-line/option-values'

export interface RecordingFlags {
  format?: string
  rate?: number
  center?: number
  iq?: true
  audio?: true
  audioChannel?: AudioChannel
  swapIq?: boolean
  system?: string
  detector?: string
  set?: string[]
}

/** The options of every command that reads and decodes a recording. */
export function addRecordingOptions(command: Command): Command {
  const names = listInWords(
    SYSTEMS.map(({ name }) => name),
    'or',
  )
  return command
    .option('--system <name>', `${names} (default: whichever is there)`)
    .option('--detector <name>', 'for FSK in I/Q: matched (default), dpll, cordic or discriminator')
    .option(
      '--format <name>',
      'of raw samples: cu8, cs8, cs16 or cf32 for I/Q, s16 or f32 for audio',
    )
    .option('--rate <hz>', 'the sample rate', hertz)
    .option('--center <hz>', 'the centre frequency of I/Q; 0 for unknown', hertz)
    .addOption(
      new Option('--iq', 'the two channels are I and Q').conflicts(['audio', 'audioChannel']),
    )
    .option('--audio', 'the channels are audio')
    .option('--audio-channel <which>', 'left, right, both, or a number from 1', audioChannel)
    .option('--swap-iq', 'Q comes before I')
    .option('--no-swap-iq', 'I comes before Q, even if the spectrum looks mirrored')
    .option('--set <name=value>', "a setting of the --system's receiver; repeatable", repeated)
}

function audioChannel(text: string): AudioChannel {
  const name = text.toLowerCase()
  if (name === 'left' || name === 'right' || name === 'both') return name
  if (/^[1-9]\d*$/.test(name)) return Number(name)
  throw new InvalidArgumentError('Give left, right, both, or a number from 1.')
}
