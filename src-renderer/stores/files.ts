// Getting files in and out, the same way in Electron and in a browser.
import { desktop } from './transport'

/** Hands the user a file. Electron and the browser each ask before overwriting. */
export function saveFile(suggestedName: string, contents: Blob | string | Uint8Array): void {
  const part = contents instanceof Uint8Array ? new Uint8Array(contents) : contents
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([part]))
  link.download = suggestedName
  link.click()
  // The download reads the blob some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}

/** Resolves to no files if the user cancels. */
export function pickFiles(options: { accept?: string; multiple?: boolean } = {}): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file' }, options)
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])])
    input.click()
  })
}

/** Paths by which the station can read these files. A browser tells none, so it uploads them. */
export function stationPaths(files: File[]): Promise<string[]> {
  const batch = crypto.randomUUID()
  return Promise.all(files.map((file) => desktop?.pathOf(file) ?? upload(file, batch)))
}

/** Files of one batch land in one folder, which keeps a SigMF pair together. */
async function upload(file: File, batch: string): Promise<string> {
  const address = `/upload/${batch}/${encodeURIComponent(file.name)}${location.search}`
  const response = await fetch(address, { method: 'PUT', body: file })
  const answer = await response.text()
  if (!response.ok) throw new Error(answer)
  return answer
}
