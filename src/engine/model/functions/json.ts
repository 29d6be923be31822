import { type FunctionDefinition, optional, repeated, scalar, takes } from './definition'

const { any, text } = takes
const json = any('json')
const values = repeated(optional(any()))
const takesNull = true

const edit = (gives: string, example: string): FunctionDefinition =>
  scalar([json, values], 'text', [`the JSON ${gives}`, example], { takesNull })

export const jsonFunctions = {
  json: scalar([json], 'text', ['the JSON without its spaces', "'[1, 2]'"]),
  json_quote: scalar([any()], 'text', ['the value as JSON', "'hi'"], { takesNull }),
  json_array: scalar([values], 'text', ['a JSON array of the values', '1, 2'], { takesNull }),
  json_object: scalar([values], 'text', ['a JSON object of names and values', "'legs', 4"], { takesNull }),
  json_extract: scalar([json, repeated(text('path'))], 'json', ['the value at a path', "'[5, 6]', '$[1]'"]),
  json_insert: edit('with a value added at a path that had none', "'{}', '$.a', 1"),
  json_replace: edit('with the value at a path replaced', "'[5]', '$[0]', 1"),
  json_set: edit('with a value added or replaced', "'{}', '$.a', 1"),
  json_remove: edit('without the value at a path', "'[5, 6]', '$[0]'"),
  json_patch: scalar([json, any('patch')], 'text', ['one JSON object merged into another', `'{"a": 1}', '{"b": 2}'`]),
  json_type: scalar([json, optional(text('path'))], 'text', ['the kind of a JSON value', "'[5]'"]),
  json_array_length: scalar([json, optional(text('path'))], 'int', ['the number of items in a JSON array', "'[5, 6]'"]),
  json_valid: scalar([json, optional(any('flags'))], 'bool', ['whether the text is JSON', "'[5'"]),
}
