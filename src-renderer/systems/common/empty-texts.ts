export const NO_INPUT = 'Choose an input or open a recording.'

/** Why a plot that needs I/Q is empty. */
export function whyNoIq(inspection: object | undefined): string {
  return inspection ? 'This needs I/Q. Audio has already been through a detector.' : NO_INPUT
}
