// One test for each file in tests/cases, under that file's name.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as extras from "./additional-properties-with-properties/typescript/default/src/index.js";
import * as contacts from "./anyof-both-match/typescript/default/src/index.js";
import * as comments from "./comment-terminator-in-description/typescript/default/src/index.js";
import * as tides from "./date-time-forms/typescript/default/src/index.js";
import * as mail from "./discriminator-many-to-one/typescript/default/src/index.js";
import * as vessels from "./discriminator-on-parent/typescript/default/src/index.js";
import * as grades from "./enum-symbol-values/typescript/default/src/index.js";
import * as external from "./external-ref/typescript/default/src/index.js";
import * as valves from "./falsy-body/typescript/default/src/index.js";
import * as forms from "./form-nested-values/typescript/default/src/index.js";
import * as exact from "./int64-bigint/typescript/default/src/index.js";
import { Meter as ExactMeter } from "./int64-bigint/typescript/default/src/schemas/index.js";
import * as rounded from "./int64-precision/typescript/default/src/index.js";
import { Meter } from "./int64-precision/typescript/default/src/schemas/index.js";
import {
  baseUrl,
  handleNext,
  lastForm,
  lastRequest,
  replyNext,
  requestCount,
  sameType,
} from "./loopback.js";
import * as ledger from "./media-type-with-quoted-parameter/typescript/default/src/index.js";
import * as unnamed from "./missing-operation-id/typescript/default/src/index.js";
import * as scans from "./multipart-file-array/typescript/default/src/index.js";
import * as parts from "./multipart-json-part/typescript/default/src/index.js";
import * as lantern from "./no-content-response/typescript/default/src/index.js";
import * as locker from "./nullable-vs-optional/typescript/default/src/index.js";
import * as scales from "./number-spelling/typescript/default/src/index.js";
import * as vouchers from "./parameter-body-name-clash/typescript/default/src/index.js";
import * as drawers from "./path-value-escaping/typescript/default/src/index.js";
import * as batch from "./pattern-unicode-classes/typescript/default/src/index.js";
import { Batch } from "./pattern-unicode-classes/typescript/default/src/schemas/index.js";
import * as crates from "./property-case-collision/typescript/default/src/index.js";
import * as shelves from "./query-allow-reserved/typescript/default/src/index.js";
import * as tiles from "./query-array-explode/typescript/default/src/index.js";
import * as safe from "./read-only-write-only/typescript/default/src/index.js";
import { Safe, SafeInput } from "./read-only-write-only/typescript/default/src/schemas/index.js";
import * as recursive from "./recursive-schemas/typescript/default/src/index.js";
import * as visits from "./redirect-as-success/typescript/default/src/index.js";
import * as sign from "./ref-with-siblings/typescript/default/src/index.js";
import { Sign } from "./ref-with-siblings/typescript/default/src/schemas/index.js";
import * as ferries from "./reserved-words/typescript/default/src/index.js";
import * as tallies from "./response-several-media-types/typescript/default/src/index.js";
import * as panel from "./schema-name-not-an-identifier/typescript/default/src/index.js";
import * as prints from "./several-success-codes/typescript/default/src/index.js";
import * as words from "./yaml-boolean-words/typescript/default/src/index.js";

const options = { baseUrl };

test("additional-properties-with-properties", async () => {
  const client = new extras.TallyClient(options);
  const tally: extras.Tally = { heading: "Birds", wrens: 2 };
  assert.deepEqual(await client.saveTally(tally), tally);
  assert.equal(lastRequest().text, '{"heading":"Birds","wrens":2}');
  await assert.rejects(client.saveTally({ heading: "Birds", wrens: "two" }), { path: ["wrens"] });
});

test("anyof-both-match", async () => {
  const client = new contacts.ContactsClient(options);
  await client.save({ radio: 16, flag: "blue" });
  assert.equal(lastRequest().text, '{"radio":16,"flag":"blue"}');
});

test("comment-terminator-in-description", async () => {
  replyNext(200, { schedule: "*/10" });
  assert.deepEqual(await new comments.RuleClient(options).getRule(), { schedule: "*/10" });
});

test("date-time-forms", async () => {
  const at = "2016-12-31t23:59:60.123456789z";
  replyNext(200, { at });
  const tide = await new tides.TidesClient(options).get({ since: "2030-01-31T12:00:00+01:00" });
  assert.equal(tide.at, at);
  assert.equal(lastRequest().url, "/tides?since=2030-01-31T12%3A00%3A00%2B01%3A00");
});

test("discriminator-many-to-one", async () => {
  const all: mail.Mail[] = [{ form: "letter" }, { form: "postcard" }, { form: "parcel", grams: 3 }];
  for (const sent of all) {
    const received = await new mail.MailClient(options).saveMail(sent);
    if (received.form === "parcel") sameType<typeof received, mail.Boxed>(true);
    assert.deepEqual(received, sent);
  }
});

test("discriminator-on-parent", async () => {
  const client = new vessels.VesselsClient(options);
  const barge = { kind: "barge", name: "Ada", tonnage: 40 } as const;
  replyNext(200, barge);
  const vessel = await client.getWithSubtypes();
  assert.equal(vessel.kind === "barge" && vessel.tonnage, 40);
  await client.saveWithSubtypes(vessel);
  assert.deepEqual(JSON.parse(lastRequest().text), barge);
  assert.deepEqual(Object.keys(vessels.endpoints), ["vessels.get", "vessels.save"]);
});

test("enum-symbol-values", async () => {
  const { B, BPlus, BMinus, Star, StarStar, Question, PlusMinus } = grades.Grade;
  const all = [B, BPlus, BMinus, Star, StarStar, Question, PlusMinus];
  assert.deepEqual(all, ["B", "B+", "B-", "*", "**", "?", "±"]);
  for (const grade of all)
    assert.equal(await new grades.GradeClient(options).saveGrade(grade), grade);
});

test("external-ref", async () => {
  sameType<external.Unit, { empty?: external.Weight; laden?: external.Weight }>(true);
  sameType<external.Weight, { amount?: number; unit?: external.Unit2 }>(true);
  replyNext(200, { laden: { amount: 1.5, unit: "tonne" } });
  assert.equal(
    (await new external.UnitClient(options).getUnit()).laden?.unit,
    external.Unit2.Tonne,
  );
});

test("int64-precision: exact with the option", async () => {
  assert.deepEqual(
    [2n ** 63n - 1n, 2n ** 63n, 1].map((ticks) => ExactMeter.is({ ticks })),
    [true, false, false],
  );
  assert.deepEqual(ExactMeter.parse({ ticks: 1 }), { ticks: 1n });
  sameType<exact.Meter, { ticks: bigint }>(true);
  for (const ticks of [9007199254740993n, -(2n ** 63n), 2n ** 63n - 1n, 0n]) {
    assert.deepEqual(await new exact.MeterClient(options).saveMeter({ ticks }), { ticks });
    assert.equal(lastRequest().text, `{"ticks":${ticks}}`);
  }
});

test("int64-precision: an error without it", async () => {
  assert.throws(() => Meter.parse({ ticks: 2 ** 53 }), /int64 = "bigint"/);
  const client = new rounded.MeterClient(options);
  const message = /body\.ticks: .*int64 = "bigint"/;
  replyNext(200, '{"ticks":9007199254740993}');
  await assert.rejects(client.saveMeter({ ticks: 1 }), { _tag: "DecodeError", message });
  const before = requestCount();
  await assert.rejects(client.saveMeter({ ticks: 2 ** 53 }), { _tag: "EncodeError", message });
  assert.equal(requestCount(), before);
  assert.deepEqual(await client.saveMeter({ ticks: 2 ** 53 - 1 }), { ticks: 2 ** 53 - 1 });
});

test("falsy-body", async () => {
  await new valves.ValvesClient(options).limit(null);
  assert.equal(lastRequest().text, "null");
});

test("form-nested-values", async () => {
  await new forms.FormNestedValues(options).crates.pack({
    owner: { name: "a" },
    lines: [{ sku: "b" }],
    tags: ["c", "d"],
    sizes: [1, 2],
    spare: { sku: "e" },
  });
  assert.equal(
    decodeURIComponent(lastRequest().text),
    'owner[name]=a&lines[0][sku]=b&tags=c&tags=d&sizes=1,2&spare={"sku":"e"}',
  );
});

test("media-type-with-quoted-parameter", async () => {
  await new ledger.LedgerClient(options).saveLedger({ total: 3 });
  assert.equal(
    lastRequest().headers["content-type"],
    'application/vnd.ledger+json; layout="two columns"',
  );
  assert.equal(lastRequest().text, '{"total":3}');
});

test("missing-operation-id", async () => {
  const client = new unnamed.MissingOperationId(options);
  const route = async (call: Promise<void>) =>
    call.then(() => `${lastRequest().method} ${lastRequest().url}`);
  assert.equal(await route(client.seedTrays.getSeedTrays()), "GET /seed-trays");
  assert.equal(await route(client.seedTrays.postSeedTrays()), "POST /seed-trays");
  assert.equal(await route(client.seed.getSeedTrays2()), "GET /seed/trays");
});

test("multipart-file-array", async () => {
  const bytes = [new Uint8Array([0, 255, 13, 10, 10]), new Uint8Array([1])] as const;
  await new scans.ScansClient(options).addScans({
    album: "May",
    scans: [new Blob([bytes[0]]), bytes[1]],
  });
  const form = await lastForm();
  assert.equal(form.get("album"), "May");
  const received = form
    .getAll("scans")
    .map(async (file) => new Uint8Array(await (file as File).arrayBuffer()));
  assert.deepEqual(await Promise.all(received), [...bytes]);
});

test("multipart-json-part", async () => {
  await new parts.MultipartJsonPart(options).prints.add({
    caption: "dusk",
    inks: ["a"],
    frame: { width: 2 },
    scan: new Uint8Array([1]),
  });
  const form = await lastForm();
  assert.equal(form.get("caption"), '"dusk"');
  assert.deepEqual([form.get("inks"), form.get("frame")], ['["a"]', '{"width":2}']);
  assert.equal((form.get("scan") as File).type, "image/png");
});

test("no-content-response", async () => {
  const client = new lantern.LanternClient(options);
  assert.equal(await client.removeLantern(), undefined);
  replyNext(403);
  await assert.rejects(client.removeLantern(), {
    name: "ApiError",
    _tag: "Forbidden",
    status: 403,
  });
});

test("nullable-vs-optional", async () => {
  sameType<
    locker.Locker,
    { size: number; holder: string | null; colour?: string; note?: string | null }
  >(true);
  for (const note of [{}, { note: null }, { note: "a" }]) {
    const sent = { size: 1, holder: null, ...note };
    assert.deepEqual(await new locker.LockerClient(options).saveLocker(sent), sent);
    assert.deepEqual(JSON.parse(lastRequest().text), sent);
  }
});

test("number-spelling", async () => {
  const client = new scales.ScalesClient(options);
  replyNext(200, '{"grams":1e3,"drift":3.0000000000000000001,"grade":2.0}');
  assert.deepEqual(await client.get(), { grams: 1000, drift: 3, grade: 2 });
  replyNext(200, '{"grams":9007199254740993.0}');
  await assert.rejects(client.get(), { _tag: "DecodeError", path: ["grams"] });
});

test("parameter-body-name-clash", async () => {
  await new vouchers.VouchersClient(options).renameVoucher("path", { code: "body" }, { code: 7 });
  assert.deepEqual(
    [lastRequest().url, lastRequest().text],
    ["/vouchers/path?code=7", '{"code":"body"}'],
  );
});

test("path-value-escaping", async () => {
  await new drawers.DrawersClient({ baseUrl: `${baseUrl}/a%20b` }).lockDrawer("a/b c?d#e%");
  assert.equal(lastRequest().url, "/a%20b/drawers/a%2Fb%20c%3Fd%23e%25/lock");
});

test("pattern-unicode-classes", async () => {
  assert.deepEqual([Batch.is({ mark: "Öl7" }), Batch.is({ mark: "öl7" })], [true, false]);
  assert.deepEqual(await new batch.BatchClient(options).saveBatch({ mark: "Öl7" }), {
    mark: "Öl7",
  });
});

test("property-case-collision", async () => {
  const sent: crates.Crate = { shelf_code: "a", shelfCode: 1, ShelfCode: true, _shelf_code: 0.5 };
  assert.deepEqual(await new crates.CrateClient(options).saveCrate(sent), sent);
});

test("query-allow-reserved", async () => {
  await new shelves.QueryAllowReserved(options).shelves.find({ raw: "a/b &#", safe: "a/b" });
  assert.equal(lastRequest().url, "/shelves?raw=a/b%20%26%23&safe=a%2Fb");
});

test("query-array-explode", async () => {
  const values = ["a", "b"];
  await new tiles.TilesClient(options).findTiles({ tint: values, bay: values, lane: values });
  assert.equal(lastRequest().url, "/tiles?tint=a,b&bay=a&bay=b&lane=a%7Cb");
});

test("read-only-write-only", async () => {
  const values = [
    { label: "l", pin: "1" },
    { label: "l", serial: "s" },
  ];
  assert.deepEqual(
    [values.map(SafeInput.is), values.map(Safe.is)],
    [
      [true, false],
      [false, true],
    ],
  );
  sameType<safe.SafeInput, { label: string; pin: string }>(true);
  sameType<safe.Safe, { serial: string; label: string }>(true);
  const client = new safe.SafeClient(options);
  replyNext(200, { serial: "s", label: "l" });
  assert.deepEqual(await client.saveSafe({ label: "l", pin: "1" }), { serial: "s", label: "l" });
  await assert.rejects(client.saveSafe({ label: "l", pin: "1" }), { path: ["serial"] });
});

test("recursive-schemas", async () => {
  sameType<recursive.Stage, { followUp?: recursive.Task }>(true);
  const task: recursive.Task = { blockedBy: { stages: [{ followUp: { blockedBy: {} } }] } };
  assert.deepEqual(await new recursive.TaskClient(options).saveTask(task), task);
});

test("redirect-as-success", async () => {
  handleNext((response) => response.writeHead(303, { location: "/in" }).end());
  const { status, headers } = await new visits.VisitsClient(options).begin().withResponse();
  assert.deepEqual([status, headers.get("location")], [303, "/in"]);
});

test("ref-with-siblings", async () => {
  const texts = ["a", "ab", "12345678", "123456789"];
  assert.deepEqual(
    texts.map((short) => Sign.is({ short })),
    [false, true, true, false],
  );
  assert.deepEqual(
    texts.map((long) => Sign.is({ long })),
    [false, true, true, true],
  );
  sameType<sign.Sign, { long?: sign.Caption; short?: sign.Caption }>(true);
  assert.deepEqual(await new sign.SignClient(options).saveSign({ short: "ab" }), { short: "ab" });
});

test("reserved-words", async () => {
  const ferry: ferries.Ferry = {
    class: "a",
    self: "b",
    crate: "c",
    func: "d",
    leg: { from: "e", async: true },
  };
  replyNext(200, ferry);
  assert.deepEqual(
    await new ferries.FerriesClient(options).import({ from: "a", type: "b" }),
    ferry,
  );
  assert.equal(lastRequest().url, "/ferries?from=a&type=b");
});

test("response-several-media-types", async () => {
  const client = new tallies.TalliesClient(options);
  replyNext(200, "sheep\n3\n");
  const response = await client.get({ as: "csv", request: { accept: "text/csv" } }).rawResponse();
  assert.equal(await response.text(), "sheep\n3\n");
  assert.equal(lastRequest().headers.accept, "text/csv");

  replyNext(200, { sheep: 3 });
  const call = client.get();
  assert.deepEqual(await call, { sheep: 3 });
  await assert.rejects(call.rawResponse(), /has been read/);
});

test("schema-name-not-an-identifier", async () => {
  sameType<
    panel.Panel,
    { busy?: panel.Model503; shape?: panel.Model3dShape; trim?: panel.DoorTrimV2 }
  >(true);
  replyNext(200, { busy: { wait: 1 }, shape: { faces: "six" } });
  await assert.rejects(new panel.PanelClient(options).getPanel(), { path: ["shape", "faces"] });
});

test("several-success-codes", async () => {
  const order = async () => {
    const { status, body } = await new prints.PrintsClient(options).orderPrint();
    return status === 200 ? `${body.pages} pages` : status === 202 ? `place ${body.place}` : body;
  };
  replyNext(200, { pages: 2 });
  replyNext(202, { place: 5 });
  assert.deepEqual(
    [await order(), await order(), await order()],
    ["2 pages", "place 5", undefined],
  );
});

test("yaml-boolean-words", async () => {
  type Expected = {
    position?: "on" | "off" | "auto";
    region?: "SE" | "NO" | "DK";
    confirmed?: "yes" | "no" | "y" | "n";
  };
  sameType<words.Switch, Expected>(true);
  await new words.SwitchClient(options).saveSwitch({ position: "off", region: "NO" });
  assert.equal(lastRequest().text, '{"position":"off","region":"NO"}');
});
