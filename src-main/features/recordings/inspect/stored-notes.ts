import { notesSchema, type Note } from '@shared/api/recordings'
import * as z from 'zod'
import { StoredDocument } from '../../../files/store/document'

/** The user's annotations of one recording. They lie in the home folder: an input never changes. */
export class StoredNotes {
  private readonly document: StoredDocument<Record<string, Note[]>>

  constructor(
    private readonly fingerprint: string,
    onProblem: (message: string) => void,
  ) {
    const schema = z.record(z.string(), notesSchema)
    this.document = new StoredDocument({
      name: 'notes',
      version: 1,
      schema,
      fallback: {},
      onProblem,
    })
  }

  read(): Note[] {
    return this.document.read()[this.fingerprint] ?? []
  }

  update(change: (notes: Note[]) => Note[]): Note[] {
    const { fingerprint } = this
    return this.document.update((all) => {
      const notes = change(all[fingerprint] ?? []).sort((a, b) => a.startFrame - b.startFrame)
      return { ...all, [fingerprint]: notes }
    })[fingerprint]
  }
}
