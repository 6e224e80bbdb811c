// The range of google.protobuf.Duration, for its native forms.
import { MAX_SECONDS } from "./duration.js";
import type { Time } from "./time.js";

/**
 * Returns the same length of time as a valid Duration, whose nanos are less than a second and have the sign of its
 * seconds. Some writers give -0.5 seconds as -1 second and positive nanos. Throws if it is out of range.
 */
export function checkedDuration(time: Time): Time {
  let seconds = time.seconds + Math.trunc(time.nanos / 1e9);
  let nanos = time.nanos % 1e9;
  if (seconds * nanos < 0) {
    const sign = Math.sign(seconds);
    seconds -= sign;
    nanos += sign * 1e9;
  }
  if (Math.abs(seconds) > MAX_SECONDS) throw new Error(`a Duration holds at most 10,000 years, not ${seconds} seconds`);
  // Adding 0 turns -0 into 0.
  return { seconds: seconds + 0, nanos: nanos + 0 };
}
