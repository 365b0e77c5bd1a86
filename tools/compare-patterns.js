// Prints generated patterns and texts with the verdicts of Node.js, as JSON Lines, for NodeComparisonTests.
// usage: node tools/compare-patterns.js SEED COUNT [FOLDER OF SCHEMAS]
const fs = require('fs');
const path = require('path');
const vm = require('vm');

let [seed, count] = process.argv.slice(2, 4).map(Number);
const below = n => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n);
const pick = items => items[below(items.length)];
const some = (most, make) => Array.from({ length: below(most + 1) }, make);

const letters = [...'aaaaabbbbAKk1_- \né\u212a\u017f\u0663\u00a0\u2028😀😎', '\ud83d'];
const atoms = String.raw`a a a a b b b K k é 😀 . . \d \D \w \W \s \S \n [ab] [^a] [a-z] [^\W\d] [😀-😎] [] [^] \p{L} \P{Ll} [^\p{Lu}]
  \p{sc=Latin} \u{1F600} \ud83d\ude00 \ud83d \x61 \cJ [\b\-] \1 \1 \2`.split(/\s+/);
const scraps = String.raw`( ) ( ) (?: (?= (?<! (?<n> \k<n> [ ] [^ { } {1} {2,1} {1, - - | * + ?
  ^ $ \ \1 \0 \8 \u \u{ \x \c \b \d \p{L} \p \_ \- a z 0 ,`.split(/\s+/);
const repeat = () => (below(2) ? '' : pick(['*', '+', '?', '{2}', '{0}', '{0,2}', '{2,}', '{1,3}']) + (below(4) ? '' : '?'));

function term(depth) {
  const kind = below(depth > 0 ? 10 : 6);
  return kind < 5 ? pick(atoms) + repeat()
    : kind < 6 ? pick(['^', '$', '\\b', '\\B'])
    : kind < 9 ? `${pick(['(', '(', '(?:'])}${choice(depth - 1)})${repeat()}`
    : `${pick(['(?=', '(?!', '(?<=', '(?<!'])}${choice(depth - 1)})`;
}

const sequence = depth => some(3, () => term(depth)).join('');
const choice = depth => (below(3) ? sequence(depth) : `${sequence(depth)}|${sequence(depth)}`);

function compile(source, flags) {
  try {
    return new RegExp(source, flags);
  } catch {
    return null;
  }
}

// V8 also tries a match from the middle of a surrogate pair, which ECMA-262 does not, so each start is tried by itself.
function search(regex, text) {
  let start = 0;
  for (const character of [...text, '']) {
    regex.lastIndex = start;
    if (regex.test(text)) return true;
    start += character.length;
  }
  return false;
}

const hex = text => Buffer.from(text, 'utf16le').toString('hex');
const context = vm.createContext({});
const run = new vm.Script('work()');

// A pattern of a real schema must load. If it needs the unicode flag off, it is still compared on texts where the flag changes nothing.
function print(source, flags, texts, mustLoad = false) {
  const unicode = compile(source, `uy${flags}`);
  const loose = compile(source, 'y');
  const regex = unicode ?? (mustLoad && !/\\[AZzp]|\[:/.test(source) ? loose : null);
  const verdicts = [];
  context.work = () => texts.filter(text => unicode || !/[\ud800-\udfff]/.test(text)).forEach(text => verdicts.push([hex(text), search(regex, text)]));
  try {
    if (regex) run.runInContext(context, { timeout: 500 });
  } catch {
    // Node.js met a pattern that backtracks without end. The verdicts so far stand.
  }
  const pattern = flags ? `(?${flags}:${source})` : source;
  console.log(JSON.stringify({ pattern: hex(pattern), unicode: !!unicode, loose: !!loose, mustLoad, verdicts }));
}

for (let i = 0; i < count; i++) {
  const texts = Array.from({ length: 12 }, (_, n) => some(7, () => pick(n % 2 ? letters : ['a', 'b'])).join(''));
  const source = below(2) ? `^(?:${choice(3)})$` : choice(3);
  print(source, below(4) ? '' : pick(['i', 'm', 's', 'ims']), texts);
  print(some(6, () => pick(scraps)).join(''), '', texts);
}

const folder = process.argv[4];
const seen = new Set();
for (const name of folder ? fs.readdirSync(folder).sort() : []) {
  const patterns = [];
  const strings = [];
  JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8'), (key, value) => {
    if (key === 'pattern' && typeof value === 'string') patterns.push(value);
    else if (key === 'patternProperties' && value) patterns.push(...Object.keys(value));
    else if (typeof value === 'string' && value.length < 60) strings.push(value, key);
    return value;
  });
  for (const source of patterns.filter(source => !seen.has(source) && seen.add(source))) {
    const words = [...(source.match(/[\w-]+|./gu) ?? []), ...'019azAZ./:', '\n', 'é', '😀'];
    const texts = Array.from({ length: 200 }, (_, n) => (n % 2 ? pick(strings) ?? '' : some(5, () => pick(words)).join('')));
    print(source, '', texts, true);
  }
}
