// An example of each row of the table "Without the preset" in docs/migrating.md. `ours` is the result with no preset.
import type { Example } from "./exceptions";

export const SCHEMAS = {
  "user.proto": `syntax = "proto3";
    import "google/protobuf/any.proto";
    import "google/protobuf/duration.proto";
    import "google/protobuf/field_mask.proto";
    import "google/protobuf/struct.proto";
    import "google/protobuf/timestamp.proto";
    enum Role { ROLE_GUEST = 0; ROLE_ADMIN = 1; }
    message Point { int32 y = 2; int32 x = 1; }
    message User {
      string name = 1;
      Role role = 2;
      uint64 id = 3;
      Point home = 4;
      repeated string tags = 5;
      map<int32, int32> scores = 6;
      map<bool, string> answers = 7;
      oneof contact { string email = 8; string phone = 9; }
      double weight = 10;
    }
    message Job {
      google.protobuf.Duration timeout = 1;
      google.protobuf.Timestamp start = 2;
      google.protobuf.Any detail = 3;
      google.protobuf.Struct settings = 4;
      repeated google.protobuf.FieldMask masks = 5;
    }`,
  "legacy.proto": `syntax = "proto2";
    import "google/protobuf/descriptor.proto";
    extend google.protobuf.MessageOptions { repeated string owners = 50000; }
    enum Size { SMALL = 1; NONE = 0; }
    message Legacy {
      option (owners) = "ann";
      option (owners) = "bo";
      optional Size size = 1;
      optional int32 limit = 2 [default = 10];
    }`,
  "modern.proto": `edition = "2023";
    message Modern { int32 count = 1; }`,
};

export const DEFAULTS: Example[] = [
  {
    title: "Reader and Writer",
    code: "Point.encode({ x: 1, y: 0 }).finish();",
    peer: "Uint8Array(2) [ 8, 1 ]",
    ours: "<Buffer 08 01>",
  },
  {
    title: "Unknown options",
    options: "paths=source_relative",
    code: "Point.create();",
    peer: "{ y: 0, x: 0 }",
    ours: 'throws unknown option "paths"',
  },
  {
    title: "Presence in editions",
    code: "[Modern.create(), hex(Modern.encode({ count: 0 }))];",
    peer: "[ { count: 0 }, '' ]",
    ours: "[ { count: undefined }, '0800' ]",
  },
  {
    title: "Field order and map entries",
    code: "[hex(Point.encode({ x: 1, y: 2 })), hex(User.encode(User.create({ scores: { 0: 0 } })))];",
    peer: "[ '10020801', '32020800' ]",
    ours: "[ '08011002', '320408001000' ]",
  },
  {
    title: "Values that do not fit",
    code: 'hex(User.encode(User.create({ name: "\\ud800" })));',
    peer: "'0a03efbfbd'",
    ours: "throws at name",
  },
  {
    title: "Values that do not fit",
    code: "User.toJSON(User.create({ id: 1700000000.5 }));",
    peer: "{ id: 1700000001 }",
    ours: "throws at id",
  },
  {
    title: "Several members of a oneof",
    code: 'User.toJSON(User.create({ email: "a", phone: "b" }));',
    peer: "{ email: 'a', phone: 'b' }",
    ours: 'throws more than one member of the oneof "contact"',
  },
  {
    title: "Defaults in proto2",
    code: "Legacy.create().size;",
    peer: "0",
    ours: "1",
  },
  {
    title: "Closed enums",
    code: 'Legacy.decode(bytes("0807")).size;',
    peer: "7",
    ours: "1",
  },
  {
    title: "Duration",
    code: "Job.toJSON(Job.create({ timeout: { seconds: 90 } }));",
    peer: "{ timeout: { seconds: 90 } }",
    ours: "{ timeout: '90s' }",
  },
  {
    title: "Well-known types in JSON",
    code: 'Value.toJSON(Value.wrap("text"));',
    peer: "{ stringValue: 'text' }",
    ours: "'text'",
  },
  {
    title: "FieldMask paths",
    code: 'Job.toJSON(Job.create({ masks: [["homeTown"]] }));',
    peer: "{ masks: [ 'homeTown' ] }",
    ours: "throws is not snake_case",
  },
  {
    title: "UNRECOGNIZED",
    code: "User.toJSON(User.create({ role: -1 }));",
    peer: "{ role: 'UNRECOGNIZED' }",
    ours: "{ role: -1 }",
  },
  {
    title: "UNRECOGNIZED",
    options: "stringEnums=true",
    code: 'roleToNumber("ROLE_OWNER");',
    peer: "-1",
    ours: "throws a value of the enum Role",
  },
  {
    title: "fromJSON refuses what is unclear",
    code: 'Point.fromJSON({ x: "" });',
    peer: "{ y: 0, x: 0 }",
    ours: "throws at x",
  },
  {
    title: "Unsigned Longs",
    options: "forceLong=long,esModuleInterop=true",
    code: 'User.fromJSON({ id: "5" }).id.unsigned;',
    peer: "false",
    ours: "true",
  },
  {
    title: "Unknown fields",
    options: "unknownFields=true",
    code: "Point.fromJSON({});",
    peer: "{ y: 0, x: 0 }",
    ours: "{ y: 0, x: 0, _unknownFields: {} }",
  },
  {
    title: "initializeFieldsAsUndefined",
    options: "initializeFieldsAsUndefined=false",
    code: "[Legacy.create().limit, hex(Legacy.encode({ limit: 10 }))];",
    peer: "[ 10, '' ]",
    ours: "[ undefined, '100a' ]",
  },
];
