/**
 * The forms that an expression can take, by its type. `{type}` is an operand, `{T}` one of the form's own type, `{X}` one
 * of any single type, and `{a|b}` a choice of words. After ` => ` stands what it means in PostgreSQL, where that has
 * another name for it or the manual lists a difference: `$1` is the first operand or choice, and `?` means no counterpart.
 */
const lines = (text: string) => text.trim().split(/\s*\n\s*/)

const nullIfAny = (call: string) => `case when $1 is not null and $2 is not null then ${call}($1, $2) end`

export const anyType = lines(`
  coalesce({T}, {T})
  coalesce({T}, {spelled})
  ifnull({T}, {T}) => coalesce($1, $2)
  nullif({T}, {T})
  iif({bool}, {T}, {T}) => case when $1 then $2 else $3 end
  case when {bool} then {T} else {T} end
  case when {bool} then {T} end
  case {X} when {X} then {T} else {T} end
  greatest({T}, {T}) => ${nullIfAny('greatest')}
  least({T}, {T}) => ${nullIfAny('least')}
  {likely|unlikely}({T}) => coalesce($2)
  likelihood({T}, 0.5) => coalesce($1)
  (select {T} where t.id > 1)`)

export const forms = {
  int: lines(`
    ({int} {+|-|*|/|%} {int})
    ({int} {+|-|*} {spelled})
    ({int} {&|&} {int})
    ({small} ‖ {small})
    ({small} {<<|>>} {0|1|3})
    (- {int})
    (~ {int})
    abs({int})
    mod({int}, {int})
    ({int} div {int}) => ($1 / $2)
    cast({bool} as int)
    cast({text} as bigint)
    cast({decimal} as bigint) => cast(trunc($1) as bigint)
    cast({real} as bigint) => cast(trunc($1) as bigint)
    ({date} - {date})
    datediff({date}, {date}) => ($1 - $2)
    timestampdiff(hour, {datetime}, {datetime}) => cast(trunc(extract(epoch from $2 - $1) / 3600) as bigint)
    timestampdiff(year, {date}, {date}) => cast(extract(year from age($2, $1)) as bigint)
    {year|quarter|month|day|hour|minute}({datetime}) => cast(extract($1 from $2) as bigint)
    second({time}) => cast(floor(extract(second from $1)) as bigint)
    dayofweek({date}) => cast(extract(dow from $1) + 1 as bigint)
    weekday({date}) => cast(extract(isodow from $1) - 1 as bigint)
    dayofyear({date}) => cast(extract(doy from $1) as bigint)
    unixepoch({date}) => cast(extract(epoch from $1) as bigint)
    (select count(*) from u where u.j {=|<} t.j)
    (select u.j from u where u.id {=|>=} t.id)
    json_array_length(json_array({X}, {X})) => ?
    random() => ?`),
  small: lines(`
    {length|char_length|octet_length|ascii}({text})
    length({blob})
    unicode({text}) => nullif(ascii($1), 0)
    strpos({text}, {text})
    position({text} in {text})
    instr({text}, {text}) => strpos($1, $2)
    locate({text}, {text}) => strpos($2, $1)
    sign({decimal}) => cast(sign($1) as int)
    ({small} {+|-} {small})`),
  real: lines(`
    ({real} {+|-|*} {real})
    ({real} {+|-|*} {small})
    (- {real})
    {abs|round|ceil|floor|trunc}({real})
    cast({int} as double precision)
    cast({text} as double precision)`),
  decimal: lines(`
    ({decimal} {+|-|*|%} {decimal})
    ({decimal} {+|-|*} {small})
    ({small} {+|-|*|%} {decimal})
    (- {decimal})
    {abs|round|ceil|ceiling|floor|trunc}({decimal})
    {round|trunc}({decimal}, {small})
    {round|trunc}({int}, {small})
    mod({decimal}, {decimal})
    cast({decimal} as numeric({8,2|5,0|12,4}))
    cast({int} as numeric)
    cast({text} as numeric)
    coalesce({small}, {decimal})
    extract({year|quarter|month|week|day|dow|isodow|doy|isoyear|decade|century|millennium} from {date})
    extract({year|week|hour|minute|microseconds} from {datetime})
    extract({hour|minute} from {time})
    extract({year|month|day|hour|minute} from {interval})
    (select sum(u.n) from u where u.j = t.j)`),
  approx: lines(`
    ({decimal} / {decimal})
    ({decimal} / {int})
    ({real} / {real})
    ({real} {+|*} {decimal})
    ({approx} * {decimal})
    cast({real} as numeric)
    {sqrt|cbrt|exp|ln|log10|log|degrees|radians|atan|asin|acos|sinh|cosh|tanh|asinh|acosh|atanh}({real})
    {sin|cos|tan}({small})
    log2({decimal}) => log(2, $1)
    log({decimal}, {decimal})
    {pow|power}({real}, {small})
    ({small} ^ {small})
    atan2({small}, {small})
    pi()
    extract({epoch|second|milliseconds} from {datetime})
    extract({epoch|second} from {time})
    extract({epoch|second} from {interval})
    date_part('{year|doy}', {date})
    extract({epoch|day|hour} from {datetime} - {datetime})
    ({datetime} - {datetime}) => cast(extract(epoch from $1 - $2) / 86400 as double precision)
    julianday({date}) => cast(extract(julian from $1) - 0.5 as double precision)
    rand() => ?
    json_extract(json_object('a', {X}), '$.a') => ?
    (json_array({X}) ->> 0) => ?`),
  text: lines(`
    ({text} ‖‖ {text})
    ({text} ‖‖ {shown})
    ({text} ‖‖ {small} {+|*} {small})
    cast({shown} as text)
    cast({text} as varchar({1|3}))
    {upper|lower|initcap|reverse|trim|ltrim|rtrim|btrim}({text})
    {ltrim|rtrim|btrim}({text}, {text})
    trim({leading|trailing|both} {text} from {text})
    substr({text}, {small})
    {substr|substring}({text}, {small}, {small})
    substring({text} from {small} for {small})
    substring({text} from '{a.|[0-9]+|2}')
    {left|right|repeat|lpad|rpad}({text}, {small})
    {lpad|rpad}({text}, {small}, {text})
    {replace|translate}({text}, {text}, {text})
    split_part({text}, {text}, {small})
    substring_index({text}, ',', 2) => array_to_string((string_to_array($1, ','))[1:2], ',')
    concat({text}, {shown}, {shown})
    concat_ws({text}, {text}, {shown}, {text})
    chr({small} + {0|64|1040})
    char(72, 233) => (chr(72) || chr(233))
    format('{%s and %s|%5s/%-4s.|100%% %s%s}', {text}, {int})
    printf('%.2f', {decimal}) => ?
    format({decimal}, 2) => to_char($1, 'FM999,999,999,999,999,990.00')
    to_char({datetime}, '{YYYY-MM-DD HH24:MI:SS|Dy DD Mon YY|Day, FMDDth Month|FMDay FMMonth FMDD|HH12:MI am|IYYY-IW-ID|Q WW DDD D|MONTH mon "at" HH}')
    to_char({date}, 'DD/MM/YYYY')
    to_char({time}, 'HH24:MI')
    to_char({decimal}, '{9,999,990.00|999.9|FM999,999.99|FM9990.00|0000|999|$990.99}')
    to_char({real}, '{0000|FM990.0}')
    to_char({small},  '{00|FM00|9,999|9}')
    date_format({datetime}, '%Y-%m-%d %H:%i') => to_char($1, 'YYYY-MM-DD HH24:MI')
    strftime('%d/%m/%Y', {date}) => to_char($1, 'DD/MM/YYYY')
    dayname({date}) => to_char($1, 'FMDay')
    monthname({date}) => to_char($1, 'FMMonth')
    hex({blob}) => ?
    {quote|typeof|json_quote}({X}) => ?
    timediff({datetime}, {date}) => ?
    {json|json_type}(json_array({X})) => ?
    {json_insert|json_replace|json_set}('[1]', '$[0]', {X}) => ?
    json_remove(json_patch('[]', '[1]'), '$[0]') => ?
    (json_array({X}) -> 0) => ?`),
  bool: lines(`
    ({X} {=|<>|<|<=|>|>=} {X})
    ({X} {=|<|>=} {spelled X})
    ({int} {=|<|>} {decimal})
    ({decimal} {=|<|>} {real})
    ({date} {=|<|>} {datetime})
    ({X} is {not |}distinct from {X})
    ({X} is {not |}null)
    isnull({X}) => ($1 is null)
    ({bool} is {true|false|not true|not false})
    ({X} {not |}between {X} and {X})
    ({X} {not |}in ({X}, {X}, {spelled X}))
    (({X}, {small}) {=|<} ({X}, {small}))
    ({bool} {and|or} {bool})
    (not {bool})
    ({small} {in|= any|> all|<= any|<> all} (select u.j from u))
    ({decimal} {in|> all} (select u.n from u where u.n is not null))
    ({datetime} {in|< any} (select u.d from u))
    exists (select 1 from u where u.s = t.v)
    ({text} {not |}ilike {text} ‖‖ '%' escape '!')
    ({text} ilike '{%É%|_o%|%a_b%|%ПРИВ%}')
    ({text} like '{%,%|_|12|%!%_}' escape '!')
    (repeat({text}, 20) like '%' ‖‖ repeat({text}, 19) ‖‖ '{|%|_%}') => (repeat($1, 20) ilike '%' || repeat($2, 19) || '$3')
    like('1_', {text}) => ($1 like '1_')
    ({text} glob '[a-c]*') => ($1 ~ '^[a-c]')
    glob('*,*', {text}) => ($1 ~ ',')
    ({text} {~|~*|!~} '{^[a-z]+$|^(ab‖b)$|^[A-Z][a-z]* [[:upper:]]|\\d+-\\d|^$|[^[:alpha:] ]|(a‖b),+c?|^.?.$|ë\\s|\\mL|^\\w+$|e$‖^a}')
    ({text} {not |}similar to '{%(a‖é)%|[a-z]+|_b|[0-9]+(-[0-9]+)*|a\\%c}')
    starts_with({text}, {text})
    cast({text} as boolean)
    cast({small} as boolean)
    ({datetime} - {datetime} {<|>} {interval})
    ({date} <= {current_date|now()})
    (current_time is null)
    json_valid({text}) => ?`),
  date: lines(`
    ({date} {+|-} {small})
    ({small} + {date})
    ({date} {+|-} interval '{1 month|1 year|2 weeks}') => cast($1 $2 interval '$3' as date)
    date_add({date}, interval {small} month) => cast($1 + $2 * interval '1 month' as date)
    cast({datetime} as date)
    cast({text} as date)
    date({datetime})
    date({date}, '+1 day') => ($1 + 1)
    last_day({date}) => cast(date_trunc('month', $1) + interval '1 month -1 day' as date)
    make_date(2024, {small}, {small} + {0|28})
    to_date(to_char({date}, '{DD/MM/YYYY|YYYYMMDD|FMDD Mon YYYY|FMMonth DD, YY}'), '$2')
    to_date({text}, 'YYYY-MM-DD')
    str_to_date(to_char({date}, 'DD.MM.YYYY'), '%d.%m.%Y') => $1`),
  datetime: lines(`
    ({datetime} {+|-} {interval})
    ({interval} + {datetime})
    ({date} + {time})
    ({date} + interval '{90 minutes|-1 second}')
    ({datetime} + '{2 hours|1 day}')
    cast({date} as timestamp)
    cast({text} as timestamp)
    cast(cast({datetime} as text) as timestamp)
    coalesce({date}, {datetime})
    date_trunc('{year|quarter|month|week|day|hour|minute|second}', {datetime})
    datetime({date}, '+90 minutes') => ($1 + interval '90 minutes')
    make_timestamp(2023, {small}, 28, {small}, 5, {decimal})
    to_timestamp(to_char({datetime}, 'DD Mon YYYY HH12:MI AM'), 'DD Mon YYYY HH12:MI AM') => date_trunc('minute', $1)`),
  time: lines(`
    ({time} {+|-} {interval})
    cast({datetime} as time)
    cast({interval} as time)
    cast(cast({time} as text) as time)
    time({datetime}) => cast(date_trunc('second', $1) as time)
    make_time({small}, {small}, {decimal})`),
  interval: lines(`
    ({time} - {time})
    ({interval} {+|-} {interval})
    ({interval} {*|/} {small})
    ({0.5|1.25} * {interval})
    (- {interval})
    age({datetime}, {datetime})
    age({date}, {date})
    cast({time} as interval)
    cast({small} ‖‖ ' {days|months|hours 5 min}' as interval)
    cast(cast({interval} as text) as interval)`),
  blob: lines(`
    ({blob} ‖‖ {blob})
    substr({blob}, {1|2}, {0|1})
    cast({text} as bytea)
    unhex('00ff') => cast('\\x00ff' as bytea)
    {randomblob|zeroblob}({small}) => ?`),
}

/** Over the rows of a group. Each of the first list can also be given a window. */
export const summaries = lines(`
  count({X})
  count(*) filter (where {bool})
  {sum|avg|min|max}({int})
  {sum|avg|min|max}({decimal})
  {sum|avg}({real})
  {sum|avg|max}({interval})
  {min|max}({text})
  {min|max}({datetime})
  {min|max}({time})
  {bool_and|bool_or|every}({bool})
  {variance|var_samp|var_pop|stddev|stddev_samp|stddev_pop}({decimal})
  total({decimal}) => ?
  json_group_array({X}) => ?
  json_group_object('k', {X}) => ?`)

export const groupSummaries = lines(`
  count(distinct {X})
  count(distinct {X}, {text}) => count(distinct ($1, $2)) filter (where $1 is not null and $2 is not null)
  sum(distinct {small})
  string_agg({text}, {text} order by id)
  group_concat({shown} order by id) => string_agg(cast($1 as text), ',' order by id)
  percentile_cont({0|0.25|0.5|1}) within group (order by {decimal}{| desc})
  percentile_disc({0|0.3|0.5|1}) within group (order by {X}{| desc})
  upper(max({text}))
  round(avg({small}), 2)
  (sum({decimal}) * {2|1.5} - min({decimal}))
  (select count(*) from u where u.j < max(t.j))
  reverse(cast(count(*) * 10 as text))
  age(max({datetime}), min({datetime}))`)

export const windowCalls = lines(`
  {row_number|rank|dense_rank|percent_rank|cume_dist}()
  ntile({1|3})
  {lag|lead|first_value|last_value}({X})
  {lag|lead}({X}, {small}, {X})
  nth_value({X}, 2)`)

export const windows = lines(`
  (order by id)
  (partition by {X} order by id desc)
  (order by id rows between 1 preceding and 1 following)`)

/** `{summary}` and `{window}` are calls of those kinds. A query whose order matters ends in `-- ordered`. */
export const queries = lines(`
  select id from t where {bool}
  select distinct {X} from t
  select id from t order by {X} {asc|desc} nulls {first|last}, id -- ordered
  select id from t order by {X} nulls last fetch first {1|2} rows with ties
  select count(*) from t group by {X}
  select {summary} from t
  select b, {summary} from t group by b
  select b, grouping(b), {summary} from t group by rollup (b)
  select b from t group by b having {summary} is not null and count(*) > '1'
  select b, count(*) from t group by b order by count desc, b nulls first -- ordered
  select id, {window} from t
  select id, initcap(lag({text}) over (order by id)) from t
  select b, sum(count(*)) over (order by b nulls first), lower(max({text})) from t group by b
  select id, count(*) over (order by {decimal} nulls first range between 0.1 preceding and 14 following) from t
  select id, count(*) over (order by {datetime} nulls first range interval '30 days' preceding) from t
  select {X} from t {union|union all|intersect|except|intersect all|except all} select {X} from t where id > 2
  select {small} from t union select {decimal} from t intersect select {decimal} from t
  select {date} from t union all select {spelled date}
  select x from (select {X} as x, id from t) q where x = (select {X} from t where id = 1)
  with q as (select id, {decimal} as x from t) select id, x * 2, sum(x) over (order by id) from q
  with recursive q (k, x) as (select 1, cast({0.5|1} as numeric) union all select k + 1, x * 1.5 from q where k < 4) select x from q
  select * from t {join|left join|full join} u using ({j|n|d})
  select t.id, u.id from t {join|left join|right join} u on u.j {=|<} t.j
  select a.id, u.id from t a, t right join u on u.id = t.id where a.id = 1
  select x from (values ({2|'3'}), ({2.50|null})) q (x)`)
