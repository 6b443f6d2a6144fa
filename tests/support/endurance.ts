// Steady traffic from an armed station, out of a sound card with a poor crystal, and back in.
import type { DeviceDriver, Direction } from '@main/hardware/devices/device'
import { DeviceRegistry } from '@main/hardware/devices/device-registry'
import type { SampleRing } from '@main/hardware/devices/sample-ring'
import { completeSettings } from '@main/station/settings-rules'
import { Station } from '@main/station/station'
import { SeededRandom } from '@shared/dsp/random'
import { useVirtualTime } from './virtual-time'

const FORMAT = { kind: 'audio', rateHz: 24_000 } as const
const CRYSTAL_PPM = 50
const STEP_MS = 100
const PAGE_INTERVAL_SECONDS = 2
/** Virtual time stands still while the station starts, so its clock must first find UTC. */
const RUN_IN_SECONDS = 5
/** After the last page is queued, for all to be sent and heard. */
const RUN_OUT_SECONDS = 30
const NOISE_LEVEL = 0.02

/** Central Europe changed to summer time at this moment, two hours after its midnight. */
export const SUMMER_TIME_UTC_MS = Date.UTC(2026, 2, 29, 1)
export const TIME_ZONE = 'Europe/Berlin'

const textPage = (first: number) => (random: SeededRandom, serial: number) => ({
  recipient: String(first + random.integer(500)),
  text: `Page ${serial}`,
})

/** `offGridMs` is how far a page begins from where UTC says that one can. */
export const NETWORKS = {
  eurosignal: {
    page: (_: SeededRandom, serial: number) => ({ recipient: String(100_000 + serial) }),
  },
  ermes: {
    page: textPage(1000),
    // On channel 1, batch type n starts n × 739.2 ms after every twelfth second. A word takes 4.8 ms.
    offGridMs: (utcMs: number, recipient: string) =>
      distanceToGrid((utcMs - 739.2 * (Number(recipient) % 16)) % 12_000, 4.8, 153),
  },
  pocsag: { page: textPage(1_000_000) },
  flex: {
    page: textPage(1_000_000),
    transmitter: { way: 'network' },
    // A frame starts every 1875 ms. Its eleven blocks of 160 ms follow 115 ms of sync.
    offGridMs: (utcMs: number) => distanceToGrid(((utcMs - 50) % 1875) - 65, 160, 10),
  },
}

function distanceToGrid(lateMs: number, stepMs: number, lastStep: number): number {
  return Math.abs(lateMs - stepMs * Math.min(Math.round(lateMs / stepMs), lastStep))
}

/** Its output is wired to its input, with a little noise. */
function loopedCard() {
  const rings: Partial<Record<Direction, SampleRing>> = {}
  const random = new SeededRandom(2)
  const noise = Float32Array.from({ length: FORMAT.rateHz }, () => NOISE_LEVEL * random.gaussian())
  const block = new Float32Array(FORMAT.rateHz)
  let dueFrames = 0
  const open = (side: Direction) => async () => ({
    format: FORMAT,
    latencySeconds: 0,
    start: async (ring: SampleRing) => void (rings[side] = ring),
    close: async () => void (rings[side] = undefined),
  })
  const driver: DeviceDriver = {
    scheme: 'card',
    radiates: true,
    list: async () => [],
    openInput: open('input'),
    openOutput: open('output'),
  }
  const move = (stepMs: number) => {
    dueFrames += (stepMs / 1000) * FORMAT.rateHz * (1 + CRYSTAL_PPM * 1e-6)
    const samples = block.subarray(0, Math.floor(dueFrames)).fill(0)
    dueFrames -= samples.length
    rings.output?.read(samples)
    rings.output?.markPlayed()
    const from = random.integer(noise.length - samples.length)
    for (let n = 0; n < samples.length; n++) samples[n] += noise[from + n]
    rings.input?.write(samples)
  }
  return { driver, move }
}

export interface Endurance {
  system: keyof typeof NETWORKS
  startUtcMs: number
  minutes: number
  onMinute?(minute: number): void
}

/** The process must be in `TIME_ZONE`, and have a home of its own. */
export async function endure({ system, startUtcMs, minutes, onMinute }: Endurance) {
  const network = NETWORKS[system]
  const time = useVirtualTime(startUtcMs - 1000 * RUN_IN_SECONDS)
  const card = loopedCard()
  const systems = { [system]: { transmitter: network['transmitter'] ?? {} } }
  const station = new Station({
    settings: completeSettings({ system, systems, input: 'card', output: 'card' }),
    devices: new DeviceRegistry([card.driver]),
    hasWindow: false,
  })
  const result = { queued: 0, sent: 0, unexpected: 0, worstOffGridMs: 0, wrongClocks: 0 }
  const awaited = new Set<string>()
  const notices = new Set<string>()
  station.on('notice', ({ text }) => notices.add(text))
  station.on('sent', () => result.sent++)
  station.on('heard', ({ kind, recipient, text = '', utcMs }) => {
    if (kind !== 'page') return
    if (!awaited.delete(recipient + text)) result.unexpected++
    result.worstOffGridMs = Math.max(
      result.worstOffGridMs,
      network['offGridMs']?.(utcMs, recipient) ?? 0,
    )
  })

  const random = new SeededRandom(1)
  const send = () => {
    const page = { text: '', ...network.page(random, result.queued++) }
    awaited.add(page.recipient + page.text)
    station.page({ ...page, repeats: 1 })
  }
  const checkErmesClock = async () => {
    const local = new Date(Date.now())
    const { moving } = await station.engine.client.call('inspection')
    const { day, hour, minute } = moving.data.shown.network.time
    const wanted = [local.getDate(), local.getHours(), local.getMinutes()]
    if (String([day, hour, minute]) !== String(wanted)) result.wrongClocks++
  }
  try {
    await station.start()
    await station.arm()
    for (let second = -RUN_IN_SECONDS; second < 60 * minutes + RUN_OUT_SECONDS; second++) {
      if (second >= 0 && second < 60 * minutes && second % PAGE_INTERVAL_SECONDS === 0) send()
      for (let ms = 0; ms < 1000; ms += STEP_MS) await time.step(STEP_MS, () => card.move(STEP_MS))
      if (system === 'ermes' && second % 60 === 40) await checkErmesClock()
      if (second % 60 === 59) onMinute?.((second + 1) / 60)
    }
    return { ...result, lost: awaited.size, notices: [...notices] }
  } finally {
    await station.close()
    time.restore()
  }
}
