import type { Annotation } from '@shared/api/recording-formats'
import { messageOf } from '@shared/base/errors'
import { sum } from '@shared/dsp/sum'
import { basename, dirname, join } from 'node:path'
import * as z from 'zod'
import { findEncoding, valueBytes } from '../encoding'
import { fileError } from '../file-errors'
import { sigmfPair } from '../same-file'
import { openBytes, type ByteSource } from './byte-source'
import type { Container } from './container'
import { SplicedBytes, type Piece } from './spliced-bytes'
import { tarEntries, type TarEntry } from './tar'

const MOST_META_BYTES = 16 << 20

/** A field that reading can do without is dropped if it is wrong. */
const lenient = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined)
/** Some writers put numbers in quotes. */
const number = z.union([z.number(), z.string().min(1).transform(Number).pipe(z.number())])
const count = number.pipe(z.int().min(0))

const captureSchema = z.object({
  'core:sample_start': count.catch(0),
  'core:frequency': lenient(number),
  'core:datetime': lenient(z.string()),
  'core:header_bytes': lenient(count),
})

const annotationSchema = z.object({
  'core:sample_start': count,
  'core:sample_count': lenient(count),
  'core:label': lenient(z.string()),
  'core:comment': lenient(z.string()),
  'core:freq_lower_edge': lenient(number),
  'core:freq_upper_edge': lenient(number),
})

const metaSchema = z.object({
  global: z.object({
    'core:datatype': z.string(),
    'core:sample_rate': number.nullish(),
    'core:num_channels': count.default(1),
    'core:offset': count.catch(0),
    'core:trailing_bytes': count.catch(0),
    'core:dataset': lenient(z.string()),
  }),
  captures: z.array(captureSchema).catch([]),
  annotations: z.array(lenient(annotationSchema)).catch([]),
})

type Meta = z.infer<typeof metaSchema>
type Capture = z.infer<typeof captureSchema> & { startFrame: number }

/** Takes the path of either file. */
export async function readSigmfPair(path: string): Promise<Container> {
  const pair = sigmfPair(path)
  const metaBytes = await openPart(pair.meta, path)
  const size = metaBytes.size ?? MOST_META_BYTES
  const meta = await readMeta(metaBytes, { start: 0, size }).finally(() => metaBytes.close())
  const dataset = meta.global['core:dataset']
  // Only a name is allowed there, so metadata cannot point outside its folder.
  const dataPath = dataset ? join(dirname(path), basename(dataset)) : pair.data
  const bytes = await openPart(dataPath, path)
  return {
    ...(await describe(meta, bytes, { start: 0, size: bytes.size ?? Infinity })),
    dataPath,
    pipe: bytes.pipe,
  }
}

/** Opens the first recording of an archive. */
export async function readSigmfArchive(bytes: ByteSource): Promise<Container> {
  const entries = new Map<string, TarEntry>()
  for await (const entry of tarEntries(bytes)) entries.set(entry.name, entry)
  // macOS adds a hidden companion to each file.
  const isMeta = (name: string) => name.endsWith('.sigmf-meta') && !basename(name).startsWith('._')
  const metas = [...entries.values()].filter(({ name }) => isMeta(name))
  if (metas.length === 0) throw new Error('the archive is cut off or has no .sigmf-meta file')
  const data = entries.get(sigmfPair(metas[0].name).data)
  if (!data) throw new Error(`the archive has no samples for ${metas[0].name}`)

  const size = Math.min(data.size, (bytes.size ?? Infinity) - data.start)
  const container = await describe(await readMeta(bytes, metas[0]), bytes, {
    start: data.start,
    size,
  })
  if (size < data.size) container.warnings.push('The archive is cut off inside its samples.')
  if (metas.length > 1) {
    container.warnings.push(`The archive has ${metas.length} recordings; this is ${metas[0].name}.`)
  }
  return { ...container, name: 'SigMF archive' }
}

async function openPart(path: string, named: string): Promise<ByteSource> {
  try {
    return await openBytes(path)
  } catch (error) {
    if (path === named) throw error
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT'
    if (!isMissing) throw fileError('read', path, error)
    throw new Error(`its other half, ${basename(path)}, is missing`, { cause: error })
  }
}

async function readMeta(bytes: ByteSource, { start, size }: Omit<TarEntry, 'name'>): Promise<Meta> {
  if (size === 0) throw new Error('its SigMF metadata is empty')
  if (size > MOST_META_BYTES) throw new Error('its SigMF metadata is beyond the limit of 16 MiB')
  const stored = await bytes.read(start, size)
  const characterSet = { fffe: 'utf-16le', feff: 'utf-16be' }[stored.toString('hex', 0, 2)]
  let json: unknown
  try {
    json = JSON.parse(new TextDecoder(characterSet).decode(stored))
  } catch (error) {
    throw new Error(`its SigMF metadata is not JSON: ${messageOf(error)}`, { cause: error })
  }
  const { data, error } = metaSchema.safeParse(json)
  if (!data) {
    const field = error.issues[0].path.at(-1) ?? 'global'
    throw new Error(`its SigMF metadata has no valid ${String(field)}`)
  }
  const datatype = data.global['core:datatype']
  if (!findEncoding(datatype)) throw new Error(`"${datatype.slice(0, 40)}" is no SigMF datatype`)
  return data
}

/** The samples between the captures' headers. */
function* piecesOf(captures: Capture[], data: Piece, frameBytes: number): Generator<Piece, void> {
  const end = data.start + data.size
  let start = data.start
  let frame = 0
  for (const capture of captures) {
    const headerBytes = capture['core:header_bytes'] ?? 0
    if (headerBytes === 0) continue
    const size = Math.min((capture.startFrame - frame) * frameBytes, end - start)
    yield { start, size }
    start += size + headerBytes
    frame = capture.startFrame
  }
  yield { start, size: end - start }
}

function retunesOf(captures: Capture[]) {
  const tuned = captures.flatMap(({ startFrame, 'core:frequency': centerHz }) =>
    centerHz && centerHz > 0 ? { startFrame, centerHz } : [],
  )
  return tuned.filter(({ centerHz }, index) => index > 0 && centerHz !== tuned[index - 1].centerHz)
}

async function describe(meta: Meta, bytes: ByteSource, data: Piece): Promise<Container> {
  const { global } = meta
  const captures = meta.captures
    .map((capture) => ({
      ...capture,
      startFrame: Math.max(0, capture['core:sample_start'] - global['core:offset']),
    }))
    .sort((a, b) => a.startFrame - b.startFrame)
  const first = captures.at(0)
  const encoding = findEncoding(global['core:datatype'])
  const channelCount = global['core:num_channels'] * (encoding?.isComplex ? 2 : 1)
  const frameBytes = encoding ? channelCount * valueBytes(encoding) : 0
  const stored = { ...data, size: data.size - global['core:trailing_bytes'] }
  const samples = await SplicedBytes.join(bytes, piecesOf(captures, stored, frameBytes))
  const centerHz = captures.find((capture) => capture['core:frequency'])?.['core:frequency']
  const retunes = retunesOf(captures)
  const byteCount =
    samples.size ??
    Math.max(0, stored.size - sum(captures.map((capture) => capture['core:header_bytes'] ?? 0)))
  return {
    name: 'SigMF',
    samples: { bytes: samples, start: 0, byteCount, encoding, channelCount },
    facts: {
      rateHz: global['core:sample_rate'] ?? undefined,
      centerHz,
      retunes,
      kind: encoding?.isComplex ? 'iq' : 'audio',
      startUtcMs: Date.parse(first?.['core:datetime'] ?? '') || undefined,
    },
    warnings:
      retunes.length > 0
        ? [
            'The frequency changes within the recording. Each page has its own; plots show the first.',
          ]
        : [],
    annotations: meta.annotations.flatMap((stored): Annotation[] => {
      if (!stored) return []
      const annotation = {
        startFrame: Math.max(0, stored['core:sample_start'] - global['core:offset']),
        frameCount: stored['core:sample_count'],
        label: stored['core:label'],
        comment: stored['core:comment'],
        lowerHz: stored['core:freq_lower_edge'],
        upperHz: stored['core:freq_upper_edge'],
      }
      return [annotation]
    }),
  }
}
