// The host's Headers class is the reference for names and for repeated headers.
import { appendHeader, mediaType, mergeHeaders } from "../../../../src/runtime/rpc/fetch/fetch-headers";

test("repeated headers are joined as Headers joins them", () => {
  const pairs: [string, string][] = [["X-Tag", "a"], ["x-tag", "b"], ["constructor", "c"]];
  const headers = {};
  for (const [name, value] of pairs) appendHeader(headers, name, value);
  expect(headers).toEqual(Object.fromEntries(new Headers(pairs)));
});

test("a later source wins, in whatever case it spells the name", () => {
  expect(mergeHeaders({ Accept: "a", "X-Id": "1" }, undefined, { ACCEPT: "b" })).toEqual({ accept: "b", "x-id": "1" });
});

test("a name may have exactly the characters that Headers allows", () => {
  const succeeds = (run: () => unknown) => {
    try {
      return Boolean(run());
    } catch {
      return false;
    }
  };
  const names = ["", ...Array.from({ length: 256 }, (_, code) => `a${String.fromCharCode(code)}`)];
  expect(names.filter((name) => succeeds(() => mergeHeaders({ [name]: "v" }))))
    .toEqual(names.filter((name) => succeeds(() => new Headers([[name, "v"]]))));
});

test.each(["secret\r\nx-other: 1", "secret\0", "secreté"])("the value %j is refused without being shown", (value) => {
  expect(() => mergeHeaders({ authorization: value }))
    .toThrow(/^the value of the header "authorization" must be printable ASCII text$/);
});

test("a Headers object is refused, since it would look empty", () => {
  expect(() => mergeHeaders(new Headers({ a: "1" }) as never)).toThrow("must be a plain object");
});

// RFC 9110, section 8.3.1, gives these as equivalent.
test.each(["text/html;charset=utf-8", 'Text/HTML;Charset="utf-8"', 'text/html; charset="utf-8"'])(
  "the media type of %s is text/html",
  (value) => expect(mediaType({ "content-type": value })).toBe("text/html"),
);
