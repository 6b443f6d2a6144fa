import type { DeviceListing } from '@shared/api/devices'
import { shallowRef } from 'vue'
import { request } from './problems'

/** What the station found when it last looked, and why a driver could not look. */
export const found = shallowRef<{ devices: DeviceListing[]; problems: string[] }>()

/** Looking loads the native drivers, so it waits until the user reaches for a device. */
export async function lookForDevices(): Promise<void> {
  found.value = (await request('listDevices')) ?? found.value
}
