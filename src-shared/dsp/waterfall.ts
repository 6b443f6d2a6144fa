/** How much of the past a waterfall shows, and how finely. */
export const WATERFALL_SECONDS = 8
export const WATERFALL_ROWS_PER_SECOND = 25
