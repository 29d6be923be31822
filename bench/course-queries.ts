/** What a first course asks of the music shop. The cost guard must admit them all. */
export const courseQueries = [
  "SELECT name FROM track WHERE upper(name) LIKE '%NIGHT%' ORDER BY lower(composer)",
  "SELECT name FROM track WHERE name ~ '^(night|last) [a-z]+' AND composer SIMILAR TO '%(blue|wild)%'",
  "SELECT initcap(name), reverse(name), split_part(composer, ' ', 2) FROM track ORDER BY 1",
  'SELECT name FROM track WHERE price > (SELECT avg(price) FROM track)',
  'SELECT name FROM track t WHERE milliseconds > (SELECT avg(milliseconds) FROM track WHERE genre_id = t.genre_id)',
  'SELECT name FROM track t WHERE price >= (SELECT max(price) FROM track WHERE album_id = t.album_id)',
  'SELECT name FROM track t WHERE NOT EXISTS (SELECT 1 FROM sale WHERE track_id = t.id)',
  'SELECT name FROM track WHERE id NOT IN (SELECT track_id FROM listing)',
  'SELECT name FROM track WHERE milliseconds >= ALL (SELECT milliseconds FROM track)',
  'SELECT a.name, b.name FROM track a JOIN track b ON a.album_id = b.album_id AND a.id < b.id ORDER BY 1',
  'SELECT count(*) FROM track a JOIN track b ON a.name = b.name AND a.id <> b.id',
  'SELECT count(*) FROM track a, track b WHERE a.milliseconds > b.milliseconds',
  'SELECT name, (SELECT count(*) + 1 FROM track WHERE bytes > t.bytes) AS place FROM track t ORDER BY place LIMIT 10',
  "SELECT to_char(issued, 'YYYY-MM') AS month, sum(total), round(avg(total), 2) FROM invoice GROUP BY 1 ORDER BY 1",
  'SELECT id, (SELECT sum(total) FROM invoice WHERE issued <= i.issued) FROM invoice i ORDER BY 2',
  "SELECT id FROM invoice i WHERE total > (SELECT avg(total) FROM invoice WHERE to_char(issued, 'YYYY') = to_char(i.issued, 'YYYY'))",
  "SELECT count(*) FROM invoice a JOIN invoice b ON b.issued BETWEEN a.issued AND a.issued + interval '7 days'",
  'SELECT count(*) FROM invoice a JOIN invoice b ON a.total - b.total > 5',
  `SELECT r.name, g.name, sum(s.price * s.quantity) FROM sale s JOIN track t ON t.id = s.track_id
    JOIN album a ON a.id = t.album_id JOIN artist r ON r.id = a.artist_id JOIN genre g ON g.id = t.genre_id
    GROUP BY r.name, g.name ORDER BY 3 DESC`,
  `SELECT p.name, count(DISTINCT t.genre_id), string_agg(DISTINCT CAST(t.medium_id AS text), ',') FROM playlist p
    LEFT JOIN listing l ON l.playlist_id = p.id LEFT JOIN track t ON t.id = l.track_id GROUP BY p.id, p.name`,
  `SELECT name FROM customer c WHERE NOT EXISTS (SELECT 1 FROM genre g WHERE NOT EXISTS (SELECT 1 FROM invoice i
    JOIN sale s ON s.invoice_id = i.id JOIN track t ON t.id = s.track_id WHERE i.customer_id = c.id AND t.genre_id = g.id))`,
  'SELECT a.track_id, b.track_id, count(*) FROM sale a JOIN sale b USING (invoice_id) WHERE a.id < b.id GROUP BY 1, 2 ORDER BY 3 DESC',
  'SELECT name, rank() OVER (PARTITION BY genre_id ORDER BY price DESC), sum(price) OVER (ORDER BY id) FROM track',
  'SELECT genre_id, percentile_cont(0.5) WITHIN GROUP (ORDER BY milliseconds), stddev(price) FROM track GROUP BY 1',
  `WITH RECURSIVE days (day) AS (SELECT date '2021-01-01' UNION ALL SELECT day + 1 FROM days WHERE day < '2021-12-31')
    SELECT day, count(id) FROM days LEFT JOIN invoice ON CAST(issued AS date) = day GROUP BY day`,
  'SELECT c.name, g.name FROM customer c CROSS JOIN genre g ORDER BY 1, 2',
  'UPDATE track SET price = round(price * 1.1, 2); UPDATE invoice i SET total = (SELECT sum(price * quantity) FROM sale WHERE invoice_id = i.id)',
]
