import * as v from 'valibot'
import index from '../../../course/course.yaml'
import template from '../../../course/template.sql'
import tables from '../../../course/units/01-tables.yaml'
import rowsAndRelationships from '../../../course/units/02-rows-and-relationships.yaml'
import select from '../../../course/units/03-select.yaml'
import filtering from '../../../course/units/04-filtering.yaml'
import nulls from '../../../course/units/05-null.yaml'
import joins from '../../../course/units/06-joins.yaml'
import outerJoins from '../../../course/units/07-outer-joins.yaml'
import grouping from '../../../course/units/08-grouping.yaml'
import subqueries from '../../../course/units/09-subqueries.yaml'
import setOperations from '../../../course/units/10-set-operations.yaml'
import changingData from '../../../course/units/11-changing-data.yaml'
import constraints from '../../../course/units/12-constraints.yaml'
import changingTables from '../../../course/units/13-changing-tables.yaml'
import views from '../../../course/units/14-views.yaml'
import transactions from '../../../course/units/15-transactions.yaml'
import indexes from '../../../course/units/16-indexes.yaml'
import windows from '../../../course/units/17-windows.yaml'
import splittingATable from '../../../course/units/18-splitting-a-table.yaml'
import { name } from '../http/requests'
import { type CourseFiles, readCourse } from './read-course'

const texts = {
  'course.yaml': index,
  'template.sql': template,
  'units/01-tables.yaml': tables,
  'units/02-rows-and-relationships.yaml': rowsAndRelationships,
  'units/03-select.yaml': select,
  'units/04-filtering.yaml': filtering,
  'units/05-null.yaml': nulls,
  'units/06-joins.yaml': joins,
  'units/07-outer-joins.yaml': outerJoins,
  'units/08-grouping.yaml': grouping,
  'units/09-subqueries.yaml': subqueries,
  'units/10-set-operations.yaml': setOperations,
  'units/11-changing-data.yaml': changingData,
  'units/12-constraints.yaml': constraints,
  'units/13-changing-tables.yaml': changingTables,
  'units/14-views.yaml': views,
  'units/15-transactions.yaml': transactions,
  'units/16-indexes.yaml': indexes,
  'units/17-windows.yaml': windows,
  'units/18-splitting-a-table.yaml': splittingATable,
}

export const builtInSchema = v.object({ name: v.optional(name) })

let course: CourseFiles | undefined

export function builtInCourse(): CourseFiles {
  course ??= readCourse(new Map(Object.entries(texts).map(([path, text]) => [path, new TextEncoder().encode(text)])))
  return course
}
