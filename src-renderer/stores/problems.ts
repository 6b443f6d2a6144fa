import type { CommandName } from '@shared/api/api'
import { messageOf } from '@shared/base/errors'
import { ref } from 'vue'
import { call, type CallArguments } from './connection'

/** The latest failure of something the user did, until it is dismissed. */
export const problem = ref<string>()

/** Runs an action whose failure has no place of its own on the screen. */
export async function attempt<Result>(action: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await action()
  } catch (error) {
    problem.value = messageOf(error)
    return undefined
  }
}

/** Like `call`, but a failure is shown as a notice. */
export function request<Name extends CommandName>(name: Name, ...parameters: CallArguments<Name>) {
  return attempt(() => call(name, ...parameters))
}

/** An action whose failure is shown in its own form, until the action succeeds. */
export function useFormAction<Given extends unknown[]>(
  action: (...given: Given) => Promise<unknown>,
) {
  const failure = ref<string>()
  async function run(...given: Given): Promise<void> {
    try {
      await action(...given)
      failure.value = undefined
    } catch (error) {
      failure.value = messageOf(error)
    }
  }
  return { failure, run }
}
