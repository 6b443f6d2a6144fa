import { MOST_AUDIO_RATE_HZ, MOST_RATE_HZ } from '@shared/api/recording-formats'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { ermes } from '@shared/systems/ermes/system'
import { fileSpan } from '@shared/systems/ermes/transmitter/file-span'
import { ermesRequestSchema, ermesTransmitterSettingsSchema } from '@shared/systems/ermes/schemas'
import { UsageError } from '@shared/base/errors'
import { requestSchema, transmitterSettingsSchema } from '@shared/systems/eurosignal/schemas'
import { eurosignal } from '@shared/systems/eurosignal/system'
import { IDLE_MS, MESSAGE_SECONDS } from '@shared/systems/eurosignal/tone-plan'
import type { Channel } from '@shared/paging/channel'
import type { PagingSystem } from '@shared/paging/paging-system'
import { findChannel } from '@shared/systems'
import { validate } from '@shared/base/validate'
import { RecordingWriter } from '../../../files/formats/recording-writer'
import { AUDIO_RATE_HZ, outputForm } from '../../../files/formats/write/output-form'
import { annotationOfPage } from '../../../files/formats/write/sigmf-meta'
import { utcOffsetMinutes } from '../../../platform/local-time'
import { parseAssignments, validateNames } from '../../../platform/command-line/assignments'
import { printNote } from '../../../platform/command-line/terminal'

const IQ_RATE_HZ = 50_000
const LEAST_RATE_HZ = 8000
const BLOCK_FRAMES = 131_072

interface EncodeFlags {
  output: string
  channel: string
  rate?: number
  iq?: true
  format?: string
  repeat?: number
  set?: string[]
}

export interface EurosignalFlags extends EncodeFlags {
  repeat: number
  fm?: true
  fmAbove?: true
}

export interface ErmesFlags extends EncodeFlags {
  alpha?: string
  numeric?: string
  transparent?: string
  urgent?: true
  alert?: number
  time?: string
}

interface Plan {
  system: PagingSystem
  channel: Channel
  format: SignalFormat
  settings: object
  requests: object[]
  startUtcMs: number
  /** When the requests are queued. */
  leadSeconds: number
  durationSeconds: number
}

/** An idle message goes before the calls and another after them. */
export async function encodeEurosignal(ids: string[], flags: EurosignalFlags): Promise<void> {
  const requests = ids.map((recipient) =>
    validate(requestSchema, { recipient, repeats: flags.repeat }),
  )
  const modulation = flags.fmAbove ? 'fm-above' : flags.fm && 'fm-below'
  const settings = validateNames(transmitterSettingsSchema, {
    modulation,
    ...parseAssignments(flags.set),
  })
  const target = targetOf(eurosignal, flags)
  if (modulation && target.format.kind === 'audio') {
    printNote('The audio is the same for AM and FM; add --iq for the modulated signal')
  }
  await render(flags, {
    ...target,
    settings,
    requests,
    startUtcMs: Date.now(),
    leadSeconds: IDLE_MS / 1000,
    durationSeconds: (requests.length * flags.repeat + 2) * MESSAGE_SECONDS,
  })
}

export async function encodeErmes(recipient: string, flags: ErmesFlags): Promise<void> {
  const { urgent, alert, repeat: repeats } = flags
  const type = (['alpha', 'numeric', 'transparent'] as const).find((name) => name in flags)
  const text = type && flags[type]
  const request = validate(ermesRequestSchema, { recipient, type, text, urgent, alert, repeats })
  const settings = validateNames(ermesTransmitterSettingsSchema, parseAssignments(flags.set))
  const fromUtcMs = flags.time === undefined ? Date.now() : Date.parse(flags.time)
  if (!(fromUtcMs >= 0)) throw new UsageError('--time takes a date such as 1999-12-31T23:59Z')
  const target = targetOf(ermes, flags)
  const span = fileSpan({ request, settings, channel: target.channel, fromUtcMs })
  await render(flags, { ...target, ...span, settings, requests: [request], leadSeconds: 0 })
}

function targetOf(system: PagingSystem, flags: EncodeFlags) {
  const { channel, system: owner } = findChannel(flags.channel)
  if (owner !== system) {
    throw new UsageError(`Channel ${channel.name} belongs to ${owner.label}, not ${system.label}`)
  }
  const kind = flags.iq ? 'iq' : (outputForm(flags.output).kind ?? 'audio')
  const rateHz = flags.rate ?? (kind === 'iq' ? IQ_RATE_HZ : AUDIO_RATE_HZ)
  const mostHz = kind === 'iq' ? MOST_RATE_HZ : MOST_AUDIO_RATE_HZ
  if (!(Number.isInteger(rateHz) && rateHz >= LEAST_RATE_HZ && rateHz <= mostHz)) {
    throw new UsageError(`--rate takes a whole number from ${LEAST_RATE_HZ} to ${mostHz}`)
  }
  const format: SignalFormat = {
    kind,
    rateHz,
    ...(kind === 'iq' && { centerHz: channel.frequencyHz }),
  }
  return { system, channel, format }
}

async function render({ output, format: encoding }: EncodeFlags, plan: Plan): Promise<void> {
  const { system, channel, format, startUtcMs } = plan
  const transmitter = system.transmitter.create({
    ...plan,
    utcOffsetMinutes,
    emit: (event) => event.kind === 'sent' && writer.annotate(annotationOfPage(event, format)),
  })
  const frameCount = Math.round(plan.durationSeconds * format.rateHz)
  const description = `${system.label} on channel ${channel.name}, synthesised`
  const writer = await RecordingWriter.create(output, {
    format,
    encoding,
    frameCount,
    description,
    startUtcMs: system.transmitter.followsUtc ? startUtcMs : undefined,
    overwrite: true,
  })
  const width = frameWidth(format)
  const block = new Float32Array(BLOCK_FRAMES * width)
  const renderUntil = async (endFrame: number) => {
    while (writer.frameCount < endFrame) {
      const samples = block.subarray(0, (endFrame - writer.frameCount) * width)
      transmitter.render(samples)
      await writer.write(samples)
    }
  }
  try {
    await renderUntil(Math.round(plan.leadSeconds * format.rateHz))
    plan.requests.forEach((request, ticket) => transmitter.enqueue(ticket, request))
    await renderUntil(frameCount)
  } finally {
    await writer.close()
  }
  const what = `${format.kind === 'iq' ? 'I/Q' : 'audio'} at ${format.rateHz} Hz`
  printNote(`Wrote ${output}: ${plan.durationSeconds.toFixed(2)} s of ${what}`)
}
