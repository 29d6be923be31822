import { describe, expect, test } from 'vitest'
import { eventually, expectAccessible, openWith, skipBrowser, useBrowser } from '../support/browser'

const app = useBrowser()
const shop = `
  create table Makers (code text primary key, name text not null);
  create table "Stock items" (id serial primary key, label text, price decimal check (price > 0), made date,
    maker text references Makers (code));
  insert into Makers values ('o''b x', 'First'), ('o''b', 'Second');
  insert into "Stock items" (label, price, made, maker)
    values ('Tea', 10.50, '2026-01-31', 'o''b'), ('100% jam', 9.00, '2025-05-01', null), ('100 buns', 2.25, null, null)`

const button = (page, name) => page.getByRole('button', { name, exact: true })
const cell = (page, name) => page.getByRole('gridcell', { name, exact: true })
const lastCommand = (page) => page.getByRole('region', { name: 'Last command' })
const column = (page, number) => page.getByRole('grid').locator(`td:nth-child(${number})`).allTextContents()

async function openTable(script, name) {
  const { page, project } = await openWith(app, script)
  await button(page, `Open ${name} at full size`).click()
  await page.getByRole('grid', { name: `Rows of ${name}` }).waitFor()
  return { page, project }
}

describe.skipIf(skipBrowser)('the data view', () => {
  test('a cell is edited, a row added and a row deleted, each by a command that is shown and can be undone', async () => {
    const { page, project } = await openTable(shop, 'Stock items')
    const everything = () => project.values('select * from "Stock items"')
    const before = await everything()
    await cell(page, 'Tea').dblclick()
    await page.keyboard.type("It's'); drop table Makers; --\n")
    await lastCommand(page)
      .getByText(`UPDATE "Stock items" SET label = 'It''s''); drop table Makers; --' WHERE id = 1;`)
      .waitFor()
    await cell(page, "It's'); drop table Makers; --").waitFor()

    await page.keyboard.press('ArrowRight')
    await page.keyboard.press('Enter')
    await page.getByLabel('New value of price').fill('-1')
    await page.keyboard.press('Enter')
    await lastCommand(page)
      .getByText(/^Error/)
      .waitFor({ state: 'attached' })
    await expectAccessible(page)
    await page.reload()
    expect(await page.getByLabel('New value of price').inputValue()).toBe('-1')
    await button(page, 'Set NULL').click()
    await eventually(() => column(page, 3)).toEqual(['NULL', '9.00', '2.25'])

    await button(page, 'Add row').click()
    await page.getByRole('dialog').getByLabel('label').fill('Rye')
    await page.getByRole('dialog').getByLabel('price').fill('cheap')
    await button(page, 'Insert').click()
    expect(await page.getByRole('dialog').getByRole('alert').innerText()).toContain('cheap')
    await expectAccessible(page)
    await page.getByRole('dialog').getByLabel('price').fill('3.10')
    await page.keyboard.press('Enter')
    await cell(page, 'Rye').waitFor()

    await cell(page, '100% jam').click()
    await button(page, 'Delete row').click()
    await lastCommand(page).getByText('DELETE FROM "Stock items" WHERE id = 2;').waitFor()
    await eventually(() => column(page, 1)).toEqual(['1', '3', '4'])
    expect(await button(page, 'Delete row').getAttribute('aria-disabled')).toBe('true')

    for (let step = 0; step < 4; step++) await button(page, 'Undo').click()
    await cell(page, 'Tea').waitFor()
    expect(await everything()).toEqual(before)
    expect(await (await project.request('/export?format=log')).text()).not.toContain('LIMIT')
  })

  test('rows are sorted and filtered, and a foreign key leads to its row and back', async () => {
    const { page } = await openTable(shop, 'Stock items')
    const labels = () => eventually(() => column(page, 2))
    await button(page, 'Sort by price').click()
    await labels().toEqual(['100 buns', '100% jam', 'Tea'])
    for (const [name, filter, expected] of [
      ['label', '0% J', ['100% jam']],
      ['price', '>= 9', ['100% jam', 'Tea']],
      ['made', '2026', ['Tea']],
      ['made', 'null', ['100 buns']],
    ]) {
      await page.getByLabel(`Filter ${name}`).fill(filter)
      await labels().toEqual(expected)
      await page.getByLabel(`Filter ${name}`).fill('')
    }
    await button(page, "Go to Makers o'b").click()
    await labels().toEqual(['Second'])
    await button(page, 'Back to Stock items').click()
    await labels().toEqual(['100 buns', '100% jam', 'Tea'])
  })

  test('100,000 rows are paged through, to the last and from any page number', async () => {
    const { page } = await openTable(
      `create table Big (id int primary key, rest int);
      insert into Big with recursive n (i) as (select 1 union all select i + 1 from n where i < 100000) select i, i % 7 from n`,
      'Big',
    )
    await button(page, 'Last page').click()
    await page.getByText('99,901–100,000 of 100,000').waitFor()
    await page.getByLabel('Page, of 1,000').fill('500')
    await page.keyboard.press('Enter')
    await cell(page, '49901').waitFor()
    await page.getByLabel('Filter rest').fill('0')
    await page.getByText('1–100 of 14,285').waitFor()
    await button(page, 'Sort by id').click()
    await button(page, 'Sort by id').click()
    await eventually(async () => (await column(page, 1))[0]).toBe('99995')
  })

  test('without a key, only a row that its values single out is changed, and a view is only read', async () => {
    const script = `create table T (a text, b int); insert into T values ('twin', 1), ('twin', 1), ('only', null);
      create view V as select upper(a) as big from T`
    const { page, project } = await openTable(script, 'T')
    await cell(page, 'twin').first().click()
    await button(page, 'Delete row').click()
    await page.getByRole('alert').getByText('no primary key').waitFor()
    await cell(page, 'only').dblclick()
    await page.keyboard.type('one\n')
    await cell(page, 'one').waitFor()
    expect(await project.values('select a from T')).toEqual([['twin'], ['twin'], ['one']])
    await page.getByLabel('Table', { exact: true }).selectOption('V')
    await page.getByLabel('Filter big').fill('on')
    await eventually(() => column(page, 1)).toEqual(['ONE'])
    expect(await button(page, 'Add row').count()).toBe(0)
  })
})
