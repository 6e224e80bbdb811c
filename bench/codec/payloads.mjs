// The messages that the codecs are timed on, as canonical JSON. A fixed seed makes every run the same.

let seed = 1;
function random() {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return seed / 2 ** 32;
}
const below = (limit) => Math.floor(random() * limit);
const pick = (items) => items[below(items.length)];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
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

/** `wide` marks those with 64-bit fields, which are also timed as bigints. */
export const PAYLOADS = [
  {
    name: "small",
    type: "Request",
    wide: true,
    json: {
      userId: "1234567890",
      query: "blue running shoes",
      locale: "en-GB",
      includeArchived: true,
      order: "ORDER_NEWEST",
      page: { size: 25, token: "CgYIARAZGAE" },
      minScore: 0.75,
    },
  },
  { name: "events", type: "Events", wide: true, json: { events: times(100, event) } },
  {
    name: "packed",
    type: "Series",
    wide: true,
    json: {
      counts: times(1000, () => below(2 ** (1 + below(20)))),
      deltas: times(1000, () => below(2000) - 1000),
      times: times(1000, (index) => String(1.8e12 + index * 1000 + below(1000))),
      values: times(1000, () => random() * 1000),
      embedding: times(1000, () => Math.fround(random() - 0.5)),
      flags: times(1000, () => random() < 0.5),
      hashes: times(1000, () => below(2 ** 32)),
    },
  },
  {
    name: "maps",
    type: "Inventory",
    json: {
      labels: Object.fromEntries(times(50, (index) => [`${pick(WORDS)}.${index}`, phrase(WORDS, 2)])),
      items: Object.fromEntries(
        times(100, () => [`sku-${below(1e8)}`, { title: phrase(WORDS, 3), stock: 1 + below(500) }]),
      ),
      prices: Object.fromEntries(times(100, () => [below(5000), (1 + below(1e4)) / 100])),
    },
  },
  {
    name: "text",
    type: "Document",
    json: {
      title: phrase(LANGUAGES[0], 5),
      paragraphs: times(24, (index) => phrase(LANGUAGES[index % 4], 20 + below(600))),
    },
  },
  // protoc supplies this one: descriptor.proto itself, with source info.
  { name: "descriptor", type: "FileDescriptorSet" },
];
