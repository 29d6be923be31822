import { optional, repeated, scalar, takes } from './definition'

const { any, bytes, shown, text, whole } = takes
const trimmed = [text(), optional(text('characters'))]
const padded = [text(), whole(), optional(text('fill'))]

export const textFunctions = {
  length: scalar([bytes()], 'int', ['the number of characters', "'table'"], {
    synonyms: ['char_length', 'character_length', 'len'],
  }),
  octet_length: scalar([bytes()], 'int', ['the number of bytes', "'café'"]),
  unicode: scalar([text()], 'int', ['the code of the first character', "'A'"]),
  ascii: scalar([text()], 'int', ['the code of the first character, or 0 if there is none', "'A'"]),
  char: scalar([repeated(optional(whole('code')))], 'text', ['the characters that have these codes', '72, 105'], {
    synonyms: ['chr'],
  }),
  lower: scalar([text()], 'text', ['the text in small letters', "'SQL'"], { synonyms: ['lcase'] }),
  upper: scalar([text()], 'text', ['the text in capitals', "'sql'"], { synonyms: ['ucase'] }),
  initcap: scalar([text()], 'text', ['the text with a capital at the start of each word', "'new york'"]),
  reverse: scalar([text()], 'text', ['the text backwards', "'stressed'"]),
  trim: scalar(trimmed, 'text', ['the text without spaces, or the given characters, at either end', "'  hi  '"], {
    synonyms: ['btrim'],
  }),
  ltrim: scalar(trimmed, 'text', ['the text without spaces, or the given characters, at its start', "'007', '0'"]),
  rtrim: scalar(trimmed, 'text', ['the text without spaces, or the given characters, at its end', "'hi!!', '!'"]),
  substr: scalar(
    [bytes(), whole('start'), optional(whole())],
    'text',
    ['a part, counting from 1', "'database', 5, 4"],
    {
      synonyms: ['substring', 'mid'],
    },
  ),
  left: scalar([text(), whole()], 'text', ['so many characters from the start of the text', "'database', 4"]),
  right: scalar([text(), whole()], 'text', ['so many characters from the end of the text', "'database', 4"]),
  lpad: scalar(padded, 'text', ['the text filled out to a length, on the left', "'7', 3, '0'"]),
  rpad: scalar(padded, 'text', ['the text filled out to a length, on the right', "'7', 3, '0'"]),
  repeat: scalar([text(), whole('times')], 'text', ['the text so many times over', "'ab', 3"]),
  replace: scalar([text(), text('old'), text('new')], 'text', [
    'the text with each old part made new',
    "'a-b', '-', '+'",
  ]),
  translate: scalar([text(), text('from'), text('to')], 'text', [
    'the text with each character of one list changed to its partner in the other',
    "'cab', 'abc', '123'",
  ]),
  instr: scalar([bytes(), bytes('part')], 'int', ['the position of a part in the text, or 0', "'database', 'base'"], {
    synonyms: ['strpos'],
  }),
  locate: scalar([text('part'), text()], 'int', ['the position of a part in the text, or 0', "'base', 'database'"], {
    synonyms: ['charindex'],
  }),
  starts_with: scalar([text(), text('prefix')], 'bool', ['whether the text begins so', "'database', 'data'"]),
  split_part: scalar([text(), text('separator'), whole('position')], 'text', [
    'one of the pieces between separators',
    "'a,b,c', ',', 2",
  ]),
  substring_index: scalar([text(), text('separator'), whole('count')], 'text', [
    'the text up to so many separators, or with a negative count the text after them',
    "'a.b.c', '.', 2",
  ]),
  concat: scalar([repeated(shown())], 'text', ['the values joined as text', "'room ', 101"], { takesNull: true }),
  concat_ws: scalar([text('separator'), repeated(shown())], 'text', ['the values with a separator', "'-', 'a', 'b'"], {
    takesNull: true,
  }),
  printf: scalar(
    [text('format'), repeated(optional(any()))],
    'text',
    [
      'the format with the values in place of its % marks, or for a number and its places that number with commas',
      "'%.2f kg', 4.5",
    ],
    { synonyms: ['format'], takesNull: true },
  ),
  like: scalar([text('pattern'), text(), optional(text('escape'))], 'bool', ['whether LIKE matches', "'d%', 'data'"]),
  glob: scalar([text('pattern'), text()], 'bool', ['whether the text matches a pattern with * and ?', "'d*', 'data'"]),
  hex: scalar([any()], 'text', ['the bytes of the value in hexadecimal', "'Hi'"], { takesNull: true }),
  unhex: scalar([text(), optional(text('ignored'))], 'blob', ['the bytes that hexadecimal text spells', "'00ff'"]),
  quote: scalar([any()], 'text', ['the value written as a literal', "'Hi'"], { takesNull: true }),
  typeof: scalar([any()], 'text', ['the name of the kind of value', '4.5'], { takesNull: true }),
  randomblob: scalar([whole()], 'blob', ['so many random bytes', '4'], { varies: 'random', takesNull: true }),
  zeroblob: scalar([whole()], 'blob', ['so many zero bytes', '4'], { takesNull: true }),
}
