import type { DeviceListing } from '@shared/api/devices'
import { DEVICE_BUSY_BAND, DEVICE_OFF, DEVICE_SIMULATED } from '@shared/api/settings'
import { computed, shallowRef } from 'vue'
import { kindOf, settingsFor } from './device-kinds'
import { usePreference } from './preferences'
import { request } from './problems'
import { configure, settings } from './station'

/** What the station found when it last looked, and why a driver could not look. */
export const found = shallowRef<{ devices: DeviceListing[]; problems: string[] }>()

/** Looking loads the native drivers, so it waits until the user reaches for a device. */
export async function lookForDevices(): Promise<void> {
  found.value = (await request('listDevices')) ?? found.value
}

/** The address of the input or the output, for `v-model`. */
export function useDevice(direction: 'input' | 'output') {
  // Remembered, since the way from one real device to another may lead over the simulated air.
  const lastKind = usePreference(`${direction}Kind`, '')
  const group = `${direction}Settings` as const
  return computed({
    get: () => settings.value[direction],
    set(address) {
      const kindBefore = kindOf(settings.value[direction]) ?? lastKind.value
      const own = settingsFor(address, kindBefore, settings.value[group])
      lastKind.value = kindOf(address) ?? kindBefore
      void configure({ [direction]: address, [group]: own })
    },
  })
}

/** What can be picked, with the `current` address even if it was not found. */
export function deviceOptions(direction: 'input' | 'output', current: string) {
  const labels = new Map([[DEVICE_SIMULATED, 'Simulated air']])
  if (direction === 'input') labels.set(DEVICE_BUSY_BAND, 'Simulated band')
  for (const device of found.value?.devices ?? []) {
    if (device[direction]) labels.set(device.address, device.label)
  }
  if (direction === 'input') {
    labels.set('rtltcp://127.0.0.1:1234', 'rtl_tcp on this computer')
    labels.set('udp://127.0.0.1:7355', 'GQRX or SDR++ by UDP')
  }
  labels.set(DEVICE_OFF, 'Off')
  if (!labels.has(current)) labels.set(current, current)
  return [...labels].map(([value, label]) => ({ value, label }))
}
