import {
  Edition,
  type FeatureSet,
  FeatureSet_EnumType,
  FeatureSet_FieldPresence,
  FeatureSet_MessageEncoding,
  FeatureSet_RepeatedFieldEncoding,
  FeatureSet_Utf8Validation,
  type FileDescriptorProto,
} from "../../protos/google/protobuf/descriptor.js";
import { SchemaError } from "./model.js";

export const MIN_EDITION = Edition.EDITION_PROTO2;
export const MAX_EDITION = Edition.EDITION_2026;

/** The edition features that affect generated code. */
export interface Features {
  readonly presence: "implicit" | "explicit" | "required";
  readonly closedEnums: boolean;
  readonly packed: boolean;
  readonly verifiesUtf8: boolean;
  readonly delimited: boolean;
}

const PROTO2: Features = {
  presence: "explicit",
  closedEnums: true,
  packed: false,
  verifiesUtf8: false,
  delimited: false,
};
const PROTO3: Features = {
  presence: "implicit",
  closedEnums: false,
  packed: true,
  verifiesUtf8: true,
  delimited: false,
};
/** Editions 2024 and 2026 have the same defaults for these features. */
const EDITION_2023: Features = { ...PROTO3, presence: "explicit" };

const PRESENCES = new Map<FeatureSet_FieldPresence | undefined, Features["presence"]>([
  [FeatureSet_FieldPresence.EXPLICIT, "explicit"],
  [FeatureSet_FieldPresence.IMPLICIT, "implicit"],
  [FeatureSet_FieldPresence.LEGACY_REQUIRED, "required"],
]);

export function fileFeatures(file: FileDescriptorProto): Features {
  if (file.syntax === "proto3") return PROTO3;
  if (!file.syntax || file.syntax === "proto2") return PROTO2;
  const edition = file.edition ?? Edition.EDITION_UNKNOWN;
  if (file.syntax !== "editions" || edition < Edition.EDITION_2023 || edition > MAX_EDITION) {
    throw new SchemaError(`${file.name}: the syntax or edition is not one of proto2, proto3, 2023, 2024 and 2026`);
  }
  return withOverrides(EDITION_2023, file.options?.features);
}

/** Applies the features that a declaration sets to those that it inherits from its parent. */
export function withOverrides(inherited: Features, set: FeatureSet | undefined): Features {
  if (set === undefined) return inherited;
  // A feature that is unset, or has its UNKNOWN value of 0, gives `undefined` and so is inherited.
  const equalsIfSet = <T>(given: T | undefined, value: T): boolean | undefined => given ? given === value : undefined;
  return {
    presence: PRESENCES.get(set.fieldPresence) ?? inherited.presence,
    closedEnums: equalsIfSet(set.enumType, FeatureSet_EnumType.CLOSED) ?? inherited.closedEnums,
    packed: equalsIfSet(set.repeatedFieldEncoding, FeatureSet_RepeatedFieldEncoding.PACKED) ?? inherited.packed,
    verifiesUtf8: equalsIfSet(set.utf8Validation, FeatureSet_Utf8Validation.VERIFY) ?? inherited.verifiesUtf8,
    delimited: equalsIfSet(set.messageEncoding, FeatureSet_MessageEncoding.DELIMITED) ?? inherited.delimited,
  };
}
