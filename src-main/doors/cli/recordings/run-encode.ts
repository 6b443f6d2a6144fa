import { MOST_AUDIO_RATE_HZ, MOST_RATE_HZ } from '@shared/api/recording-formats'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { UsageError } from '@shared/base/errors'
import type { Channel } from '@shared/paging/channel'
import type { EncodePlan } from '@shared/paging/offers/encode'
import type { PagingSystem } from '@shared/paging/paging-system'
import { secondsToSend } from '@shared/paging/sending-time'
import { findChannel } from '@shared/systems'
import { RecordingWriter } from '../../../files/formats/recording-writer'
import { AUDIO_RATE_HZ, outputForm } from '../../../files/formats/write/output-form'
import { annotationOfPage } from '../../../files/formats/write/sigmf-meta'
import { utcOffsetMinutes } from '../../../platform/local-time'
import { parseAssignments } from '../../../platform/command-line/assignments'
import { printNote } from '../../../platform/command-line/terminal'

const IQ_RATE_HZ = 50_000
const LEAST_RATE_HZ = 8000
const BLOCK_FRAMES = 131_072
/** After the last page, so that no filter of a receiver keeps its end. */
const TAIL_SECONDS = 0.2

export interface EncodeFlags {
  output: string
  channel: string
  rate?: number
  iq?: true
  format?: string
  frequency?: number
  set?: string[]
}

interface Plan extends EncodePlan {
  system: PagingSystem
  channel: Channel
  format: SignalFormat
  durationSeconds: number
}

export async function runEncode(
  system: PagingSystem,
  recipients: string[],
  flags: EncodeFlags,
): Promise<void> {
  const channel = channelOf(system, flags)
  const format = formatOf(channel, flags)
  const assignments = parseAssignments(flags.set)
  const nowUtcMs = Date.now()
  const plan = system.encode.plan({ recipients, flags, assignments, channel, format, nowUtcMs })
  if (plan.note) printNote(plan.note)
  const durationSeconds =
    plan.durationSeconds ??
    plan.leadSeconds +
      secondsToSend(system.transmitter, { ...plan, channel }, plan.requests) +
      TAIL_SECONDS
  await render(flags, { ...plan, system, channel, format, durationSeconds })
}

function channelOf(system: PagingSystem, flags: EncodeFlags): Channel {
  const preset = system.channels.find(({ name }) => name === flags.channel.toUpperCase())
  if (preset) return { ...preset, frequencyHz: flags.frequency ?? preset.frequencyHz }
  const { channel, system: owner } = findChannel(flags.channel)
  throw new UsageError(`Channel ${channel.name} belongs to ${owner.label}, not ${system.label}`)
}

function formatOf(channel: Channel, flags: EncodeFlags): SignalFormat {
  const kind = flags.iq ? 'iq' : (outputForm(flags.output).kind ?? 'audio')
  const rateHz = flags.rate ?? (kind === 'iq' ? IQ_RATE_HZ : AUDIO_RATE_HZ)
  const mostHz = kind === 'iq' ? MOST_RATE_HZ : MOST_AUDIO_RATE_HZ
  if (!(Number.isInteger(rateHz) && rateHz >= LEAST_RATE_HZ && rateHz <= mostHz)) {
    throw new UsageError(`--rate takes a whole number from ${LEAST_RATE_HZ} to ${mostHz}`)
  }
  return { kind, rateHz, ...(kind === 'iq' && { centerHz: channel.frequencyHz }) }
}

async function render({ output, format: encoding }: EncodeFlags, plan: Plan): Promise<void> {
  const { system, channel, format, startUtcMs } = plan
  const transmitter = system.transmitter.create({
    ...plan,
    utcOffsetMinutes,
    emit: (event) =>
      event.kind === 'sent' &&
      writer.annotate(annotationOfPage({ ...event, system: system.name }, format)),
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
