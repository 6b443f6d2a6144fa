/** Whether writing failed only because the reader has left, as `head` or a closed terminal does. */
export function isReaderGone(
  { code }: NodeJS.ErrnoException,
  stream: { isTTY?: boolean },
): boolean {
  // From a file, EIO is a failing disk.
  return code === 'EPIPE' || code === 'ECONNRESET' || (code === 'EIO' && stream.isTTY === true)
}
