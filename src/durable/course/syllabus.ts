import type { ExerciseKind } from '../../engine/grading/verdict'
import { limits } from '../../engine/model/limits'
import type { ExerciseDraft, Unit, UnitDraft } from '../common/api-types-of-courses'
import type { Denied, Reply } from '../common/reply'
import { OrderedTable } from './ordered-table'
import { areInOrder, isShown } from './schedule'

interface ExerciseFields extends ExerciseDraft {
  readonly kind: ExerciseKind
  /** Counts the changes of how it is marked. An attempt names the edition that judged it. */
  readonly edition: number
  readonly needsRegrade: boolean
}

export type Exercise = ExerciseFields & { readonly id: string }

/** Both lists are in the course's order. */
export interface Contents {
  readonly units: readonly Unit[]
  readonly exercises: readonly Exercise[]
}

export type Order = Readonly<Record<'units' | 'exercises', readonly string[]>>

/** A course's units and exercises. */
export class Syllabus {
  readonly units: OrderedTable<UnitDraft>
  readonly exercises: OrderedTable<ExerciseFields>

  constructor(sql: SqlStorage) {
    this.units = new OrderedTable<UnitDraft>(sql, 'units', {
      title: 'plain',
      text: 'plain',
      opens: 'plain',
      due: 'plain',
      closes: 'plain',
      lateCredit: 'plain',
      draft: 'flag',
    })
    this.exercises = new OrderedTable<ExerciseFields>(sql, 'exercises', {
      title: 'plain',
      prompt: 'plain',
      kind: 'plain',
      unit: 'plain',
      points: 'plain',
      hints: 'list',
      starter: 'plain',
      solution: 'plain',
      datasets: 'list',
      judge: 'plain',
      wrong: 'list',
      edition: 'plain',
      needsRegrade: 'flag',
    })
  }

  contents(): Contents {
    const units = this.units.all()
    const placeOf = ({ unit }: Exercise): number => units.findIndex(({ id }) => id === unit)
    return { units, exercises: this.exercises.all().sort((a, b) => placeOf(a) - placeOf(b)) }
  }

  /** What students may know of. */
  shownContents(): Contents {
    const { units, exercises } = this.contents()
    const hidden = new Set<string | null>(units.filter((unit) => !isShown(unit)).map(({ id }) => id))
    return {
      units: units.filter(({ id }) => !hidden.has(id)),
      exercises: exercises.filter(({ unit }) => !hidden.has(unit)),
    }
  }

  shownExercise(id: string): Exercise | undefined {
    const exercise = this.exercises.get(id)
    return exercise && isShown(this.units.get(exercise.unit)) ? exercise : undefined
  }

  /** Does nothing if the unit is there already. */
  addUnit(id: string, draft: Partial<UnitDraft>): Reply<string> {
    if (this.units.get(id)) return { value: id }
    if (this.units.size() >= limits.units) return { denied: 'too_many_units' }
    if (!areInOrder({ due: null, closes: null, ...draft })) return { denied: 'dates_out_of_order' }
    this.units.add(id, draft)
    return { value: id }
  }

  changeUnit(id: string, changes: Partial<UnitDraft>): Reply<null> {
    const unit = this.units.get(id)
    if (!unit) return { denied: 'unknown_unit' }
    if (!areInOrder({ ...unit, ...changes })) return { denied: 'dates_out_of_order' }
    this.units.change(id, changes)
    return { value: null }
  }

  /** Its exercises stay, in no unit. */
  removeUnit(id: string): Reply<null> {
    const unit = this.units.get(id)
    if (!unit) return { denied: 'unknown_unit' }
    const held = this.exercises.all().filter((exercise) => exercise.unit === id)
    if (held.length > 0 && !isShown(unit)) return { denied: 'unit_in_use' }
    for (const exercise of held) this.exercises.change(exercise.id, { unit: null })
    this.units.remove(id)
    return { value: null }
  }

  addExercise(id: string, exercise: Partial<ExerciseFields>): Denied | undefined {
    if (this.exercises.size() >= limits.exercises) return { denied: 'too_many_exercises' }
    const placed = this.#withUnitId(exercise)
    if ('denied' in placed) return placed
    this.exercises.add(id, placed.value)
    return undefined
  }

  changeExercise(id: string, changes: Partial<ExerciseFields>): Denied | undefined {
    const placed = this.#withUnitId(changes)
    if ('denied' in placed) return placed
    this.exercises.change(id, placed.value)
    return undefined
  }

  reorder({ units, exercises }: Order): Reply<null> {
    if (!units.every((id) => this.units.get(id))) return { denied: 'unknown_unit' }
    if (!exercises.every((id) => this.exercises.get(id))) return { denied: 'unknown_exercise' }
    this.units.reorder(units)
    this.exercises.reorder(exercises)
    return { value: null }
  }

  /** `unit` may be any label: a unit's id, else its title, else the id and title of a new unit. */
  #withUnitId(exercise: Partial<ExerciseFields>): Reply<Partial<ExerciseFields>> {
    const label = exercise.unit
    if (!label) return { value: exercise }
    const known = this.units.get(label) ?? this.units.all().find(({ title }) => title === label)
    const unit = this.addUnit(known?.id ?? label, { title: label })
    return 'denied' in unit ? unit : { value: { ...exercise, unit: unit.value } }
  }
}
