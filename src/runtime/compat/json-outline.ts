// Release 0.2 remembered the keys that a type had accepted. Messages now state their keys, so an outline stays empty, and
// leaves every object to the exact parser.

/** @deprecated */
export interface Outline {
  readonly root: object;
  room: number;
  hasAny: boolean;
}

/** @deprecated */
export const UNDECIDED = -2;

/** @deprecated */
export function newOutline(): Outline {
  return { root: {}, room: 0, hasAny: false };
}

/** @deprecated */
export function countKeysOfResult(json: unknown, _position: object | undefined, _depthLeft: number): number {
  return typeof json === "object" && json !== null ? UNDECIDED : 0;
}

/** @deprecated */
export function learn(_outline: Outline, _json: unknown, _convert: (json: unknown) => unknown): void {}
