import { habits } from '../../messages/syntax-habits'
import { type Feature, unsupported } from '../../messages/syntax-unsupported'
import type { Problem } from '../../model/outcome'
import type { Cursor } from './cursor'

/** Matched against the tokens on either side of where the parser stopped, which is marked with `^`. */
type Pattern<T> = readonly [RegExp, T]

const reach = 80

const foreignForms: readonly Pattern<Feature>[] = [
  [/ at \^time zone/, 'timeZones'],
  [/ overlaps \^\(|\^overlaps /, 'overlaps'],
  [/\^\( \+ \)/, 'plusJoin'],
  [/(cross \^|\^outer )apply /, 'lateral'],
  [/ qualify \^|\^qualify /, 'qualify'],
  [/ symmetric \^/, 'symmetric'],
  [/ group by \^all /, 'groupByAll'],
  [/ \* except \( \^/, 'starExcept'],
  [/ [=<>(,]+ \^: \w/, 'variables'],
  [/\^(connect by|start with) | (connect \^by|start \^with) /, 'connectBy'],
]

const slipPatterns: readonly Pattern<keyof typeof habits>[] = [
  [/ minus \^select |\^minus select /, 'minus'],
  [/ not \^= /, 'notEquals'],
  [/ is (not )?(\^(between|in|[<>=]+) |like \^)/, 'isBeforeOperator'],
  [/ = like \^/, 'equalsLike'],
  [/\^(contains|includes|starts|startswith|begins|ends|endswith) /, 'contains'],
  [/ between \S+ \^(,|to|or) | between \( \S+ and \S+ \) \^/, 'between'],
  [/ == \^= /, 'tripleEquals'],
  [/ (where|having|on) \^(and|or) /, 'leadingAnd'],
  [/ from \S+ \^and /, 'andAfterTable'],
  [/ (sort|sorted|ordered) \^by |\^(sort|sorted) by /, 'sortBy'],
  [/\^(de|a)scending /, 'direction'],
  [/ by (desc|asc) \^/, 'directionFirst'],
  [/ count \* \^/, 'callBrackets'],
  [/ select \^unique /, 'selectUnique'],
  [/ select all \^from /, 'selectAll'],
  [/ select \* \^as /, 'starAlias'],
  [/ select \* \^(?!form |fro|frm )\w+ ( |;|where)/, 'missingFrom'],
  [/ as \w+ \^\w+ (\w+ )?from /, 'aliasWithSpace'],
  [/ join \w+ ((?!on )\w+ \^[=.]|(as )?(?!on )\w+ \^\w+ [=.]) /, 'missingOn'],
  [/ join \^on /, 'joinWithoutTable'],
  [/ if \S+ \^[=<>]/, 'ifThen'],
  [/\^\/ \/ /, 'slashComment'],
  [/ (into|update) \^table /, 'needlessTable'],
  [/ delete \^(table \w+|\w+ from) /, 'deleteWhat'],
  [/ update \S+ (\^where|\w+ \^=) /, 'updateOrder'],
  [/ (var)?char \^\d/, 'lengthBrackets'],
  [/ show data \^(from|in|of) \w/, 'showData'],
  [/^ \^from /, 'fromFirst'],
  [/^ \^(where|and|or|order|group|having|limit|join) /, 'strayClause'],
]

/** A phrasing from English, from a programming language or from another dialect. */
export function foreignPhrasing(cursor: Cursor): Problem | undefined {
  const { text, token, previous } = cursor
  const before = previous.kind === 'end' ? '' : text.slice(Math.max(0, token.start - reach), token.start)
  const place = `${spaced(before)} ^${spaced(text.slice(token.start, token.start + reach)).slice(1)}  `
  const feature = foreignForms.find(([pattern]) => pattern.test(place))?.[1]
  if (feature) return unsupported(feature)
  const habit = slipPatterns.find(([pattern]) => pattern.test(place))?.[1]
  return habit && { code: 'syntax_error', message: habits[habit][0], hint: habits[habit][1] }
}

function spaced(text: string): string {
  return (text.toLowerCase().match(/'[^']*'|\w+|[<>=]+|\S/g) ?? [])
    .map((word) => ` ${/^['^]/.test(word) ? '?' : word}`)
    .join('')
}
