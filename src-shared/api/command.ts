import type { input, output, ZodType } from 'zod'

/** Something that a window may ask of the station. Its parameters are checked on arrival. */
export interface Command<Schema extends ZodType = ZodType, Result = unknown> {
  schema: Schema
  /** Never set: it only carries the type. */
  result?: Result
}

/** Write `command(schema)`, or `command(schema).returning<Result>()`. */
export function command<Schema extends ZodType>(schema: Schema) {
  const plain: Command<Schema, undefined> = { schema }
  return { ...plain, returning: <Result>(): Command<Schema, Result> => ({ schema }) }
}

export type ParametersOf<Spec extends Command> = input<Spec['schema']>
export type ResultOf<Spec extends Command> =
  Spec extends Command<ZodType, infer Result> ? Result : never

export type Handlers<Specs extends Record<string, Command>> = {
  [Name in keyof Specs]: (
    parameters: output<Specs[Name]['schema']>,
  ) => [ResultOf<Specs[Name]>] extends [undefined]
    ? unknown
    : ResultOf<Specs[Name]> | Promise<ResultOf<Specs[Name]>>
}
