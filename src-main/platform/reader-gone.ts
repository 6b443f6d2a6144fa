/** Whether writing failed only because the reader has left, as `head` or a closed terminal does. */
export function isReaderGone({ code }: NodeJS.ErrnoException): boolean {
  return code === 'EPIPE' || code === 'EIO' || code === 'ECONNRESET'
}
