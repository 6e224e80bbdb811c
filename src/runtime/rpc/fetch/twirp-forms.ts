// How Twirp spells an error, for its client and its server.
import { type Code, CODES, type ErrorDetail } from "../rpc-error.js";
import { detailsFromJson, detailsToJson } from "./connect-forms.js";

/** The code that a name stands for, or `undefined` if the name is not Twirp's. */
export function codeOfName(name: unknown): Code | undefined {
  switch (name) {
    case "malformed":
      return "invalid_argument";
    case "bad_route":
      return "unimplemented";
    case "dataloss":
      return "data_loss";
    default:
      return CODES.find((code) => code === name);
  }
}

/** `isMalformed` tells that the request could not be decoded. */
export function nameOfCode(code: Code, isMalformed: boolean): string {
  if (isMalformed && code === "invalid_argument") return "malformed";
  return code === "data_loss" ? "dataloss" : code;
}

/** Twirp has no details, but a `meta` of strings. One of them holds the details, in Connect's JSON form. */
export function detailsToMeta(details: readonly ErrorDetail[]): Record<string, string> {
  return details.length === 0 ? {} : { details: JSON.stringify(detailsToJson(details)) };
}

/** Gives none if another server uses that key for something else. */
export function detailsFromMeta(meta: any): ErrorDetail[] {
  try {
    return detailsFromJson(JSON.parse(meta.details));
  } catch {
    return [];
  }
}
