export interface Channel {
  /** As given to `-k`. If two systems share it, the station's own is meant. */
  name: string
  frequencyHz: number
  /** Who used it. */
  note?: string
}
