import { LeadMeter } from '@main/hardware/devices/soapy/lead-meter'
import { describe, expect, it } from 'vitest'

const BLOCK_SECONDS = 0.01

/** An hour of feeding a driver that holds `capacitySeconds`, and whose crystal is `ppm` fast. */
function feed(capacitySeconds: number, ppm: number) {
  const meter = new LeadMeter(0)
  const speed = 1 + ppm * 1e-6
  const seen = { leastLead: Infinity, mostLead: 0, earliest: Infinity, latest: 0 }
  for (let now = 0, written = 0; now < 3600;) {
    while (!meter.mayWrite(now)) now += 0.004
    written += BLOCK_SECONDS
    now = Math.max(now, (written - capacitySeconds) / speed)
    const lateness = meter.add(BLOCK_SECONDS, now) - written / speed
    seen.mostLead = Math.max(seen.mostLead, written - now * speed)
    if (now > 1) seen.leastLead = Math.min(seen.leastLead, written - now * speed)
    seen.earliest = Math.min(seen.earliest, lateness)
    seen.latest = Math.max(seen.latest, lateness)
  }
  return seen
}

describe('LeadMeter', () => {
  it.each([-100, 0, 100])('follows a driver that blocks, %i ppm off', (ppm) => {
    const { leastLead, earliest, latest } = feed(0.25, ppm)
    expect(leastLead).toBeCloseTo(0.25, 3)
    expect(earliest).toBeGreaterThan(-0.001)
    expect(latest).toBeLessThan(0.011)
  })

  it('stays a fraction of a second ahead of a driver that would take 17 s', () => {
    const { leastLead, mostLead, earliest } = feed(16.8, 0)
    expect(leastLead).toBeGreaterThan(0.3)
    expect(mostLead).toBeLessThan(0.42)
    expect(earliest).toBeGreaterThan(-0.001)
  })
})
