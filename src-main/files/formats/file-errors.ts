import type { RecordingField } from '@shared/api/recording-formats'
import { messageOf, UsageError } from '@shared/base/errors'

/** The file does not say something that reading needs, so the user must. */
export class MissingFactsError extends UsageError {
  constructor(
    message: string,
    readonly fields: RecordingField[],
  ) {
    super(message)
  }
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is no folder',
  EEXIST: 'it exists already',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file has reached the largest size allowed',
  EROFS: 'the disk is read-only',
}

/** One line with the file's name and the cause in plain words. */
export function fileError(action: 'read' | 'write', name: string, error: unknown): Error {
  if (error instanceof UsageError) return error
  return new Error(`Cannot ${action} ${name}: ${plainCause(error)}`, { cause: error })
}

export function plainCause(error: unknown): string {
  const cause = CAUSES[(error as NodeJS.ErrnoException | undefined)?.code ?? ''] ?? messageOf(error)
  return cause.replace(/\s+/g, ' ')
}
