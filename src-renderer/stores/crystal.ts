import { DEVICE_SIMULATED, type Settings, type SettingsPatch } from '@shared/api/settings'
import { isSdr } from './device-kinds'

const toTenths = (ppm: number) => Math.round(10 * ppm) / 10

/** What adds so many ppm to the input's crystal correction, if it has one. */
export function crystalPatch(
  { input, inputSettings, air }: Settings,
  ppm: number,
): SettingsPatch | undefined {
  if (input === DEVICE_SIMULATED) return { air: { crystalPpm: toTenths(air.crystalPpm - ppm) } }
  if (!isSdr(input)) return undefined
  return { inputSettings: { ...inputSettings, ppm: toTenths((inputSettings.ppm ?? 0) + ppm) } }
}
