import type { DeviceSettings } from '@shared/api/devices'
import type { SignalFormat } from '@shared/dsp/signal'
import { UsageError } from '@shared/base/errors'
import type { DeviceRequest } from '../device'
import { chooseCenterHz, chooseRateHz } from '../sdr-tuning'

const CODES = {
  frequency: 0x01,
  rate: 0x02,
  manualGain: 0x03,
  gain: 0x04,
  ppm: 0x05,
  biasTee: 0x0e,
}
const COMMAND_BYTES = 5
/** The lower range is left out, because there the server's blocks last half a second. */
const PREFERRED_RATES_HZ = [1_024_000, 1_200_000, 1_536_000, 2_048_000, 2_400_000]
const HIGHEST_CENTER_HZ = 2_200_000_000

const isValidRate = (hz: number) =>
  Number.isInteger(hz) && ((hz > 225_000 && hz <= 300_000) || (hz > 900_000 && hz <= 3_200_000))

/**
 * The server answers no command, so all is checked here. What the user has not set stays as the
 * server's own flags have it, unless it was set in our `earlier` connection and is now taken back.
 */
export function planSetUp(
  request: DeviceRequest,
  earlier: DeviceSettings = {},
): { format: SignalFormat; commands: Buffer } {
  const { settings } = request
  const { gainDb, ppm = 0, rateHz = chooseRateHz(request, PREFERRED_RATES_HZ) } = settings
  if (!isValidRate(rateHz)) {
    throw new UsageError(
      `An RTL-SDR takes 225001 to 300000 or 900001 to 3200000 samples a second, not ${rateHz}`,
    )
  }
  const centerHz = chooseCenterHz(request, rateHz)
  if (!(centerHz > 0 && centerHz <= HIGHEST_CENTER_HZ)) {
    throw new UsageError(`An RTL-SDR cannot tune to ${centerHz} Hz`)
  }
  // The dongle corrects whole ppm only; the rest goes into the frequency.
  const wholePpm = Math.round(ppm)
  const isOurs = (name: keyof DeviceSettings) => (settings[name] ?? earlier[name]) !== undefined
  const commands = [command('rate', rateHz)]
  if (isOurs('ppm')) commands.push(command('ppm', wholePpm))
  commands.push(command('frequency', centerHz / (1 + (ppm - wholePpm) * 1e-6)))
  if (isOurs('biasTee')) commands.push(command('biasTee', settings.biasTee ? 1 : 0))
  if (isOurs('gainDb')) commands.push(command('manualGain', gainDb === undefined ? 0 : 1))
  if (gainDb !== undefined) commands.push(command('gain', gainDb * 10))
  return { format: { kind: 'iq', rateHz, centerHz }, commands: Buffer.concat(commands) }
}

function command(name: keyof typeof CODES, value: number): Buffer {
  const bytes = Buffer.alloc(COMMAND_BYTES)
  bytes[0] = CODES[name]
  bytes.writeUInt32BE(Math.round(value) >>> 0, 1)
  return bytes
}
