import { MOST_BATTERY_SAVING } from '@shared/systems/ermes/constants'

export const BATTERY_SAVING_OPTIONS = Array.from(
  { length: MOST_BATTERY_SAVING + 1 },
  (_, level) => ({ value: level, label: level === 0 ? 'Every minute' : `1 min in ${2 ** level}` }),
)
