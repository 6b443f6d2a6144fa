const PAIR_FILE = /^(.*)\.sigmf-(meta|data)$/i

/**
 * Which of several chosen files to open. Throws if that is half of a SigMF pair, unless the
 * station `seesFolder` and so can find the other half by itself.
 */
export function fileToOpen(names: string[], { seesFolder }: { seesFolder: boolean }): number {
  const index = Math.max(
    0,
    names.findIndex((name) => /\.sigmf-meta$/i.test(name)),
  )
  const [, stem, half] = PAIR_FILE.exec(names[index]) ?? []
  if (seesFolder || stem === undefined) return index
  const other = `${stem}.sigmf-${half.toLowerCase() === 'meta' ? 'data' : 'meta'}`
  // A metadata file may name a data file of any kind.
  if (names.length > 1) return index
  throw new Error(`A SigMF recording is two files. Choose ${names[index]} and ${other} together.`)
}
