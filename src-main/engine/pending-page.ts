export interface PendingPage {
  ticket: number
  system: string
  channel: string
  request: object
}

/** Notes one transmission, so that a page that is cut later is sent only as often as it lacks. */
export function countTransmission(page: PendingPage | undefined): void {
  if (!page || !('repeats' in page.request)) return
  const repeats = Number(page.request.repeats)
  if (repeats > 1) page.request = { ...page.request, repeats: repeats - 1 }
}
