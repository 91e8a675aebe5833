// Times one library, in a process of its own so that no other shapes its compiled code.
// It is run from target/bench, beside the peers and the generated validator.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

// Ajv and TypeBox bring no email check of their own.
const EMAIL = /^[\w%+-]+(?:\.[\w%+-]+)*@[A-Za-z\d]+(?:[.-][A-Za-z\d]+)*$/;

const libraries = {
  async wireterms() {
    const { User } = await import("./schemas.mjs");
    return (value) => User.safeParse(value).success;
  },
  async zod() {
    const { z } = await import("zod");
    const schema = z.object({
      id: z.string().min(1),
      name: z.string().min(1).max(80),
      email: z.email(),
      age: z.number().int().min(0).max(150),
      tags: z.array(z.string()),
      address: z.object({ city: z.string().min(1), zip: z.string().min(5).max(10) }),
    });
    return (value) => schema.safeParse(value).success;
  },
  async valibot() {
    const v = await import("valibot");
    const schema = v.object({
      id: v.pipe(v.string(), v.minLength(1)),
      name: v.pipe(v.string(), v.minLength(1), v.maxLength(80)),
      email: v.pipe(v.string(), v.email()),
      age: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(150)),
      tags: v.array(v.string()),
      address: v.object({
        city: v.pipe(v.string(), v.minLength(1)),
        zip: v.pipe(v.string(), v.minLength(5), v.maxLength(10)),
      }),
    });
    return (value) => v.safeParse(schema, value).success;
  },
  async vex() {
    const { array, email, gte, int, lte, max, min, num, object, safeParse, str } = await import(
      "@sylphx/vex"
    );
    const parse = safeParse(
      object({
        id: str(min(1)),
        name: str(min(1), max(80)),
        email: str(email),
        age: num(int, gte(0), lte(150)),
        tags: array(str()),
        address: object({ city: str(min(1)), zip: str(min(5), max(10)) }),
      }),
    );
    return (value) => parse(value).success;
  },
  async ajv() {
    const { default: Ajv } = await import("ajv");
    const { User } = JSON.parse(readFileSync("user.json", "utf8")).components.schemas;
    return new Ajv({ formats: { email: EMAIL } }).compile(User);
  },
  async typebox() {
    const { FormatRegistry, Type } = await import("@sinclair/typebox");
    const { TypeCompiler } = await import("@sinclair/typebox/compiler");
    FormatRegistry.Set("email", (text) => EMAIL.test(text));
    const compiled = TypeCompiler.Compile(
      Type.Object({
        id: Type.String({ minLength: 1 }),
        name: Type.String({ minLength: 1, maxLength: 80 }),
        email: Type.String({ format: "email" }),
        age: Type.Integer({ minimum: 0, maximum: 150 }),
        tags: Type.Array(Type.String()),
        address: Type.Object({
          city: Type.String({ minLength: 1 }),
          zip: Type.String({ minLength: 5, maxLength: 10 }),
        }),
      }),
    );
    return (value) => compiled.Check(value);
  },
};

const isValid = await libraries[process.argv[2]]();
const user = (index) => ({
  id: `user_${index}`,
  name: `Name ${index}`,
  email: `name${index}@example.com`,
  age: index % 90,
  tags: ["a", "b", "c"],
  address: { city: "Oslo", zip: `${10000 + index}` },
});
const users = JSON.parse(JSON.stringify(Array.from({ length: 256 }, (_, index) => user(index))));
for (const fault of [
  { id: "" },
  { email: "a" },
  { age: 1.5 },
  { tags: [1] },
  { address: { city: "a", zip: "1" } },
]) {
  assert(!isValid({ ...user(0), ...fault }));
}

function nanosecondsEach(count) {
  let valid = 0;
  const start = performance.now();
  for (let index = 0; index < count; index++) if (isValid(users[index & 255])) valid++;
  const elapsed = performance.now() - start;
  assert.equal(valid, count);
  return (elapsed * 1e6) / count;
}

// The quickest batch is the one that the machine disturbed least.
console.log(Math.min(...Array.from({ length: 12 }, () => nanosecondsEach(100_000))));
