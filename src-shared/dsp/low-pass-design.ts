import { requirePositive } from './signal'

export interface LowPassSpec {
  /** The response is flat up to here. */
  passHz: number
  /** The response is down by `attenuationDb` from here on. */
  stopHz: number
  /** 60 dB unless given. */
  attenuationDb?: number
}

export interface ImpulseResponse {
  /** The response is centred on time 0 and is zero beyond half of this. */
  durationSeconds: number
  /** Has unit area, so taps at a given rate are `at(time) / rateHz`. */
  at(timeSeconds: number): number
}

/** A Kaiser-windowed sinc in continuous time, which can be sampled at any rate and phase. */
export function designLowPass(spec: LowPassSpec): ImpulseResponse {
  const { passHz, stopHz, attenuationDb = 60 } = spec
  requirePositive('The pass band', passHz)
  requirePositive('The distance from pass band to stop band', stopHz - passHz)
  const durationSeconds = (attenuationDb - 7.95) / (14.36 * (stopHz - passHz))
  const beta = kaiserBeta(attenuationDb)
  const peak = besselI0(beta)
  const bandwidthHz = passHz + stopHz
  return {
    durationSeconds,
    at(timeSeconds) {
      const position = (2 * timeSeconds) / durationSeconds
      if (Math.abs(position) > 1) return 0
      const window = besselI0(beta * Math.sqrt(1 - position * position)) / peak
      return bandwidthHz * sinc(bandwidthHz * timeSeconds) * window
    },
  }
}

function kaiserBeta(attenuationDb: number): number {
  if (attenuationDb > 50) return 0.1102 * (attenuationDb - 8.7)
  const excessDb = Math.max(0, attenuationDb - 21)
  return 0.5842 * excessDb ** 0.4 + 0.07886 * excessDb
}

function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x)
}

function besselI0(x: number): number {
  let sum = 1
  for (let k = 1, term = 1; term > 1e-10 * sum; k++) {
    term *= (x * x) / (4 * k * k)
    sum += term
  }
  return sum
}
