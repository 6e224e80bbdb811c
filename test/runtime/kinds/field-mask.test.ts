import { create, toBinary, toJson } from "@bufbuild/protobuf";
import { FieldMaskSchema } from "@bufbuild/protobuf/wkt";
import { formatPaths, parsePaths, readPaths, writePaths } from "../../../src/runtime/kinds/field-mask";
import { LENIENT, readAll, STRICT, toHex, written } from "../helpers";

test.each([[[]], [["user.display_name", "photo"]], [["a_b_c.d2_e"]]])("%j agrees with protobuf-es", (paths) => {
  const mask = create(FieldMaskSchema, { paths });
  const [json, bytes] = [toJson(FieldMaskSchema, mask), toBinary(FieldMaskSchema, mask)];
  expect(formatPaths(paths)).toBe(json);
  expect(parsePaths(json, STRICT)).toEqual(paths);
  expect(written((writer) => writePaths(paths, writer))).toBe(toHex(bytes));
  expect(readAll(bytes, readPaths)).toEqual(paths);
});

test.each(["fooBar", "foo__bar", "foo_3_bar", "foo_", "a,b"])(
  "%s is refused, since it would not parse back",
  (path) => {
    expect(() => formatPaths([path])).toThrow("is not snake_case");
  },
);

test.each([["foo_bar"], [["foo_bar"]], [{ paths: ["foo_bar"] }]])("%j is only for lenient mode", (json) => {
  expect(parsePaths(json, LENIENT)).toEqual(["foo_bar"]);
  expect(() => parsePaths(json, STRICT)).toThrow("expected a FieldMask");
});
