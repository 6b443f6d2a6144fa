// The trial that suits any system: its own transmitter and receiver, and the air between them.
import { FmDiscriminator } from '../../../dsp/fm-discriminator'
import type { SeededRandom } from '../../../dsp/random'
import { FrontEnd } from '../../../modem/fsk/detectors/front-end'
import type { PagingSystem } from '../../paging-system'
import type { ReceiverEvent } from '../../receiver'
import { BASEBAND, detectorSettingsOf, propagate, transmitFormat } from './link'
import type { Link, PageTrial } from './offer'
import { randomText, scorePages, startReceiver, startTransmitter } from './pages'
import { couple } from './slicer'

const PAGES_PER_CHUNK = 8
/** Of noise or of the idle signal, before the first page and after the last. */
const MARGIN_SECONDS = 0.3
const FIRST_RECIPIENT = 100_000
const RECIPIENT_COUNT = 900_000

export const textTrial: PageTrial = {
  uses: ['reception', 'characters'],
  pagesPerChunk: () => PAGES_PER_CHUNK,
  count(link, pageCount, random) {
    const { system, mode, setup } = link
    const airSeed = random.uint32()
    const pages = Array.from({ length: pageCount }, () => ({
      recipient: randomRecipient(system, random),
      ...(system.messageTypes.includes('alpha') && {
        type: 'alpha',
        text: randomText(setup, random),
      }),
    }))
    const settings = mode && system.lab?.settingsOf?.(mode)
    const transmitter = startTransmitter(system, transmitFormat(setup), settings)
    const sent = transmitter.send(pages, MARGIN_SECONDS)
    const { iq } = propagate({ iq: sent, signalPower: transmitter.signalPower }, link, airSeed)
    return scorePages(pages, receivePages(iq, link))
  },
}

/** The whole receiver, which starts cold, behind an FM radio if the set-up asks for audio. */
export function receivePages(iq: Float32Array, link: Link): ReceiverEvent[] {
  const { system, mode, setup } = link
  const settings = detectorSettingsOf(setup)
  const isAudio = mode !== undefined && setup.reception === 'audio'
  const format = { ...BASEBAND, kind: isAudio ? 'audio' : 'iq' } as const
  const { receiver, heard } = startReceiver(system, format, settings)
  if (isAudio) {
    const filtered = new FrontEnd(settings.filterHz).condition(iq)
    const hertz = couple(new FmDiscriminator(BASEBAND.rateHz).process(filtered), setup)
    // The outer levels lie at half of full scale.
    receiver.process(hertz.map((value) => value / (2 * mode.deviationHz)))
  } else receiver.process(iq)
  receiver.finish()
  return heard
}

function randomRecipient({ transmitter, addressing }: PagingSystem, random: SeededRandom): string {
  const recipient = String(FIRST_RECIPIENT + random.integer(RECIPIENT_COUNT))
  return transmitter.requestSchema.safeParse({ recipient }).success ? recipient : addressing.example
}
