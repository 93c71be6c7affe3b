export type Chunk = string | Uint8Array;

/** The bytes of a file that was written in pieces, since a large one is longer than a string may be. */
export function joined(chunks: readonly Chunk[]): Uint8Array {
  const pieces = chunks.map((chunk) => (typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk));
  const bytes = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}
