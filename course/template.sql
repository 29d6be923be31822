-- Saltmarsh, an invented music festival. The gaps, ties and namesakes in the rows are there on purpose.

CREATE TABLE stages (
  id serial PRIMARY KEY,
  name text NOT NULL UNIQUE,
  capacity int NOT NULL CHECK (capacity > 0),
  covered bool NOT NULL
);

CREATE TABLE bands (
  id serial PRIMARY KEY,
  name text NOT NULL UNIQUE,
  genre text,
  country text NOT NULL,
  formed int,
  fee decimal(7,2) CHECK (fee >= 0)
);

CREATE TABLE gigs (
  id serial PRIMARY KEY,
  band_id int NOT NULL REFERENCES bands (id),
  stage_id int REFERENCES stages (id),
  day date NOT NULL,
  starts time NOT NULL,
  minutes int NOT NULL CHECK (minutes > 0)
);

CREATE TABLE fans (
  id serial PRIMARY KEY,
  name text NOT NULL,
  city text,
  age int,
  invited_by int REFERENCES fans (id) ON DELETE SET NULL
);

CREATE TABLE ratings (
  fan_id int REFERENCES fans (id) ON DELETE CASCADE,
  gig_id int REFERENCES gigs (id) ON DELETE CASCADE,
  stars int NOT NULL CHECK (stars BETWEEN 1 AND 5),
  remark text,
  PRIMARY KEY (fan_id, gig_id)
);

CREATE TABLE menu (
  stall text,
  dish text,
  price decimal NOT NULL,
  owner text NOT NULL,
  phone text NOT NULL,
  PRIMARY KEY (stall, dish)
);

INSERT INTO stages (name, capacity, covered) VALUES
  ('Harbour', 1200, false),
  ('Big Top', 800, true),
  ('Boathouse', 150, true),
  ('Orchard', 300, false);

INSERT INTO bands (name, genre, country, formed, fee) VALUES
  ('Paper Lanterns', 'folk', 'Ireland', 2012, 1800.00),
  ('Velvet Anchor', 'rock', 'UK', 2005, 4500.00),
  ('Mirage Motel', 'electronic', 'France', 2018, 2500.00),
  ('The Tide Tables', 'folk', 'UK', 1998, 2500.00),
  ('Kumasi Brass', 'jazz', 'Ghana', 2010, 3200.00),
  ('Søvn', 'electronic', 'Norway', 2021, 900.00),
  ('O''Malley''s Ghost', 'folk', 'Ireland', NULL, 0.00),
  ('Static Garden', 'rock', 'UK', 2015, NULL),
  ('Two Left Feet', NULL, 'UK', 2023, 400.00),
  ('Luna Roja', 'jazz', 'Spain', 2010, 2000.00),
  ('The Night Bus', 'rock', 'Ireland', 2019, 1000.00),
  ('Theremin Club', NULL, 'France', NULL, NULL);

INSERT INTO gigs (band_id, stage_id, day, starts, minutes) VALUES
  (1, 3, '2027-07-09', '17:00', 45),
  (4, 2, '2027-07-09', '18:30', 60),
  (2, 1, '2027-07-09', '21:00', 90),
  (3, 2, '2027-07-09', '22:30', 75),
  (9, 3, '2027-07-10', '13:00', 30),
  (1, 1, '2027-07-10', '16:00', 60),
  (5, 1, '2027-07-10', '19:00', 75),
  (8, 2, '2027-07-10', '19:00', 45),
  (2, 1, '2027-07-10', '21:30', 90),
  (6, 2, '2027-07-10', '23:00', 60),
  (7, 3, '2027-07-11', '14:00', 45),
  (1, 3, '2027-07-11', '16:00', 45),
  (11, NULL, '2027-07-11', '18:00', 40),
  (5, 1, '2027-07-11', '20:00', 90);

INSERT INTO fans (name, city, age, invited_by) VALUES
  ('Amara Obi', 'Leeds', 34, NULL),
  ('Ben Carter', 'York', 19, 1),
  ('Chloé Martin', 'Lyon', 27, 1),
  ('Dev Patel', 'Leeds', 18, 2),
  ('Sam Lee', NULL, 22, 2),
  ('Sam Lee', 'York', 41, NULL),
  ('Freya Holm', 'Bergen', NULL, 3),
  ('Gus Walker', 'Leeds', 17, 4),
  ('Hana Sato', NULL, 65, NULL),
  ('Ivo Novak', 'York', 30, 6);

INSERT INTO ratings (fan_id, gig_id, stars, remark) VALUES
  (1, 1, 5, 'Worth the early train'),
  (1, 3, 4, NULL),
  (1, 6, 5, NULL),
  (1, 7, 5, 'Everybody danced'),
  (2, 3, 5, 'Loud in the best way'),
  (2, 4, 3, NULL),
  (2, 9, 4, 'Same songs as Friday'),
  (3, 4, 5, NULL),
  (3, 7, 4, NULL),
  (3, 10, 4, NULL),
  (4, 3, 2, 'Could not see a thing'),
  (4, 5, 1, NULL),
  (5, 1, 4, NULL),
  (5, 8, 3, NULL),
  (6, 2, 4, NULL),
  (6, 3, 3, NULL),
  (6, 11, 5, 'A fiddle and a foghorn'),
  (7, 7, 5, NULL),
  (7, 10, 5, 'Sounded like home'),
  (9, 1, 3, NULL),
  (9, 2, 4, NULL);

INSERT INTO menu (stall, dish, price, owner, phone) VALUES
  ('Wok the Plank', 'Noodles', 8.50, 'Mei Chen', '07700 900101'),
  ('Wok the Plank', 'Dumplings', 6.00, 'Mei Chen', '07700 900101'),
  ('Wok the Plank', 'Tea', 2.00, 'Mei Chen', '07700 900101'),
  ('Bean There', 'Coffee', 3.00, 'Tom Reid', '07700 900202'),
  ('Bean There', 'Tea', 2.50, 'Tom Reid', '07700 900202'),
  ('Bean There', 'Flapjack', 2.50, 'Tom Reid', '07700 900220'),
  ('Chip Ahoy', 'Chips', 4.00, 'Rosa Diaz', '07700 900303'),
  ('Chip Ahoy', 'Fish supper', 11.00, 'Rosa Diaz', '07700 900303'),
  ('Cone Zone', 'Ice cream', 3.50, 'Rosa Diaz', '07700 900303');
