// The refused pairs that ts-proto takes, and what becomes of each under `lenientOptions`.
import type { Conflict } from "./rule-types.js";
import type { OptionName, Options } from "./table.js";

/** The option of a pair that gives way. It is turned off, or loses only the value that clashes. */
export interface Concession {
  readonly option: OptionName;
  readonly spellings: readonly string[];
  /** ts-proto ignores the option. Otherwise it writes code for it that does not compile, if there is a service. */
  readonly isIgnored: boolean;
}

export function concessionFor({ between }: Conflict, options: Options): Concession | undefined {
  const [first, second] = between;
  if (first === "onlyTypes") return { option: second, spellings: ["false"], isIgnored: true };
  if (between.includes("useJsonWireFormat")) {
    return { option: "useJsonWireFormat", spellings: ["false"], isIgnored: true };
  }
  const client = options.outputClientImpl;
  if (first === "outputClientImpl" && (client === "binary" || client === "grpc-web")) {
    if (second === "outputEncodeMethods") return { option: first, spellings: ["false"], isIgnored: false };
    if (second === "context") return { option: second, spellings: ["false"], isIgnored: false };
  }
  if (first === "outputServices" && second === "outputEncodeMethods") {
    const dropped = options.outputServices.has("grpc-js") ? "grpc-js" : "generic-definitions";
    const rest = [...options.outputServices].filter((flavour) => flavour !== dropped);
    return { option: first, spellings: rest.length > 0 ? rest : ["none"], isIgnored: false };
  }
  return undefined;
}

/**
 * Whether ts-proto ignores `useJsonWireFormat`. It needs `onlyTypes` there, or all that `onlyTypes` stands for, which
 * includes an explicit `outputClientImpl=false`.
 */
export function ignoresJsonWireFormat(options: Options, givenClient: readonly string[] | undefined): boolean {
  return options.useJsonWireFormat && !options.onlyTypes && givenClient?.[0] !== "false";
}
