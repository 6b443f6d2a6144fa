const IDLE_CODEBLOCK =
  '3FFFF007 3F007FC0 07FFFFFF 3FE00007 3FFFFFFF 3FFFFE00 3FFFFFF8 00FFFFFF 3803FFFF'

/**
 * One batch as it goes on the air, computed apart from our code: network 2-1-2, FSI 30, batch A
 * at 14:37:24 on the 26th, with "Hello" as message 1 to 0x318E40.
 */
export const WORKED_EXAMPLE = [
  '08888888 2288282A 00A00656 3D2A0CD8 013B4019',
  '318E4E9D 24E188E4 24E188E4 24E188E4 24E188E4',
  '36F8F004 370863D2 04DEDF07 32EB0644 379BEFE2 3C9F2EC0 34F3FD38 1097F7FA 3A629FB7',
  ...Array(15).fill(IDLE_CODEBLOCK),
]
  .flatMap((line) => line.split(' '))
  .map((word) => parseInt(word, 16))
