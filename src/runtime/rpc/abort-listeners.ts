// Lets any number of calls wait on one signal. Node warns of a leak when a signal has more than ten listeners.
import type { Signal } from "./rpc.js";

interface SharedListener {
  readonly callbacks: Set<() => void>;
  readonly dispatch: () => void;
}

const listeners = /* @__PURE__ */ new WeakMap<Signal, SharedListener>();

/** Like `addEventListener`, but all the callbacks of one signal share one listener. */
export function addAbortListener(signal: Signal, callback: () => void): void {
  let listener = listeners.get(signal);
  if (listener === undefined) {
    const callbacks = new Set<() => void>();
    listener = { callbacks, dispatch: () => callbacks.forEach((each) => each()) };
    listeners.set(signal, listener);
    signal.addEventListener("abort", listener.dispatch);
  }
  listener.callbacks.add(callback);
}

/** Undoes `addAbortListener`. The shared listener goes with the last callback. */
export function removeAbortListener(signal: Signal, callback: () => void): void {
  const listener = listeners.get(signal);
  if (!listener?.callbacks.delete(callback) || listener.callbacks.size > 0) return;
  listeners.delete(signal);
  signal.removeEventListener("abort", listener.dispatch);
}
