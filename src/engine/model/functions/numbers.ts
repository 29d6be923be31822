import { type FunctionDefinition, optional, scalar, takes } from './definition'

const { number, real: double, whole } = takes
const places = optional(whole('places'))

const real = (gives: string, example: string): FunctionDefinition => scalar([double()], 'real', [gives, example])

export const numberFunctions = {
  abs: scalar([number()], 'first', ['the number without its sign', '-4']),
  ceil: scalar([number()], 'rounded', ['the number rounded up to a whole one', '4.2'], { synonyms: ['ceiling'] }),
  floor: scalar([number()], 'rounded', ['the number rounded down to a whole one', '4.8']),
  trunc: scalar([number(), places], 'rounded', ['the number cut off after so many places', '4.567, 1'], {
    synonyms: ['truncate'],
  }),
  round: scalar([number(), places], 'rounded', ['the number rounded to so many places', '4.567, 1']),
  sign: scalar([number()], 'int', ['-1, 0 or 1, for a negative number, zero or a positive one', '-4']),
  mod: scalar([number(), number('divisor')], 'remainder', ['the remainder of a division', '7, 2']),
  pow: scalar([double(), double('exponent')], 'real', ['the number raised to a power', '2, 10'], {
    synonyms: ['power'],
  }),
  sqrt: real('the square root', '81'),
  cbrt: real('the cube root', '27'),
  exp: real('e raised to a power', '1'),
  ln: real('the natural logarithm', '10'),
  log10: real('the logarithm to base 10', '1000'),
  log2: real('the logarithm to base 2', '1024'),
  log: scalar([optional(double('base')), double()], 'real', [
    'the logarithm to a base, which is 10 unless given',
    '2, 8',
  ]),
  degrees: real('an angle in degrees, from radians', 'pi()'),
  radians: real('an angle in radians, from degrees', '180'),
  sin: real('the sine of an angle in radians', '1'),
  cos: real('the cosine of an angle in radians', '1'),
  tan: real('the tangent of an angle in radians', '1'),
  asin: real('the angle in radians that has this sine', '0.5'),
  acos: real('the angle in radians that has this cosine', '0.5'),
  atan: real('the angle in radians that has this tangent', '0.5'),
  atan2: scalar([double('y'), double('x')], 'real', ['the angle in radians of the point (x, y)', '1, 1']),
  sinh: real('the hyperbolic sine', '1'),
  cosh: real('the hyperbolic cosine', '1'),
  tanh: real('the hyperbolic tangent', '1'),
  asinh: real('the inverse hyperbolic sine', '0.5'),
  acosh: real('the inverse hyperbolic cosine', '2'),
  atanh: real('the inverse hyperbolic tangent', '0.5'),
  pi: scalar([], 'real', ['the number π', '']),
  rand: scalar([], 'real', ['a random number from 0 up to 1', ''], { varies: 'random' }),
  random: scalar([], 'int', ['a random int', ''], { varies: 'random' }),
}
