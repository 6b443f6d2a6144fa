type Rgb = [number, number, number]

/** The colour at a position from 0 to 1 along evenly spaced stops. */
export function blend(stops: Rgb[], position: number): Rgb {
  const scaled = Math.min(Math.max(position, 0), 1) * (stops.length - 1)
  const index = Math.min(Math.floor(scaled), stops.length - 2)
  const mix = (part: number) =>
    Math.round(
      stops[index][part] + (stops[index + 1][part] - stops[index][part]) * (scaled - index),
    )
  return [mix(0), mix(1), mix(2)]
}

/** Rises steadily in lightness, so it reads the same to colour-blind eyes and in print. */
const HEAT_STOPS: Rgb[] = [
  [7, 10, 18],
  [24, 38, 86],
  [88, 48, 128],
  [184, 66, 104],
  [245, 140, 52],
  [253, 240, 178],
]

const HEAT_PIXELS = Uint32Array.from({ length: 256 }, (_, step) => {
  const [red, green, blue] = blend(HEAT_STOPS, step / 255)
  return (0xff << 24) | (blue << 16) | (green << 8) | red
})

/** A pixel for an ImageData viewed as Uint32Array, for a strength from 0 to 1. */
export function heatPixel(strength: number): number {
  return HEAT_PIXELS[Math.min(255, Math.max(0, Math.round(strength * 255)))]
}
