// Prints the median nanoseconds that Ajv, once warm, takes to parse and validate every document of one set.
const fs = require("node:fs");
const path = require("node:path");
const Ajv = require("ajv");

const folder = process.argv[2];
const schema = JSON.parse(fs.readFileSync(path.join(folder, "schema.json"), "utf8"));
const documents = fs.readFileSync(path.join(folder, "instances.jsonl"), "utf8").split("\n").filter(Boolean);

// One of the schemas has patterns that are not valid under the unicode flag.
const validate = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false }).compile(schema);

function passesWithin(seconds) {
  const times = [];
  for (const end = Date.now() + seconds * 1000; Date.now() < end;) {
    const start = process.hrtime.bigint();
    for (const text of documents) {
      if (!validate(JSON.parse(text))) {
        throw new Error(`Ajv refuses a document of ${folder}`);
      }
    }

    times.push(Number(process.hrtime.bigint() - start));
  }

  return times.sort((a, b) => a - b);
}

passesWithin(2);
const times = passesWithin(2);
console.log(times[times.length >> 1]);
