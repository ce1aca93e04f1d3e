import { describe, expect, test } from "vitest";
import * as z from "zod";

import { isSecretName } from "@/registry/formwork/lib/form/engine/protocol";
import { formAction, parseFormData } from "@/registry/formwork/lib/form/form-action";

async function parse(shape, body) {
  const { data, errors } = await parseFormData(z.object(shape), new URLSearchParams(body));
  return data ?? { errors };
}

describe("rows", () => {
  const row = z.object({ name: z.string(), on: z.boolean(), tags: z.array(z.string()).optional() });
  const [a, b] = ["a", "b"].map((name) => ({ name, on: false }));

  test.each([
    ["r[][name]=a&r[][name]=b&r[][on]=1", [a, { ...b, on: true }]],
    ["r[][name]=a&r[][on]=1&r[][name]=b", [{ ...a, on: true }, b]],
    ["r[][name]=a&r[][name]=b&r[][on]=0&r[][on]=1", [a, { ...b, on: true }]],
    ["r[][name]=a&r[][name]=b&r[][tags][]=x&r[][tags][]=y", [a, { ...b, tags: ["x", "y"] }]],
    ["r[][name]=a&r[][on]=0&r[][name]=b&r[][on]=0&r[][on]=1", [a, { ...b, on: true }]],
    ["r[][on]=0&r[][on]=1&r[][name]=a&r[][on]=0&r[][name]=b", [{ ...a, on: true }, b]],
    ["r[0][name]=a&r[new1][name]=b", [a, b]],
    ["r[0][name]=a&r[][name]=b", [a, b]],
    ["r.Index=k&r[k].name=a", [a]],
    ["r.0.name=a&$value:r.1.on=null", [a, { name: "", on: false }]],
  ])("%s", async (body, r) => {
    expect(await parse({ r: z.array(row) }, body)).toStrictEqual({ r });
  });

  test("that cannot be told apart are refused", async () => {
    const body = "r[][name]=a&r[][on]=1&r[][on]=1&r[][name]=b&r[][name]=c";
    expect((await parse({ r: z.array(row) }, body)).errors.root).toContain(
      "Number them, as in r[0]",
    );
  });
});

const byKind = z.union([
  z.object({ k: z.literal("b"), v: z.string() }),
  z.object({ k: z.literal("a"), v: z.number() }),
]);
const instant = new Date("2026-03-15T08:30:00Z");

test.each([
  ["p=true&p=false", z.boolean(), true],
  ["p=0&p=on", z.boolean(), true],
  ["p=false&p=true", z.stringbool(), true],
  ["p=foo 1", z.coerce.date().catch(instant), instant],
  ["p=1", z.union([z.literal("all"), z.array(z.int())]), [1]],
  ["p=all", z.union([z.literal("all"), z.array(z.int())]), "all"],
  ["p.user.name=x", z.record(z.string(), z.array(z.string())), { "user.name": ["x"] }],
  ["p=1e3", z.int(), 1000],
  ["p=1e-05", z.number(), 0.00001],
  ["p=-1.5E%2B2", z.number(), -150],
  ["p=2026-03-15 08:30:00", z.date(), instant],
  ["p=2026-03-15 08:30:00 UTC", z.date(), instant],
  ["p=2026-03-15T09:30:00.000000%2B0100", z.date(), instant],
  ["p=2026-03-15 09:30:00%2B01", z.iso.datetime({ offset: true }), "2026-03-15T09:30:00+01:00"],
  ["p=abc", z.int().catch(1), 1],
  ["p=abc", z.coerce.number().catch(1), 1],
  ["p=1&p=2", z.int().catch(1), 1],
  ["p.n=abc", z.object({ n: z.int() }).catch({ n: 1 }), { n: 1 }],
  ["p=1&p=2&p=1", z.set(z.int()), new Set([1, 2])],
  ["p.k=a&p.v=5", byKind, { k: "a", v: 5 }],
  ["p.k=b&p.v=5", byKind, { k: "b", v: "5" }],
  [
    "p.email=&p.phone=555",
    z.union([z.object({ email: z.string() }), z.object({ phone: z.string() })]),
    { phone: "555" },
  ],
  ["p.a.b=1", z.record(z.string(), z.int()), { "a.b": 1 }],
  ["p.1.8=on", z.record(z.string(), z.record(z.string(), z.boolean())), { 1: { 8: true } }],
  ["p.a=1&p.b=x&p.b=y", z.json(), { a: "1", b: ["x", "y"] }],
  ["p.mail=false", z.object({ mail: z.boolean() }).optional(), { mail: false }],
  ["$value:p.mail=false", z.object({ mail: z.boolean() }).optional(), { mail: false }],
  ["$value:p.mail=null", z.object({ mail: z.boolean() }).optional(), undefined],
  ['$value:p="2026-03-15T08:30:00.000Z"', z.date(), instant],
  ["p=", z.coerce.number().or(z.literal("")), ""],
  ["p=a", z.tuple([z.string(), z.int().optional()]), ["a"]],
])("reads %s", async (body, p, expected) => {
  const result = await parse({ p }, body);
  expect(result.errors ?? result.p).toStrictEqual(expected);
});

test.each([
  ["p=abc", z.number("Pages are numbers"), "Pages are numbers"],
  ["p=0x10", z.coerce.number("Pages are numbers"), "Pages are numbers"],
  ["p=abc", z.coerce.boolean().catch(false), "Enter a valid value"],
  ["p=1e999", z.number(), "Enter a number"],
  ["p=1e-999", z.number(), "Enter a number"],
  ["p=a&p.b=c", z.unknown(), "Enter a valid value"],
  ["p.a=1", z.map(z.string(), z.int()).optional(), "Enter a valid value"],
])("refuses %s", async (body, p, message) => {
  expect(await parse({ p }, body)).toEqual({ errors: { p: message } });
});

test("reads a key that has a dot in it", async () => {
  const schema = z.looseObject({ "hub.mode": z.string(), "hub.lease": z.int() });
  const { data } = await parseFormData(schema, new URLSearchParams("hub.mode=on&hub.lease=5"));
  expect(data).toStrictEqual({ "hub.mode": "on", "hub.lease": 5 });
});

test("refuses a computed value whose sources have changed", async () => {
  const shape = { count: z.int(), total: z.int() };
  const page = 'total=20&$computed:total={"count":2,"price":10}';
  expect(await parse(shape, `count=2&${page}`)).toEqual({ count: 2, total: 20 });
  expect((await parse(shape, `count=3&${page}`)).errors.total).toContain("worked out again");
});

describe("secrets", () => {
  test.each("pass1 newpwd oldpass psw pass_confirm accessToken tokens.0 cc.number".split(" "))(
    "%s is one",
    (name) => expect(isSecretName(name)).toBe(true),
  );

  test.each("cc maxTokens tokenLimit max_output_tokens passenger compass".split(" "))(
    "%s is not",
    (name) => expect(isSecretName(name)).toBe(false),
  );

  const names = (text) => text.trim().split(/\s+/);

  test.each(
    names(`
      iban IBAN payeeIban bank.iban_number accountNumber account_no ACCOUNT_NUMBER bankAccount acctNum
      account.number kontonummer routingNumber sortCode sort-code bsb socialSecurityNumber taxId
      socialsecuritynumber nationalInsuranceNumber taxpayerID national_id passportNumber cpf aadhaar
      driversLicenseNumber securityAnswer securityAnswer2 security_question_1_answer mothersMaidenName
      securityQuestions.0.answer seedPhrase seed_words.3 recoveryPhrase recoveryKey mnemonic
    `),
  )("%s is an account, an official number or a way back in", (name) =>
    expect(isSecretName(name)).toBe(true),
  );

  test.each(
    names(`
      كلمة_المرور كلمة_السر heslo noveHeslo adgangskode kodeord passwort neuesKennwort κωδικόςΠρόσβασης
      contrasena contraseña CONTRASEÑA contrasenia clave nuevaClave salasana motDePasse mot_de_passe mdp
      סיסמה पासवर्ड kataSandi parolaDordine パスワード 비밀번호 passord wachtwoord hasło haslo senha
      confirmarSenha novasenha пароль новыйПароль parol lösenord losenord şifre ŞİFRE yeniŞifre parola
      mậtKhẩu mat_khau 密码 确认密码 mima 用户pin
    `),
  )("%s is a password", (name) => expect(isSecretName(name)).toBe(true));

  test.each(
    names(`
      accountName accountType accountId accountNotes bankName bankAccountName seed answer answers.0
      securityQuestion libanon taliban desenhar resenha passport postCode shipping sortOrder routing
      taxRate tax nationality phone.nationalNumber itinerary phrase parole
      parolaChiave palabraClave enclave maxima 名前
    `),
  )("%s is ordinary", (name) => expect(isSecretName(name)).toBe(false));

  test.each([
    ["DE89 3704 0044 0532 0130 00", false],
    ["gb82west12345698765432", false],
    ["NO93-8601-1117-947", false],
    ["DE89 3704 0044 0532 0130 01", true],
    ["Pay to DE89370400440532013000", true],
    ["ab283f1c-7a2e-4b9d-8c41-5e6f7a8b9c0d", true],
  ])("a refused post keeps back an IBAN in any field: %s", async (note, isShown) => {
    const body = new FormData();
    body.set("note", note);
    const { values } = await formAction(z.object({ note: z.string(), n: z.int() }), () => {})(body);
    expect(values).toEqual(isShown ? { note } : {});
  });

  test("a refused post keeps back a card number, and gives back a name declared not secret", async () => {
    const schema = z.object({ pin: z.string(), note: z.string(), n: z.int() });
    const body = new FormData();
    body.set("pin", "Oslo");
    body.set("note", "4242 4242 4242 4242");
    const { values } = await formAction(schema, () => {}, { notSecret: ["pin"] })(body);
    expect(values).toEqual({ pin: "Oslo" });
  });
});
