/** For hot loops: Node 20 makes a call of `pow` out of `x ** 2`, which takes ten times as long. */
export const square = (value: number) => value * value
