/** By the name of a pane: its part of the space, on any scale. */
export type Shares = Record<string, number>

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0)

function shownShares(shares: Shares, remembered: Shares): [slot: string, share: number][] {
  const isUsable = (share: unknown) => typeof share === 'number' && share > 0
  return Object.entries(shares)
    .filter(([, share]) => share > 0)
    .map(([slot, share]) => [slot, isUsable(remembered[slot]) ? remembered[slot] : share])
}

/** The panes that are shown, as large as the user has left them. */
export function paneSizes(shares: Shares, remembered: Shares) {
  const shown = shownShares(shares, remembered)
  const total = sum(shown.map(([, share]) => share))
  return shown.map(([slot, share]) => ({ slot, percent: (100 * share) / total }))
}

/** What to remember. It keeps the scale of `shares`, so that a hidden pane comes back as large. */
export function withSizes(shares: Shares, remembered: Shares, percents: number[]): Shares {
  const shown = shownShares(shares, remembered)
  const scale = sum(shown.map(([, share]) => share)) / sum(percents)
  const resized = shown.map(([slot], index) => [slot, percents[index] * scale])
  return { ...remembered, ...Object.fromEntries(resized) }
}
