// An example of each entry under "What still differs" in docs/migrating.md, for the schemas in defaults.ts and those below.

export interface Example {
  title: string;
  options?: string;
  /** "ts" if the outcome is whether the code compiles. */
  language?: string;
  /** The one generated file whose exports the code uses. */
  file?: string;
  /** Its last line is the result. */
  code: string;
  peer: string;
  ours: string;
}

export const EXTRA_SCHEMAS = {
  "extra.proto": `syntax = "proto3";
    import "google/protobuf/field_mask.proto";
    import "google/protobuf/struct.proto";
    import "google/protobuf/wrappers.proto";
    message Extra {
      google.protobuf.Value any = 1;
      map<string, google.protobuf.FieldMask> masks = 2;
      google.protobuf.Int32Value count = 3;
      Extra next = 4;
    }
    enum State { ACTIVE = 0; BANNED = -1; }`,
  "blob.proto": 'syntax = "proto2"; message Blob { optional bytes data = 1 [default = "ab"]; }',
};

export const EXCEPTIONS: Example[] = [
  {
    title: "Values of the wrong kind",
    code: 'Point.fromJSON({ x: "five" });',
    peer: "{ y: 0, x: NaN }",
    ours: "throws at x",
  },
  {
    title: "Missing fields",
    code: "User.decode(User.encode({ ...User.create(), name: undefined }).finish()).name;",
    peer: "'undefined'",
    ours: "''",
  },
  {
    title: "A Date in a Struct",
    code: "Job.decode(Job.encode(Job.create({ settings: { at: new Date(0) } })).finish()).settings;",
    peer: "{ at: {} }",
    ours: "{ at: '1970-01-01T00:00:00.000Z' }",
  },
  {
    title: "Fields that come twice",
    code: 'User.decode(bytes("22020801 22021002")).home;',
    peer: "{ y: 2, x: 0 }",
    ours: "{ y: 2, x: 1 }",
  },
  {
    title: "Two members of a union",
    options: "oneof=unions",
    code: 'User.fromJSON({ email: "a", phone: "b" }).contact;',
    peer: "{ '$case': 'email', email: 'a' }",
    ours: "throws more than one member",
  },
  {
    title: "Negative zero",
    code: "User.decode(User.encode(User.create({ weight: -0 })).finish()).weight;",
    peer: "0",
    ours: "-0",
  },
  {
    title: "Unknown enum numbers",
    code:
      '[User.toJSON(User.create({ role: 7 })), User.fromJSON({ role: 7 }).role, User.fromJSON({ role: "NEW" }).role];',
    peer: "[ { role: 'UNRECOGNIZED' }, -1, -1 ]",
    ours: "[ { role: 7 }, 7, -1 ]",
  },
  { title: "An enum with a value of -1", code: 'stateFromJSON("TRIAL");', peer: "-1", ours: "-2" },
  { title: "A null Value", code: "Extra.fromJSON({ any: null }).any;", peer: "undefined", ours: "null" },
  {
    title: "An Any with `@type`",
    code: 'Job.fromJSON({ detail: { "@type": "type.googleapis.com/Point", x: 1 } }).detail.typeUrl;',
    peer: "''",
    ours: "'type.googleapis.com/Point'",
  },
  {
    title: "FieldMask paths",
    code: 'Job.toJSON(Job.create({ masks: [["line_1"]] }));',
    peer: "{ masks: [ 'line1' ] }",
    ours: "throws is not snake_case",
  },
  { title: "Declared defaults", code: "Blob.create().data.length;", peer: "0", ours: "2" },
  {
    title: "Large unsigned Longs",
    options: "forceLong=long,esModuleInterop=true",
    code: 'User.fromJSON({ id: "18446744073709551615" }).id.toString();',
    peer: "'-1'",
    ours: "'18446744073709551615'",
  },
  {
    title: "Unknown fields in copies",
    options: "unknownFields=true",
    code: 'hex(Point.encode(Point.fromPartial(Point.decode(bytes("1805")))));',
    peer: "''",
    ours: "'1805'",
  },
  {
    title: "useDate=string",
    options: "useDate=string",
    code: 'Job.decode(bytes("120510959aef3a")).start;',
    peer: "'1970-01-01T00:00:00.123Z'",
    ours: "'1970-01-01T00:00:00.123456789Z'",
  },
  {
    title: "useNullAsOptional",
    options: "useNullAsOptional=true",
    code: "Job.decode(Job.encode(Job.create({ settings: { retries: 3 } })).finish()).settings;",
    peer: "{}",
    ours: "{ retries: 3 }",
  },
  {
    title: "usePrototypeForDefaults",
    options: "usePrototypeForDefaults=true",
    code: 'Object.keys(User.decode(bytes("2a0161")));',
    peer: "[]",
    ours: "[ 'tags' ]",
  },
  {
    title: "Wrappers at zero",
    options: "noDefaultsForOptionals=true",
    code: 'Extra.decode(bytes("1a00")).count;',
    peer: "undefined",
    ours: "0",
  },
  {
    title: "outputSchema",
    options: "outputSchema=true",
    file: "legacy",
    code: "protoMetadata.options.messages.Legacy.options.owners;",
    peer: "'ann'",
    ours: "[ 'ann', 'bo' ]",
  },
  {
    title: "Dates before 1970",
    code: "Timestamp.decode(Job.encode(Job.create({ start: new Date(-1500) })).finish().subarray(2));",
    peer: "{ seconds: -1, nanos: -500000000 }",
    ours: "{ seconds: -2, nanos: 500000000 }",
  },
  {
    title: "Durations beyond 10,000 years",
    options: "useDuration=string",
    code: "Job.toJSON(Job.create({ timeout: { seconds: 315576000001 } }));",
    peer: "{ timeout: '315576000001s' }",
    ours: "throws at most 10,000 years",
  },
  {
    title: "Well-known types in maps",
    code: 'Extra.toJSON(Extra.create({ masks: { k: ["a_b"] } }));',
    peer: "{ masks: { k: [ 'a_b' ] } }",
    ours: "{ masks: { k: 'aB' } }",
  },
  {
    title: "Internals in JSON",
    code: "JSON.stringify(User.toJSON(User.create({ weight: Long.ONE })));",
    peer: '\'{"weight":{"low":1,"high":0,"unsigned":false}}\'',
    ours: "'{\"weight\":1}'",
  },
  {
    title: "Malformed input",
    code: 'User.decode(bytes("0a01ff")).name === "\\ufffd";',
    peer: "true",
    ours: "throws UTF-8",
  },
  {
    title: "Deep nesting",
    code: "const cycle = Extra.create();\ncycle.next = cycle;\nExtra.toJSON(cycle);",
    peer: "throws call stack",
    ours: "throws recursion limit of 100",
  },
  {
    title: "Replacing a method",
    code: 'Point.toJSON = () => "patched";\nUser.toJSON(User.create({ home: { x: 1 } }));',
    peer: "{ home: 'patched' }",
    ours: "{ home: { x: 1 } }",
  },
  {
    title: "Zeros in well-known types",
    options: "noDefaultsForOptionals=true",
    code: "hex(Job.encode(Job.create({ start: new Date(1000) })));",
    peer: "'120408011000'",
    ours: "'12020801'",
  },
  {
    title: "A partial Map is a Map",
    language: "ts",
    code: "User.create({ answers: {} });",
    peer: "compiles",
    ours: "does not compile",
  },
  {
    title: "Lists of readonly lists",
    options: "useReadonlyTypes=true",
    language: "ts",
    code: 'Job.create().masks[0]?.push("name");',
    peer: "compiles",
    ours: "does not compile",
  },
];
