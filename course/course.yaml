version: 1
name: Databases from the first table
mode: simple
template: template.sql
units:
  - units/01-tables.yaml
  - units/02-rows-and-relationships.yaml
  - units/03-select.yaml
  - units/04-filtering.yaml
  - units/05-null.yaml
  - units/06-joins.yaml
  - units/07-outer-joins.yaml
  - units/08-grouping.yaml
  - units/09-subqueries.yaml
  - units/10-set-operations.yaml
  - units/11-changing-data.yaml
  - units/12-constraints.yaml
  - units/13-changing-tables.yaml
  - units/14-views.yaml
  - units/15-transactions.yaml
  - units/16-indexes.yaml
  - units/17-windows.yaml
  - units/18-splitting-a-table.yaml
