// The made-up messages that the codecs are timed on, as canonical JSON. A fixed seed makes every run the same.
import { WIDE_TYPES } from "../schemas.mjs";
import { times } from "../tools.mjs";

let seed;
function random() {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return seed / 2 ** 32;
}
const below = (limit) => Math.floor(random() * limit);
const pick = (items) => items[below(items.length)];
const phrase = (words, count, separator = " ") => times(count, () => pick(words)).join(separator);

const WORDS = "order invoice shipment account retry cache region user payment timeout queue index west primary".split(
  " ",
);
const LANGUAGES = [
  "заказ счёт доставка учётная запись повтор регион пользователь платёж очередь".split(" "),
  "注文 請求書 配送 アカウント 再試行 地域 利用者 支払い 待ち行列 です。".split(" "),
  "Größe Straße über Bestellung Rechnung Lieferung café déjà résumé naïve und die der".split(" "),
  "thanks 🎉 shipped 🚚 the order is on its way ✅ see you “soon”".split(" "),
];

function event(index) {
  const details = [
    { url: `https://shop.example/${phrase(WORDS, 3, "/")}?page=${index}` },
    { balanceChange: String(below(2e10) - 1e10) },
    { failure: { code: 400 + below(200), reason: phrase(WORDS, 4) } },
  ];
  return {
    id: String(4e14 + below(1e14)),
    timeMicros: String(1.8e15 + below(1e12)),
    source: phrase(WORDS, 2, "-"),
    summary: phrase(WORDS, 3 + below(10)),
    tags: times(1 + below(4), () => pick(WORDS)),
    traceId: String(below(2 ** 52)),
    digest: Buffer.from(times(16, () => below(256))).toString("base64"),
    ...details[index % 3],
  };
}

function uuid() {
  return [8, 4, 4, 4, 12].map((length) => times(length, () => below(16).toString(16)).join("")).join("-");
}

const WIDE_VALUES = {
  string: () => phrase(WORDS, 2),
  int32: () => 1 + below(1e4),
  bool: () => true,
  double: () => (1 + below(1e4)) / 100,
  Part: () => ({ id: 1 + below(100) }),
  "repeated string": () => [pick(WORDS)],
};

function sparseRow() {
  const indexes = times(4, (quarter) => 15 * quarter + below(15));
  return Object.fromEntries(
    indexes.map((index) => [`field${index}`, WIDE_VALUES[WIDE_TYPES[index % WIDE_TYPES.length]]()]),
  );
}

const point = () => ({ x: below(2000) - 1000, y: below(2000) - 1000 });
const entries = (count, make) => Object.fromEntries(times(count, make));

const SAMPLES = {
  small: () => ({
    userId: "1234567890",
    query: "blue running shoes",
    locale: "en-GB",
    includeArchived: true,
    order: "ORDER_NEWEST",
    page: { size: 25, token: "CgYIARAZGAE" },
    minScore: 0.75,
  }),
  events: () => ({ events: times(100, event) }),
  packed: () => ({
    counts: times(1000, () => below(2 ** (1 + below(20)))),
    deltas: times(1000, () => below(2000) - 1000),
    times: times(1000, (index) => String(1.8e12 + index * 1000 + below(1000))),
    values: times(1000, () => random() * 1000),
    embedding: times(1000, () => Math.fround(random() - 0.5)),
    flags: times(1000, () => random() < 0.5),
    hashes: times(1000, () => below(2 ** 32)),
  }),
  maps: () => ({
    labels: entries(50, (index) => [`${pick(WORDS)}.${index}`, phrase(WORDS, 2)]),
    items: entries(100, () => [`sku-${below(1e8)}`, { title: phrase(WORDS, 3), stock: 1 + below(500) }]),
    prices: entries(100, () => [below(5000), (1 + below(1e4)) / 100]),
  }),
  text: () => ({
    title: phrase(LANGUAGES[0], 5),
    paragraphs: times(24, (index) => phrase(LANGUAGES[index % 4], 20 + below(600))),
  }),
  sparse: () => ({ rows: times(100, sparseRow) }),
  embeddings: () => ({
    embeddings: times(4, (index) => ({ index, values: times(1536, () => Math.fround((random() - 0.5) / 8)) })),
  }),
  "small-ints": () => ({ values: times(4000, () => below(128)) }),
  "negative-ints": () => ({ values: times(2000, () => -1 - below(1000)) }),
  "int64-keys": () => ({ byId: entries(200, () => [4e15 + below(1e15), 1 + below(1000)]) }),
  ids: () => ({ ids: times(200, uuid) }),
  chat: () => ({
    lines: times(100, (index) => ({
      author: pick(WORDS),
      text: phrase([...LANGUAGES, WORDS][index % 5], 3 + below(20)),
    })),
  }),
  nested: () => ({ segments: times(500, () => ({ from: point(), to: point() })) }),
  oneof: () => ({ member450: { id: 7, note: "shipped" } }),
};

/** A sample is the same whichever others are made. */
export function sample(name) {
  seed = 1;
  return SAMPLES[name]();
}
