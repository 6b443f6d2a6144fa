import type { Colour } from './plot-types'

export function resolveColour(colour: Colour): string {
  if (!colour.startsWith('--')) return colour
  return getComputedStyle(document.documentElement).getPropertyValue(colour).trim()
}
