import type { Case } from '../exercises/mutation'

export const chinookCases: Case[] = [
  {
    solution:
      "select t.Name, a.Title from Track t join Album a on a.AlbumId = t.AlbumId join Artist r on r.ArtistId = a.ArtistId where r.Name = 'Queen' and t.Milliseconds > 300000",
    right: [
      "select Name, (select Title from Album where AlbumId = Track.AlbumId) from Track where Milliseconds >= 300001 and AlbumId in (select AlbumId from Album natural join Artist where Name = 'Queen')",
    ],
    wrong: [
      'select t.Name, a.Title from Track t join Album a using (AlbumId) where a.ArtistId = 51 and t.Milliseconds > 300000',
    ],
    harmless: ['left join'],
  },
  {
    solution:
      'select c.FirstName, c.LastName, sum(i.Total) from Customer c join Invoice i on i.CustomerId = c.CustomerId group by c.CustomerId, c.FirstName, c.LastName having sum(i.Total) > 45',
    right: [
      'select * from (select FirstName, LastName, (select sum(Total) from Invoice where CustomerId = c.CustomerId) s from Customer c) x where s > 45',
    ],
    wrong: [
      'select FirstName, LastName, sum(Total) from Customer join Invoice using (CustomerId) group by 1, 2 having sum(Total) > 45',
    ],
    harmless: ['left join'],
  },
  {
    solution:
      'select a.Title, count(*) from Album a join Track t on t.AlbumId = a.AlbumId group by a.AlbumId, a.Title having count(*) > 27',
    wrong: [
      'select a.Title, count(distinct t.Name) from Album a join Track t on t.AlbumId = a.AlbumId group by a.AlbumId, a.Title having count(*) > 27',
      'select Title, count(*) from Album join Track using (AlbumId) group by Title having count(*) > 27',
    ],
    harmless: ['left join'],
  },
  {
    solution:
      'select g.Name, count(t.TrackId) from Genre g left join Track t on t.GenreId = g.GenreId group by g.GenreId, g.Name order by 2 desc limit 5',
    right: [
      'select Name, (select count(*) from Track where GenreId = g.GenreId) n from Genre g order by n desc, Name limit 5',
    ],
  },
  {
    solution:
      'select Name from Track t where not exists (select 1 from InvoiceLine l where l.TrackId = t.TrackId) and Composer is not null',
    right: ['select Name from Track where TrackId not in (select TrackId from InvoiceLine) and Composer = Composer'],
  },
  {
    solution:
      "select distinct c.Email from Customer c join Invoice i on i.CustomerId = c.CustomerId join InvoiceLine l on l.InvoiceId = i.InvoiceId join Track t on t.TrackId = l.TrackId join Genre g on g.GenreId = t.GenreId where g.Name = 'Jazz' and c.Country = 'USA' and i.Total >= 1",
    wrong: [
      "select distinct c.Email from Customer c join Invoice i using (CustomerId) join InvoiceLine using (InvoiceId) join Track using (TrackId) join Genre g using (GenreId) where g.Name = 'Jazz' and i.BillingCountry = 'USA' and i.Total >= 1",
    ],
    harmless: ['left join'],
  },
  {
    solution:
      'select BillingCountry, round(avg(Total), 2) from Invoice where extract(year from InvoiceDate) = 2023 group by BillingCountry',
    right: [
      "select BillingCountry, round(sum(Total) / count(*), 2) from Invoice where InvoiceDate >= '2023-01-01' and InvoiceDate < '2024-01-01' group by 1",
    ],
    wrong: [
      "select BillingCountry, round(avg(Total), 2) from Invoice where InvoiceDate between '2023-01-01' and '2023-12-31' group by 1",
    ],
    harmless: ['select distinct'],
  },
  {
    solution:
      'select e.LastName, m.LastName from Employee e left join Employee m on m.EmployeeId = e.ReportsTo where e.HireDate < m.HireDate or m.EmployeeId is null',
  },
  {
    solution: 'select Name from Track where Milliseconds = (select max(Milliseconds) from Track)',
    right: ['select Name from Track where Milliseconds >= all (select Milliseconds from Track)'],
    wrong: ['select Name from Track order by Milliseconds desc limit 1'],
    harmless: ['Milliseconds >= ('],
  },
  {
    solution:
      'select Country, CustomerId from (select Country, c.CustomerId, dense_rank() over (partition by Country order by sum(l.UnitPrice * l.Quantity) desc) r from Customer c join Invoice i on i.CustomerId = c.CustomerId join InvoiceLine l on l.InvoiceId = i.InvoiceId group by Country, c.CustomerId) x where r <= 2',
    harmless: ['select distinct', 'left join Invoice i'],
  },
  {
    solution:
      "select p.Name, count(distinct t.AlbumId) from Playlist p join PlaylistTrack x on x.PlaylistId = p.PlaylistId join Track t on t.TrackId = x.TrackId where t.Name like 'The %' group by p.PlaylistId, p.Name",
    harmless: ['left join'],
  },
]

export const clubCases: Case[] = [
  {
    solution: 'select facid, name from facilities where membercost > 0 and membercost < monthlymaintenance / 50.0',
    right: ['select facid, name from facilities where membercost * 50 < monthlymaintenance and not membercost <= 0'],
    harmless: ['select distinct'],
  },
  {
    solution:
      "select b.starttime, f.name from bookings b join facilities f on f.facid = b.facid where f.name like 'Tennis%' and b.starttime >= '2012-09-21' and b.starttime < '2012-09-22' order by b.starttime",
    right: [
      "select starttime, name from facilities natural join bookings where name like 'Tennis%' and date(starttime) = '2012-09-21' order by 1, 2 desc",
    ],
    harmless: ['left join'],
  },
  {
    solution:
      'select distinct r.firstname, r.surname from members m join members r on r.memid = m.recommendedby order by r.surname, r.firstname',
    right: [
      'select firstname, surname from members where memid in (select recommendedby from members) group by 1, 2 order by 2, 1',
    ],
    wrong: ['select firstname, surname from members where memid in (select recommendedby from members) order by 2, 1'],
  },
  {
    solution:
      "select m.surname, f.name from members m join bookings b on b.memid = m.memid join facilities f on f.facid = b.facid where date(b.starttime) = '2012-09-14' and case when m.memid = 0 then b.slots * f.guestcost else b.slots * f.membercost end > 30",
    right: [
      "select surname, name from members natural join bookings natural join facilities where starttime >= '2012-09-14' and starttime < '2012-09-15' and (memid = 0 and slots * guestcost > 30 or memid <> 0 and slots * membercost > 30)",
    ],
    harmless: ['left join'],
  },
  {
    solution: 'select facid, sum(slots) from bookings group by facid having sum(slots) > 1000 order by facid',
    wrong: ['select facid, sum(slots) from bookings group by facid having sum(slots) > 1000'],
    harmless: ['select distinct'],
  },
  {
    solution:
      'select facid, total from (select facid, sum(slots) total, rank() over (order by sum(slots) desc) r from bookings group by facid) x where r = 1',
    right: [
      'with s as (select facid, sum(slots) t from bookings group by facid) select * from s where t = (select max(t) from s)',
    ],
    wrong: ['select facid, sum(slots) from bookings group by facid order by 2 desc limit 1'],
    harmless: ['select distinct', 'dense_rank'],
  },
  {
    solution:
      "select m.memid, min(b.starttime) from members m join bookings b on b.memid = m.memid where b.starttime >= '2012-09-01' group by m.memid",
    harmless: ['select distinct', 'left join'],
  },
  {
    solution: 'select surname from members union select name from facilities',
    right: ['select distinct * from (select name from facilities union all select surname from members) x'],
    harmless: ['select distinct'],
  },
  {
    solution:
      "select recommendedby, string_agg(surname, ', ' order by joindate) from members where recommendedby is not null group by recommendedby",
    wrong: [
      "select recommendedby, string_agg(surname, ', ' order by memid) from members where recommendedby is not null group by recommendedby",
    ],
    harmless: ['select distinct'],
  },
  {
    solution:
      'select facid, extract(month from starttime), sum(slots) from bookings where extract(year from starttime) = 2012 group by 1, 2',
    wrong: ['select facid, extract(month from starttime), sum(slots) from bookings group by 1, 2'],
    harmless: ['select distinct'],
  },
]
