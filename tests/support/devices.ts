import type { DeviceRequest } from '@main/hardware/devices/device'
import { HARDWARE_DRIVERS } from '@main/hardware/devices/hardware-drivers'
import { SampleRing } from '@main/hardware/devices/sample-ring'
import { onTestFinished, vi } from 'vitest'

/** For the running test. Native libraries see it only because tests run in processes, not threads. */
export function useEnvironment(env: Record<string, string>) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
  onTestFinished(() => void vi.unstubAllEnvs())
}

export const driverFor = (address: string) =>
  HARDWARE_DRIVERS.find(({ scheme }) => address.startsWith(scheme))!

/** Opens a device that is closed with the test, and makes it a ring. */
export async function openDevice(
  direction: 'Input' | 'Output',
  address: string,
  { ringSeconds = 20, ...request }: Partial<DeviceRequest> & { ringSeconds?: number } = {},
) {
  const losses: string[] = []
  const device = await driverFor(address)[`open${direction}`]!({
    address,
    frequencyHz: 87_340_000,
    spanHz: 25_000,
    settings: {},
    onLost: (cause) => losses.push(cause.message),
    ...request,
  })
  onTestFinished(() => device.close())
  const ring = SampleRing.holding(ringSeconds, device.format)
  const drain = () => ring.read(new Float32Array(ring.available))
  return { device, ring, losses, drain, start: () => device.start(ring) }
}
