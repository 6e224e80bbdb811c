// The rows of the option table that concern services.
import { choices, flag } from "./spec.js";

export const SERVICE_OPTIONS = {
  outputServices: choices(
    { default: ["default"], true: ["default"], none: [], false: [] },
    "default",
    "Which flavours of service code to generate.",
  ),
  outputClientImpl: flag(true, "Generates `FooClientImpl`, which calls an `Rpc`."),
};
