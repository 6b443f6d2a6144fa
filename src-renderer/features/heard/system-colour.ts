import { systems } from '../../stores/station'

/** The amber series is left out, because amber marks what is tuned or chosen. */
const COLOURS = ['--series-1', '--series-3', '--series-4', '--series-5', '--series-6']

/** The token that marks a system wherever several are shown together. */
export function systemColour(system: string): string {
  const index = systems.value.findIndex(({ name }) => name === system)
  return COLOURS[Math.max(0, index) % COLOURS.length]
}
